"""Plays a bag's inputs to the nodes. Every topic is moved into /replay, where no robot listens."""

import json
import subprocess
import tempfile
from pathlib import Path

import yaml
from ament_index_python.packages import get_package_share_directory
from launch import Action, LaunchContext, LaunchDescription
from launch.actions import (
    DeclareLaunchArgument,
    ExecuteProcess,
    IncludeLaunchDescription,
    OpaqueFunction,
    RegisterEventHandler,
    Shutdown,
)
from launch.event_handlers import OnShutdown
from launch.launch_description_sources import PythonLaunchDescriptionSource

SHARE: Path = Path(get_package_share_directory("viability_nav"))

# An input is as dangerous as a command: a live robot would follow a played goal or request.
REPLAY: str = "/replay"

# The argument of each input's name says where the bag has it.
INPUTS: tuple[str, ...] = (
    "odom",
    "scan",
    "goal_pose",
    "joint_states",
    "tracked_obstacles",
    "tracked_shapes",
    "tracked_detections",
    "tracked_objects",
    "unmapped_obstacles",
    "live_map",
    "keepout_filter_mask",
    "lasting_obstacles",
    "cmd_vel_in",
    "cmd_accel_in",
    "drive_in",
    "cmd_thrust_in",
    "cmd_inputs_in",
    "door_states",
    "tf",
    "tf_static",
    "clock",
)
OUTPUTS: tuple[str, ...] = (
    "cmd_accel",
    "cmd_vel",
    "cmd_thrust",
    "cmd_inputs",
    "drive",
    "adapter_door_requests",
    "diagnostics",
)


def absolute(topic: str, namespace: str) -> str:
    return topic if topic.startswith("/") else f"{namespace}/{topic}"


def inputs(recorded: list[str], given: dict[str, str], namespace: str) -> dict[str, str]:
    """The recorded topics to play, and the topic on which to play each."""
    moved: dict[str, str] = {}
    for name in INPUTS:
        places = [absolute(given[name] or name, namespace)]
        shared = name in ("tf", "tf_static", "clock", "door_states")
        places += [f"/{name}"] if shared and not given[name] else []
        found = [place for place in places if place in recorded]
        if found:
            moved[found[0]] = f"{REPLAY}/{name}"
        elif name == "odom" or given[name]:
            raise RuntimeError(
                f"the bag has no {places[0]}; set {name}:= to one of {', '.join(recorded)}"
            )
    for topic in recorded:
        if topic.startswith(f"{namespace}/movers/"):
            moved[topic] = REPLAY + topic.removeprefix(namespace)
    return moved


def moved_parameters(file: str, namespace: str) -> str:
    """A parameter file's text, with the recorded robot's nodes named as they are in the replay."""

    def sections(tree: dict[str, object], path: str) -> list[tuple[str, object]]:
        found: list[tuple[str, object]] = []
        for key, value in tree.items():
            if key != "ros__parameters" and isinstance(value, dict):
                found += sections(value, f"{path}/{key.strip('/')}")
            else:
                found.append((path, {key: value}))
        return found

    def renamed(node: str) -> str:
        ours = node.startswith(f"{namespace}/") and not node.startswith("/**")
        return REPLAY + node.removeprefix(namespace) if ours else node

    # This loader keeps every value as it was written.
    trees = yaml.load_all(Path(file).expanduser().read_bytes(), yaml.BaseLoader)
    text: str = yaml.safe_dump_all(
        {renamed(node): values} for tree in trees for node, values in sections(tree or {}, "")
    )
    return text


def playback(context: LaunchContext) -> list[Action]:
    given: dict[str, str] = context.launch_configurations
    bag = str(Path(given["bag"]).expanduser().resolve())
    info = subprocess.run(
        [str(SHARE / "vnav"), "bag", "info", bag, "--json"], stdout=subprocess.PIPE, check=False
    )
    if not info.stdout:
        raise RuntimeError(f"{bag} cannot be read")
    recorded = [topic for topic, count in json.loads(info.stdout)["topics"].items() if count]
    namespace = f"/{given['namespace'].strip('/')}".rstrip("/")
    moved = inputs(recorded, given, namespace)
    play = ["ros2", "bag", "play", bag, "--delay", given["delay"], "--rate", given["rate"]]
    # Stamps from a simulation go with its recorded clock, not with the time of recording.
    play += [] if f"{REPLAY}/clock" in moved.values() else ["--clock", "200"]
    play += ["--loop"] if given["loop"].lower() == "true" else []
    remap = {"/clock": f"{REPLAY}/clock", **moved}
    play += ["--remap", *(f"{old}:={new}" for old, new in remap.items())]
    arguments: dict[str, str] = {
        "world": given["world"],
        "use_sim_time": "true",
        "start_mission": "always",
        "plant": "none",
        "namespace": REPLAY,
        "map": f"{REPLAY}/world_map",
        **{name: f"{REPLAY}/{name}" for name in (*INPUTS, *OUTPUTS)},
    }
    cleanup: list[Action] = []
    if given["params_file"]:
        folder = tempfile.TemporaryDirectory(prefix="vnav-")
        copy = Path(folder.name, Path(given["params_file"]).name)
        copy.write_text(moved_parameters(given["params_file"], namespace), encoding="utf-8")
        arguments["params_file"] = str(copy)
        cleanup.append(
            RegisterEventHandler(OnShutdown(on_shutdown=lambda event, context: folder.cleanup()))
        )
    return [
        IncludeLaunchDescription(
            PythonLaunchDescriptionSource(str(SHARE / "launch" / "robot.launch.py")),
            launch_arguments=arguments.items(),
        ),
        ExecuteProcess(cmd=[*play, "--topics", *moved], output="screen", on_exit=Shutdown()),
        *cleanup,
    ]


def generate_launch_description() -> LaunchDescription:
    optional: dict[str, tuple[str, str]] = {
        "namespace": ("", "the namespace of the recorded robot"),
        "params_file": ("", "a ROS parameter file, as the recorded robot had it"),
        "loop": ("false", "play without end"),
        "rate": ("1", "the speed of playback"),
        "delay": ("5", "seconds for the nodes to start"),
        **{name: ("", f"the recorded topic for {name}") for name in INPUTS},
    }
    return LaunchDescription(
        [
            DeclareLaunchArgument("world", description="a world file, or a bundled world"),
            DeclareLaunchArgument("bag", description="the rosbag2 folder"),
            *(
                DeclareLaunchArgument(name, default_value=default, description=text)
                for name, (default, text) in optional.items()
            ),
            OpaqueFunction(function=playback),
        ]
    )
