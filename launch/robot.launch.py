"""The three nodes, for a physical robot. The other launch files include this one."""

import re
from pathlib import Path

from launch import Action, LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, OpaqueFunction, Shutdown
from launch_ros.actions import Node

PACKAGE: str = "viability_nav"

# Passed to reactive_nav_node when they are given.
NAVIGATION: dict[str, str] = {
    "method": "the method; by default the one that suits the world",
    "policy": "fastest, greedy, steady, farthest or random; by default the mission's",
    "output": "accel, or twist or twist_stamped to publish cmd_vel as well",
    "mode": "navigate, or filter to guard someone else's commands",
    "input": "the filter's requests: twist, twist_stamped or accel",
    "phase": "clock, or observed to take the phase from the movers",
    "start_mission": "first, always or never: the starts at which the mission begins by itself",
}

# What a plant must know of those.
SHARED: tuple[str, ...] = ("method", "mode", "output", "input")

# Remapped to the value of the argument of the same name.
TOPICS: dict[str, str] = {
    "odom": "odom",
    "scan": "scan",
    "goal_pose": "goal_pose",
    "joint_states": "joint_states",
    "tracked_obstacles": "tracked_obstacles",
    "tracked_shapes": "tracked_shapes",
    "tracked_detections": "tracked_detections",
    "tracked_objects": "tracked_objects",
    "unmapped_obstacles": "unmapped_obstacles",
    "live_map": "live_map",
    "keepout_filter_mask": "keepout_filter_mask",
    "lasting_obstacles": "lasting_obstacles",
    "cmd_accel": "cmd_accel",
    "cmd_vel": "cmd_vel",
    "cmd_thrust": "cmd_thrust",
    "cmd_inputs": "cmd_inputs",
    "drive": "drive",
    "cmd_accel_in": "cmd_accel_in",
    "cmd_vel_in": "cmd_vel_in",
    "cmd_thrust_in": "cmd_thrust_in",
    "cmd_inputs_in": "cmd_inputs_in",
    "drive_in": "drive_in",
    # A map server may own /map, and a second publisher there would mislead localisation.
    "map": "world_map",
}

# Topics that ROS keeps outside namespaces. As in Nav2, TF moves into the robot's.
GLOBAL_TOPICS: dict[str, str] = {
    "tf": "tf",
    "tf_static": "tf_static",
    "door_states": "/door_states",
    "adapter_door_requests": "/adapter_door_requests",
    "clock": "/clock",
    "diagnostics": "/diagnostics",
}


def world_file(text: str) -> str:
    """A file's path. Where there is none, a bundled world serves, as NAME or worlds/NAME.yaml."""
    path = Path(text).expanduser()
    bundled = Path(__file__).parent.parent / "worlds"
    # A missing "evasion.yaml" is a mistake to be told of, and not a call for ours.
    name = re.fullmatch(r"worlds/([\w/]+)\.yaml|(\w[\w/]*)", text)
    if name and not path.is_file() and (ours := bundled / f"{name[1] or name[2]}.yaml").is_file():
        path = ours
    return str(path.resolve())


def nodes(context: LaunchContext) -> list[Action]:
    given: dict[str, str] = context.launch_configurations
    world = {"world": world_file(given["world"])}
    clock = {"use_sim_time": given["use_sim_time"].lower() == "true"}
    named = {key: given[key] for key in ("epoch", "world_frame") if given[key]}
    common: dict[str, object] = {**clock, **named}
    files = [given["params_file"]] if given["params_file"] else []
    remappings = [(topic, given[topic]) for topic in TOPICS]
    remappings += [(f"/{topic}", given[topic]) for topic in GLOBAL_TOPICS]
    namespace = given["namespace"] or None
    simulated = given["plant"] != "none"

    def node(executable: str, parameters: dict[str, object]) -> Node:
        return Node(
            package=PACKAGE,
            executable=executable,
            namespace=namespace,
            arguments=["--middleware", given["middleware"]],
            output="screen",
            parameters=[*files, {**common, **parameters}],
            remappings=remappings,
            # A moving robot needs the navigator alone, and must not lose it to another node's end.
            on_exit=Shutdown() if simulated or executable == "reactive_nav_node" else None,
        )

    navigation: dict[str, object] = {key: given[key] for key in NAVIGATION if given[key]}
    scenario: dict[str, object] = {"plant": given["plant"]}
    if simulated:
        scenario |= {key: given[key] for key in (*SHARED, "seed") if given[key]}
        if given["commander"] or given["mode"] == "filter":
            scenario["commander"] = given["commander"] or "none"
    if given["plant"] == "gazebo" and given["lidar"]:
        scenario["lidar"] = given["lidar"]
    if given["plant"] == "builtin":
        # The clock waits for each command, however long a route takes.
        scenario["patience"] = 1e9
        navigation["lockstep"] = True

    actions: list[Action] = [
        node("viability_kernel_node", {**world, "method": given["method"] or "auto"}),
        node("reactive_nav_node", {**world, **navigation}),
        node("scenario_publisher", {**world, **scenario}),
    ]
    if given["rviz"].lower() == "true":
        frame = ["-f", given["world_frame"]] if given["world_frame"] else []
        actions.append(
            Node(
                package="rviz2",
                executable="rviz2",
                namespace=namespace,
                arguments=["-d", str(Path(__file__).with_name("vnav.rviz")), *frame],
                parameters=[clock],
                remappings=remappings,
            )
        )
    return actions


def generate_launch_description() -> LaunchDescription:
    optional: dict[str, tuple[str, str]] = {
        "namespace": ("", "the robot's namespace, for the nodes, their topics and TF"),
        "params_file": ("", "a ROS parameter file for the nodes"),
        "use_sim_time": ("false", "take the time from /clock"),
        "epoch": ("", "the clock's seconds at scenario time 0"),
        "world_frame": ("", "the frame of the world file's coordinates; by default map"),
        "plant": ("none", "what stands in for a robot: none, builtin or gazebo"),
        "commander": ("", "who gives a plant's requests: goals or hostile"),
        "seed": ("", "seeds all that is random in a plant"),
        "lidar": ("", "who makes the scans in Gazebo: cast or rendered"),
        "middleware": ("auto", "the nodes' back end: auto, rmw, cyclone or rcljava"),
        "rviz": ("false", "start RViz"),
        **{key: ("", text) for key, text in NAVIGATION.items()},
        **{key: (topic, f"the topic for {key}") for key, topic in (TOPICS | GLOBAL_TOPICS).items()},
    }
    return LaunchDescription(
        [
            DeclareLaunchArgument("world", description="a world file, or a bundled world"),
            *(
                DeclareLaunchArgument(name, default_value=default, description=text)
                for name, (default, text) in optional.items()
            ),
            OpaqueFunction(function=nodes),
        ]
    )
