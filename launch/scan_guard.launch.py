"""The scan guard alone: cmd_vel_in is passed to cmd_vel as far as the lidar shows it to be safe."""

import os
from pathlib import Path

import yaml
from launch import Action, LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, OpaqueFunction, Shutdown
from launch_ros.actions import Node

# Sizes and top speeds. Braking and delay stay at the node's defaults.
ROBOTS: dict[str, dict[str, float]] = {
    "burger": {"radius": 0.125, "max_speed": 0.22, "max_turn_rate": 2.75, "wheel_separation": 0.16},
    "waffle": {"radius": 0.25, "max_speed": 0.26, "max_turn_rate": 1.8, "wheel_separation": 0.288},
    "turtlebot4": {
        "radius": 0.18,
        "max_speed": 0.31,
        "max_turn_rate": 1.9,
        "wheel_separation": 0.235,
        "ignore_within": 0.18,  # The Standard's lidar sees the four posts of its top plate.
    },
    "other": {},
}
ROBOTS["waffle_pi"] = ROBOTS["waffle"]

# A Waffle's axle is near its front, so its disc is far wider than it is.
WAFFLE: str = "[[0.08, 0.155], [-0.2, 0.155], [-0.2, -0.155], [0.08, -0.155]]"
FOOTPRINTS: dict[str, str] = {"waffle": WAFFLE, "waffle_pi": WAFFLE}

# Some drivers, the RPLIDAR's among them, report a failed reading just as they report open space.
EVERY_ROBOT: dict[str, str] = {"open_readings": "none"}

# Passed to the node when they are given. They override the robot's and the file's.
PARAMETERS: dict[str, str] = {
    "radius": "metres around the middle of the axle that hold the whole robot",
    "footprint": "its outline in place of radius, as [[x, y], [x, y], ...]",
    "max_speed": "m/s",
    "braking": "m/s^2 of slowing down, at least",
    "delay": "seconds from a command to its effect, at most",
    "margin": "metres to keep from obstacles",
    "thinnest": "metres across the thinnest obstacle",
    "open_readings": "readings that mean nothing is there: none, infinite, beyond or all",
    "ignore_within": "metres within which returns are from the robot itself",
    "base_frame": "the frame at the middle of the axle",
    "input": "the type of cmd_vel_in until a publisher shows it: twist or twist_stamped",
    "output": "the type of cmd_vel until a reader shows it: twist or twist_stamped",
    "use_sim_time": "take the time from /clock",
}

TOPICS: tuple[str, ...] = ("scan", "odom", "cmd_vel_in", "cmd_vel")

# As in Nav2, these move into the robot's namespace.
TF_TOPICS: tuple[str, ...] = ("tf", "tf_static")


def keys_in(file: str) -> set[str]:
    """The parameters that a file gives this node. The node itself reports a file that is bad."""

    def under(tree: object, name: str) -> set[str]:
        if not isinstance(tree, dict):
            return set()
        mine: bool = name.rsplit("/", 1)[-1] in ("scan_guard", "*", "**")
        own: set[str] = set(tree.get("ros__parameters") or ()) if mine else set()
        return own.union(*(under(branch, str(key)) for key, branch in tree.items()))

    try:
        trees = yaml.load_all(Path(file).expanduser().read_bytes(), yaml.BaseLoader)
        return set().union(*(under(tree, "") for tree in trees))
    except (OSError, yaml.YAMLError):
        return set()


def nodes(context: LaunchContext) -> list[Action]:
    given: dict[str, str] = context.launch_configurations
    # TurtleBots take a TwistStamped from Jazzy on.
    plain: bool = os.environ.get("ROS_DISTRO", "humble") in ("foxy", "galactic", "humble", "iron")
    twist: str = "twist" if plain else "twist_stamped"
    preset: dict[str, float | str] = {**EVERY_ROBOT, **ROBOTS[given["robot"]]}
    preset |= {"input": twist, "output": twist}
    respawn: bool = given["respawn"].lower() == "true"
    files: list[str] = [given["params_file"]] if given["params_file"] else []
    stated: dict[str, str] = {key: given[key] for key in PARAMETERS if given[key]}
    bodies: set[str] = {"radius", "footprint"} & set(stated).union(*map(keys_in, files))
    # The node takes only one of the two, and the user's own comes first.
    if "footprint" in bodies or (given["robot"] in FOOTPRINTS and not bodies):
        preset.pop("radius", 0)
    if not bodies and given["robot"] in FOOTPRINTS:
        preset["footprint"] = FOOTPRINTS[given["robot"]]
    return [
        Node(
            package="viability_nav",
            executable="scan_guard",
            namespace=given["namespace"] or None,
            arguments=["--middleware", given["middleware"]],
            output="screen",
            parameters=[preset, *files, *([stated] if stated else [])],
            remappings=[(topic, given[topic]) for topic in TOPICS]
            + [(f"/{topic}", given[topic]) for topic in TF_TOPICS],
            respawn=respawn,
            on_exit=None if respawn else Shutdown(),
        )
    ]


def generate_launch_description() -> LaunchDescription:
    optional: dict[str, tuple[str, str]] = {
        "namespace": ("", "the robot's namespace, for the node, its topics and TF"),
        "middleware": ("auto", "the node's back end: auto, rmw, cyclone or rcljava"),
        "respawn": ("false", "restart a guard that dies, for a base with no time-out"),
        "params_file": ("", "a ROS parameter file, which overrides the robot's values"),
        **{key: ("", text) for key, text in PARAMETERS.items()},
        **{topic: (topic, f"the topic for {topic}") for topic in (*TOPICS, *TF_TOPICS)},
    }
    return LaunchDescription(
        [
            DeclareLaunchArgument("robot", choices=sorted(ROBOTS), description="the base"),
            *(
                DeclareLaunchArgument(name, default_value=default, description=text)
                for name, (default, text) in optional.items()
            ),
            OpaqueFunction(function=nodes),
        ]
    )
