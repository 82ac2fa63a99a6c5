"""A world in Gazebo, with the bridge and the three nodes. It takes robot.launch.py's arguments too."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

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
from launch_ros.actions import Node

SHARE: Path = Path(get_package_share_directory("viability_nav"))


def gazebo_command() -> list[str]:
    """Fortress goes with Humble, where `gz` may be Gazebo Classic, and Harmonic with the rest."""
    if shutil.which("ign") and (os.environ.get("ROS_DISTRO") == "humble" or not shutil.which("gz")):
        return ["ign", "gazebo"]
    if shutil.which("gz"):
        return ["gz", "sim"]
    raise RuntimeError("Gazebo was not found; install it: sudo apt install ros-$ROS_DISTRO-ros-gz")


def simulation(context: LaunchContext) -> list[Action]:
    given: dict[str, str] = context.launch_configurations
    gazebo = gazebo_command() + ["-r"] + ([] if given["gui"].lower() == "true" else ["-s"])
    folder = tempfile.TemporaryDirectory(prefix="vnav-")
    world = str(Path(given["world"]).expanduser().resolve())
    subprocess.run([str(SHARE / "vnav"), "gazebo", world, "-o", folder.name], check=True)
    return [
        ExecuteProcess(
            cmd=[*gazebo, f"{folder.name}/world.sdf"], output="screen", on_exit=Shutdown()
        ),
        Node(
            package="ros_gz_bridge",
            executable="parameter_bridge",
            parameters=[{"config_file": f"{folder.name}/bridge.yaml"}],
            output="screen",
            on_exit=Shutdown(),
        ),
        IncludeLaunchDescription(
            PythonLaunchDescriptionSource(str(SHARE / "launch" / "robot.launch.py")),
            launch_arguments={"world": world, "use_sim_time": "true", "plant": "gazebo"}.items(),
        ),
        RegisterEventHandler(OnShutdown(on_shutdown=lambda event, context: folder.cleanup())),
    ]


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription(
        [
            DeclareLaunchArgument(
                "world",
                default_value=str(SHARE / "worlds" / "revolving_door.yaml"),
                description="the world file",
            ),
            DeclareLaunchArgument("gui", default_value="true", description="show Gazebo's window"),
            DeclareLaunchArgument(
                "epoch",
                default_value="10",
                description="simulated seconds for which all stands still while the nodes start",
            ),
            OpaqueFunction(function=simulation),
        ]
    )
