"""Plays a bag's inputs to the nodes. Their commands go to replay/, where no robot listens."""

import json
import subprocess
from pathlib import Path

from ament_index_python.packages import get_package_share_directory
from launch import Action, LaunchContext, LaunchDescription
from launch.actions import (
    DeclareLaunchArgument,
    ExecuteProcess,
    IncludeLaunchDescription,
    OpaqueFunction,
    Shutdown,
)
from launch.launch_description_sources import PythonLaunchDescriptionSource

SHARE: Path = Path(get_package_share_directory("viability_nav"))

INPUTS: frozenset[str] = frozenset(
    {"/clock", "/tf", "/tf_static", "/joint_states", "/goal_pose", "/cmd_vel_in", "/cmd_accel_in"}
)


def playback(context: LaunchContext) -> list[Action]:
    given: dict[str, str] = context.launch_configurations
    bag = str(Path(given["bag"]).expanduser().resolve())
    info = subprocess.run(
        [str(SHARE / "vnav"), "bag", "info", bag, "--json"], stdout=subprocess.PIPE, check=False
    )
    if not info.stdout:
        raise RuntimeError(f"{bag} cannot be read")
    recorded = [topic for topic, count in json.loads(info.stdout)["topics"].items() if count]
    odom = "/" + given["odom"].lstrip("/")
    if odom not in recorded:
        raise RuntimeError(f"the bag has no {odom}; set odom:= to one of {', '.join(recorded)}")
    topics = [t for t in recorded if t in INPUTS or t == odom or t.startswith("/movers/")]
    play = ["ros2", "bag", "play", bag, "--delay", given["delay"], "--rate", given["rate"]]
    # Stamps from a simulation go with its recorded clock, not with the time of recording.
    play += [] if "/clock" in topics else ["--clock", "200"]
    play += ["--loop"] if given["loop"].lower() == "true" else []
    return [
        IncludeLaunchDescription(
            PythonLaunchDescriptionSource(str(SHARE / "launch" / "robot.launch.py")),
            launch_arguments={
                "world": given["world"],
                "use_sim_time": "true",
                "cmd_accel": "replay/cmd_accel",
                "cmd_vel": "replay/cmd_vel",
            }.items(),
        ),
        ExecuteProcess(cmd=[*play, "--topics", *topics], output="screen", on_exit=Shutdown()),
    ]


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription(
        [
            DeclareLaunchArgument("world", description="the world file"),
            DeclareLaunchArgument("bag", description="the rosbag2 folder"),
            DeclareLaunchArgument("odom", default_value="odom", description="the odometry topic"),
            DeclareLaunchArgument("loop", default_value="false", description="play without end"),
            DeclareLaunchArgument("rate", default_value="1", description="the speed of playback"),
            DeclareLaunchArgument(
                "delay", default_value="5", description="seconds for the nodes to start"
            ),
            OpaqueFunction(function=playback),
        ]
    )
