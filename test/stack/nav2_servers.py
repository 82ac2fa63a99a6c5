"""Nav2's servers, with its own example parameters changed to suit a robot and a scene."""

import os
from pathlib import Path
from typing import Any

import yaml
from harness import Case

# Each server's package and program, in the order in which they are activated.
SERVERS: dict[str, str] = {
    "map_server": "nav2_map_server",
    "amcl": "nav2_amcl",
    "controller_server": "nav2_controller",
    "planner_server": "nav2_planner",
    "behavior_server": "nav2_behaviors",
    "bt_navigator": "nav2_bt_navigator",
    "velocity_smoother": "nav2_velocity_smoother",
    "collision_monitor": "nav2_collision_monitor",
}

Keys = dict[str, Any]


def find(path: str) -> Path | None:
    prefixes = os.environ.get("AMENT_PREFIX_PATH", "").split(":")
    return next((file for prefix in prefixes if (file := Path(prefix, path)).exists()), None)


def example(path: str) -> Path:
    return find(f"share/nav2_bringup/{path}") or Path(path)


def merge(keys: Keys, changes: Keys) -> None:
    for key, value in changes.items():
        if isinstance(value, dict):
            merge(keys.setdefault(key, {}), value)
        else:
            keys[key] = value


def collision_monitor(seconds: float) -> Keys:
    """Slows the robot so that its footprint stays so many seconds from every return."""
    approach = {"type": "polygon", "action_type": "approach", "max_points": 3}
    approach |= {"footprint_topic": "local_costmap/published_footprint"}
    approach |= {"time_before_collision": seconds, "simulation_time_step": 0.05}
    return {
        **{"base_frame_id": "base_link", "cmd_vel_in_topic": "cmd_vel_smoothed"},
        **{"cmd_vel_out_topic": "cmd_vel", "polygons": ["approach"], "approach": approach},
        **{"observation_sources": ["scan"], "scan": {"type": "scan", "topic": "scan"}},
    }


def pure_pursuit(robot: Keys) -> Keys:
    """A robot's footprint and limits, under the Regulated Pure Pursuit controller."""
    speed, turn = float(robot["max_speed"]), float(robot["max_turn_rate"])
    linear, angular = float(robot["max_acceleration"]), float(robot["max_turn_acceleration"])
    follow: Keys = {
        "plugin": "nav2_regulated_pure_pursuit_controller::RegulatedPurePursuitController",
        **{"desired_linear_vel": speed, "use_velocity_scaled_lookahead_dist": True},
        **{"min_lookahead_dist": 0.5, "max_lookahead_dist": 1.5, "lookahead_time": 1.0},
        **{"rotate_to_heading_angular_vel": turn / 2, "max_angular_accel": 10 * angular},
        "approach_velocity_scaling_dist": speed**2 / linear,
    }
    costmap = {"footprint": str(robot["footprint"])}
    return {
        "controller_server": {"FollowPath": follow},
        "local_costmap": {**costmap, "width": 6, "height": 6},
        "global_costmap": costmap,
        "velocity_smoother": {
            "max_velocity": [speed, 0.0, turn],
            "min_velocity": [-float(robot["max_reverse_speed"]), 0.0, -turn],
            **{"max_accel": [linear, 0.0, angular], "max_decel": [-linear, 0.0, -angular]},
        },
    }


def localised_at(start: list[float]) -> Keys:
    pose = dict(zip(("x", "y", "yaw"), start))
    return {"amcl": {"base_frame_id": "base_link", "set_initial_pose": True, "initial_pose": pose}}


# These three are as docs/reference/nav2.md gives them.
ACCURATE_AMCL: Keys = {
    "amcl": {
        **{f"alpha{k}": 0.05 for k in range(1, 5)},
        **{"max_beams": 180, "sigma_hit": 0.05, "z_hit": 0.9, "z_rand": 0.1},
        **{"update_min_d": 0.05, "update_min_a": 0.05, "transform_tolerance": 0.2},
    }
}
NO_BRAKING: Keys = {
    "controller_server": {
        "FollowPath": {
            "use_collision_detection": False,
            "use_cost_regulated_linear_velocity_scaling": False,
        }
    }
}
KEEP_OUT: Keys = {
    "global_costmap": {
        "filters": ["guard_keepout"],
        "guard_keepout": {
            "plugin": "nav2_costmap_2d::KeepoutFilter",
            "filter_info_topic": "/guard/keepout_filter_info",
        },
    }
}


def write_parameters(file: Path, changes: list[Keys]) -> None:
    document = yaml.safe_load(example("params/nav2_params.yaml").read_text())
    document["collision_monitor"] = {"ros__parameters": {"use_sim_time": True}}
    nodes = {name: keys.get(name, keys)["ros__parameters"] for name, keys in document.items()}
    plugins = nodes["bt_navigator"].get("plugin_lib_names", [])
    plugins[:] = [name for name in plugins if find(f"lib/lib{name}.so")]
    for change in changes:
        merge(nodes, change)
    file.write_text(yaml.safe_dump(document))


def start(case: Case, servers: list[str], changes: list[Keys]) -> None:
    """Without the collision monitor, the last command is on `cmd_vel_in`, for a guard."""
    parameters = case.folder / "nav2_params.yaml"
    write_parameters(parameters, changes)
    last = "cmd_vel_smoothed" if "collision_monitor" in servers else "cmd_vel_in"
    for name in servers:
        topics = ("-r", "cmd_vel:=cmd_vel_nav", "-r", f"cmd_vel_smoothed:={last}")
        case.start(
            name,
            *(find(f"lib/{SERVERS[name]}/{name}"), "--ros-args", "--params-file", parameters),
            *(() if name == "collision_monitor" else topics),
        )
