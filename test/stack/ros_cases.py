"""The package, the command-line tools and rosbag2."""

import os
import re
import subprocess
from pathlib import Path

from harness import PACKAGE, ROOT, Case, expect

NODES = ("viability_kernel_node", "reactive_nav_node", "scenario_publisher")

ROOM = """\
bounds: {min: [0, 0], max: [6, 4]}
robot: {radius: 0.2, max_acceleration: 1.6, max_speed: 1.5}
lattice: {step: 0.25}
obstacles:
  - name: door
    box: {min: [2.2, 1.95], max: [3.8, 2.05]}
    motion: {rotate: {center: [3, 2], period: 8}}
mission: {start: {position: [1, 2]}, goals: [[5, 2]]}
tracking: {rate: 50, reserve: 0.6, disturbance: 0.1, position_error: 0.01, velocity_error: 0.02,
  latency: 0.04, clock_error: 0.05}
"""


def room(case: Case) -> Path:
    (case.folder / "room.yaml").write_text(ROOM)
    return case.folder / "room.yaml"


def jar(name: str) -> str | None:
    jars = os.environ.get("CLASSPATH", "").split(":")
    return next((path for path in jars if Path(path).name == name), None)


def build(case: Case) -> None:
    """colcon build. All later cases run what it installed."""
    case.run("colcon", "build", "--paths", ROOT, seconds=1800)
    sourced = subprocess.run(
        ["bash", "-c", 'source "$0" >&2 && env -0', case.folder / "install/local_setup.bash"],
        capture_output=True,
        text=True,
        check=True,
    )
    for entry in filter(None, sourced.stdout.split("\0")):
        name, _, value = entry.partition("=")
        os.environ[name] = value
    case.env.update(os.environ)
    listed = case.run("ros2", "pkg", "executables", PACKAGE)
    expect(all(node in listed for node in NODES), f"ros2 pkg executables lists only {listed}")
    judge = ["-Dmaven.test.skip=true", "-pl", "test/benchmarks", "-am", "package"]
    case.run("mvn", "-B", "-q", "-f", ROOT, *judge, seconds=1800)
    # Cases that take an hour should not depend on the clone standing still.
    case.run("cp", "-r", ROOT / "test/benchmarks/target", case.options.work / "judge")


def tools(case: Case, middleware: str) -> None:
    """ros2 run, node, param and topic against each node."""
    from nav_msgs.msg import Odometry

    for node in NODES:
        case.start(
            node,
            *("ros2", "run", PACKAGE, node, "--middleware", middleware, "--ros-args"),
            *("-p", "use_sim_time:=true", "-p", f"world:={room(case)}"),
        )
    odometry = case.latest("/odom", Odometry)

    def reaches(x: float, y: float) -> None:
        def there() -> object:
            place = odometry() and odometry().pose.pose.position
            return place and (place.x - x) ** 2 + (place.y - y) ** 2 < 0.32**2

        case.wait(f"the robot to reach ({x}, {y})", there)

    try:
        reaches(5, 2)
        case.wait(
            "ros2 node list", lambda: all(n in case.run("ros2", "node", "list") for n in NODES)
        )
        for node, topic, kind, content in (
            (NODES[0], "/kernel_file", "std_msgs/msg/String", ".vk"),
            (NODES[1], "/cmd_accel", "geometry_msgs/msg/AccelStamped", "frame_id: map"),
            (NODES[2], "/joint_states", "sensor_msgs/msg/JointState", "door_angle"),
        ):
            info = case.run("ros2", "node", "info", f"/{node}")
            expect(f"{topic}: {kind}" in info.split("Publishers:")[1], f"no {topic} in {info}")
            echoed = case.run("ros2", "topic", "echo", "--once", "--full-length", topic)
            expect(content in echoed, f"{topic} gave {echoed}")
            parameters(case, f"/{node}")
        goal = "{header: {frame_id: map}, pose: {position: {x: 1.0, y: 3.0}}}"
        case.run(
            "ros2", "topic", "pub", "-t", "3", "/goal_pose", "geometry_msgs/msg/PoseStamped", goal
        )
        reaches(1, 3)
    finally:
        subprocess.run(["ros2", "daemon", "stop"], env=case.env, capture_output=True, check=False)
    for node in NODES:
        expect(case.stop(node) == 0, f"{node} did not end cleanly on Ctrl-C")


def parameters(case: Case, node: str) -> None:
    def param(verb: str, *words: str) -> str:
        return case.run("ros2", "param", verb, node, *words, code=None)

    expect("use_sim_time" in param("list"), f"{node} does not list its parameters")
    expect("room.yaml" in param("get", "world"), f"{node} does not give its world")
    expect("read-only" in param("set", "use_sim_time", "false"), f"{node} let its clock be changed")
    if node != "/scenario_publisher":
        expect("successful" in param("set", "visualize", "false"), f"{node} refused visualize")
        expect("visualize: false" in param("dump"), f"{node} did not keep visualize")


def launch(case: Case, middleware: str) -> None:
    """robot.launch.py, recorded by ros2 bag record -a, which vnav validate must accept."""
    from nav_msgs.msg import Odometry

    bag = case.record("-a")
    case.start(
        "launch",
        *("ros2", "launch", PACKAGE, "robot.launch.py", f"world:={room(case)}"),
        *("plant:=builtin", "use_sim_time:=true", f"middleware:={middleware}"),
    )
    odometry = case.latest("/odom", Odometry)
    case.wait("10 s of driving", lambda: odometry() and odometry().header.stamp.sec >= 10)
    expect(odometry().pose.pose.position.x > 4, "the robot did not get past the door")
    case.stop("record")
    ends_cleanly(case)
    case.run("vnav", "validate", room(case), bag)


def ends_cleanly(case: Case) -> None:
    case.stop("launch")
    for node in NODES:
        clean = re.search(rf"\[{node}-\d+\]: process has finished cleanly", case.log("launch"))
        expect(clean, f"{node} did not end cleanly: see launch.log")


def bags(case: Case) -> str:
    """ros2 bag info and play, and replay.launch.py, on a recording of ours."""
    from geometry_msgs.msg import AccelStamped

    case.run("vnav", "run", room(case), "--duration", "8", "--record", "ours")
    counts = case.json("vnav", "bag", "info", "ours", "--json")["topics"]
    info = case.run("ros2", "bag", "info", "ours")
    theirs = {t: int(n) for t, n in re.findall(r"Topic: (\S+) \| Type: \S+ \| Count: (\d+)", info)}
    expect(theirs == counts, f"ros2 bag info counts {theirs}, and vnav {counts}")

    copy = case.record("/odom")
    case.run("ros2", "bag", "play", "ours", "--delay", "5")
    case.stop("record")
    heard = case.json("vnav", "bag", "info", copy, "--json")["topics"]["/odom"]
    expect(heard == counts["/odom"], f"ros2 bag play sent {heard} of {counts['/odom']} odometries")
    case.run("vnav", "validate", room(case), copy)

    command = case.latest("/replay/cmd_accel", AccelStamped)
    case.start(
        "launch",
        *("ros2", "launch", PACKAGE, "replay.launch.py"),
        *(f"world:={room(case)}", "bag:=ours", "loop:=true"),
    )
    case.wait("a command in answer to the bag", lambda: command() and command().accel.linear.x)
    ends_cleanly(case)
    return f"{sum(counts.values())} messages"
