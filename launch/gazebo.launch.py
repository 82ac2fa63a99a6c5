"""A world in Gazebo, with the bridge and the three nodes. robot.launch.py's arguments apply."""

import os
import re
import runpy
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Optional

from ament_index_python.packages import get_package_share_directory
from launch import Action, LaunchContext, LaunchDescription
from launch.actions import (
    DeclareLaunchArgument,
    ExecuteProcess,
    IncludeLaunchDescription,
    LogInfo,
    OpaqueFunction,
    RegisterEventHandler,
    Shutdown,
)
from launch.event_handlers import OnProcessIO, OnShutdown
from launch.events.process import ProcessIO
from launch.launch_description_sources import PythonLaunchDescriptionSource
from launch_ros.actions import Node

SHARE: Path = Path(get_package_share_directory("viability_nav"))
ROBOT: str = str(SHARE / "launch" / "robot.launch.py")

# The notes of the export that bear on the promise.
NOTED: re.Pattern[str] = re.compile("LEFT OUT|breaks the promise|will refuse")

# What the navigation node logs once it has all that it needs but Gazebo.
READY: bytes = b"waiting for /clock, since use_sim_time is set"


def gazebo_command() -> list[str]:
    """Fortress goes with Humble, where `gz` may be Gazebo Classic, and Harmonic with the rest."""
    if shutil.which("ign") and (os.environ.get("ROS_DISTRO") == "humble" or not shutil.which("gz")):
        return ["ign", "gazebo"]
    if shutil.which("gz"):
        return ["gz", "sim"]
    raise RuntimeError("Gazebo was not found; install it: sudo apt install ros-$ROS_DISTRO-ros-gz")


def simulation(context: LaunchContext) -> list[Action]:
    given: dict[str, str] = context.launch_configurations
    command = gazebo_command()
    # A busy computer should slow the simulation down rather than delay the nodes.
    gazebo = ["nice", "-n", "19", *command, "-r"]
    gazebo += [] if given["gui"].lower() == "true" else ["-s"]
    folder = tempfile.TemporaryDirectory(prefix="vnav-")
    world = runpy.run_path(ROBOT)["world_file"](given["world"])
    export = ["gazebo", world, "-o", folder.name, "--speed", given["speed"]]
    export += ["--names", "gz" if command[0] == "gz" else "ignition"]
    export += ["--seed", given["seed"], "--lidar", given["lidar"]]
    export += ["--wheels"] if given["wheels"].lower() == "true" else []
    done = subprocess.run(
        [str(SHARE / "vnav"), *export], capture_output=True, text=True, check=False
    )
    if done.returncode != 0:
        raise RuntimeError(done.stderr.strip())
    waiting: list[Action] = [
        ExecuteProcess(
            cmd=[*gazebo, f"{folder.name}/world.sdf"],
            name="gazebo",
            output="screen",
            on_exit=Shutdown(),
        )
    ]

    # A kernel can take longer than any epoch, and a robot that starts in motion cannot wait.
    def start_when_ready(output: ProcessIO) -> Optional[Action]:
        return waiting.pop() if waiting and READY in output.text else None

    return [
        *(LogInfo(msg=line) for line in done.stderr.splitlines() if NOTED.search(line)),
        RegisterEventHandler(OnProcessIO(on_stdout=start_when_ready, on_stderr=start_when_ready)),
        Node(
            package="ros_gz_bridge",
            executable="parameter_bridge",
            namespace=given["namespace"] or None,
            parameters=[{"config_file": f"{folder.name}/bridge.yaml"}],
            output="screen",
            on_exit=Shutdown(),
        ),
        IncludeLaunchDescription(
            PythonLaunchDescriptionSource(ROBOT),
            launch_arguments={
                "world": f"{folder.name}/world.gazebo.yaml",
                "use_sim_time": "true",
                "plant": "gazebo",
                "start_mission": given["start_mission"],
                "seed": given["seed"],
                "lidar": given["lidar"],
            }.items(),
        ),
        RegisterEventHandler(OnShutdown(on_shutdown=lambda event, context: folder.cleanup())),
    ]


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription(
        [
            DeclareLaunchArgument(
                "world",
                default_value=str(SHARE / "worlds" / "revolving_door.yaml"),
                description="a world file, or a bundled world",
            ),
            DeclareLaunchArgument(
                "namespace", default_value="", description="the robot's namespace"
            ),
            DeclareLaunchArgument(
                "start_mission", default_value="always", description="or never, to wait for a goal"
            ),
            DeclareLaunchArgument(
                "seed", default_value="0", description="seeds the tracked obstacles"
            ),
            DeclareLaunchArgument(
                "lidar", default_value="cast", description="or rendered, by Gazebo's gpu_lidar"
            ),
            DeclareLaunchArgument(
                "wheels", default_value="false", description="mecanum wheels for a holonomic robot"
            ),
            DeclareLaunchArgument("gui", default_value="true", description="show Gazebo's window"),
            DeclareLaunchArgument(
                "speed", default_value="1", description="Gazebo's real-time factor, at most"
            ),
            DeclareLaunchArgument(
                "epoch",
                default_value="5",
                description="simulated seconds for which all stands still while Gazebo connects",
            ),
            OpaqueFunction(function=simulation),
        ]
    )
