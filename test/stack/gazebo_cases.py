"""The scenarios in Gazebo, judged from what Gazebo itself publishes."""

import os
import re
import shutil
import signal
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from harness import PACKAGE, PATIENCE, ROOT, Case, expect
from ros_cases import ends_cleanly

EPOCH = 5

# The fewest goals in two minutes. Scenarios with none have no goals to reach.
SCENARIOS = {
    "airplane": 0,
    "compactor": 1,
    "revolving_door": 8,
    "pursuit": 0,
    "pursuit_unstoppable": 0,
    "evasion": 2,
    "evasion_unstoppable": 6,
}

TOPICS = (
    *(
        f"/gazebo/{model}/{what}"
        for model in ("robot", "movers")
        for what in ("joint_states", "poses")
    ),
    *("/gazebo/robot/contacts", "/odom", "/cmd_accel", "/joint_states", "/diagnostics"),
    "/reactive_nav_node/settings",
)


def tool() -> str | None:
    """As gazebo.launch.py chooses."""
    if shutil.which("ign") and (os.environ.get("ROS_DISTRO") == "humble" or not shutil.which("gz")):
        return "ign"
    return "gz" if shutil.which("gz") else None


def clock(case: Case) -> Callable[[], float]:
    """A function that gives the scenario time."""
    from rosgraph_msgs.msg import Clock

    ticks = case.latest("/clock", Clock)

    def now() -> float:
        tick = ticks()
        return float(tick.clock.sec + tick.clock.nanosec / 1e9 - EPOCH) if tick else -EPOCH

    return now


def run_until(case: Case, now: Callable[[], float], seconds: float) -> None:
    allowed = PATIENCE + 15 * (seconds + EPOCH) / case.options.speed
    case.wait(f"scenario time {seconds}", lambda: now() > seconds, allowed)


def pause(case: Case, now: Callable[[], float]) -> None:
    messages = "ignition.msgs" if tool() == "ign" else "gz.msgs"

    def control(request: str) -> None:
        case.run(
            *(tool(), "service", "-s", "/world/vnav/control", "--timeout", "60000"),
            *("--reqtype", f"{messages}.WorldControl", "--reptype", f"{messages}.Boolean"),
            *("--req", request),
        )

    control("pause: true")
    case.wait_for_log("launch", "taking the world to be paused")
    time.sleep(1)
    before = [now() for _ in range(3)][-1]
    time.sleep(4)
    expect(now() == before, "Gazebo did not pause")
    control("pause: false")


def bundled(name: str) -> Path:
    return ROOT / "worlds" / f"{name}.yaml"


def export(case: Case, source: Path, *options: str) -> Path:
    case.run("vnav", "gazebo", source, "-o", ".", "--speed", case.options.speed, *options)
    return case.folder / "world.gazebo.yaml"


def errors(case: Case) -> list[str]:
    """The nodes log each ERROR that they put on /diagnostics."""
    return re.findall(r"\[ERROR\] \[[\d.]+\] (.*)", case.log("launch"))


def judge(case: Case, world: Path, bag: Path) -> Any:
    java = (
        os.path.join(os.environ["JAVA_HOME"], "bin/java") if "JAVA_HOME" in os.environ else "java"
    )
    built = case.options.work / "judge"
    main = "org.vnav.benchmarks.internal.gazebo.GazeboJudge"
    # Other cases may still be running against the clock.
    quiet = ("nice", java, "-XX:+UseSerialGC", "-cp", f"{built}/classes:{built}/lib/*")
    figures = case.json(*quiet, main, world, bag, EPOCH)
    expect(figures["longest_gap"] <= 0.05, f"the recording has gaps: {figures}")
    agreed = figures["pose_disagreement"] is not None and figures["pose_disagreement"] < 1e-4
    expect(agreed, f"Gazebo's link poses and joint states differ: {figures}")
    return figures


def one_core(case: Case) -> tuple[object, ...]:
    """Gazebo has the lowest priority, so on one core it mostly steps while the nodes are idle."""
    cores = sorted(os.sched_getaffinity(0))
    return () if case.options.all_cores else ("taskset", "-c", cores[case.domain % len(cores)])


def launch(case: Case, world: object, *arguments: str) -> Callable[[], float]:
    """Starts gazebo.launch.py, and returns its clock."""
    case.start(
        "launch",
        *one_core(case),
        *("ros2", "launch", PACKAGE, "gazebo.launch.py", f"world:={world}"),
        *("gui:=false", f"speed:={case.options.speed}", f"epoch:={EPOCH}", *arguments),
    )
    return clock(case)


def start_without_navigator(case: Case, world: Path) -> Callable[[], float]:
    """Starts Gazebo, the bridge and the plant on an export, and returns their clock."""
    simulator = "gazebo" if tool() == "ign" else "sim"
    case.start(
        "bridge",
        *("ros2", "run", "ros_gz_bridge", "parameter_bridge"),
        *("--ros-args", "-p", f"config_file:={case.folder}/bridge.yaml"),
    )
    case.start(
        "plant",
        *("ros2", "run", PACKAGE, "scenario_publisher", "--ros-args", "-p", f"world:={world}"),
        *("-p", "plant:=gazebo", "-p", "use_sim_time:=true", "-p", f"epoch:={EPOCH}"),
    )
    case.start("gazebo", tool(), simulator, "-r", "-s", case.folder / "world.sdf")
    return clock(case)


def scenario(case: Case, name: str, middleware: str) -> str:
    """gazebo.launch.py, with a pause on the way."""
    import yaml

    seconds = case.options.seconds
    world = export(case, bundled(name))
    bounds = yaml.safe_load(world.read_text())["tracking"]
    bag = case.record(*TOPICS)
    now = launch(case, name, f"middleware:={middleware}")
    run_until(case, now, min(5, seconds / 4))
    pause(case, now)
    run_until(case, now, seconds + 0.2)
    case.stop("record")
    ends_cleanly(case)

    figures = judge(case, world, bag)
    shown = (
        "{seconds:.0f} s, {violations} violations, {goals_reached} goals,"
        " clearance {min_clearance:.3f} m, latency {latency:.3f} s (99%: {latency_99:.3f},"
        " start: {latency_at_start:.3f}),"
        " clock error {clock_error:.3f} s, disturbance {disturbance:.0e} m/s^2"
    ).format(**figures)
    expect(figures["seconds"] >= seconds, f"the recording is too short: {shown}")
    expect(figures["violations"] == 0, f"{figures['first_violation']}: {shown}")
    expect(figures["contacts"] == 0, f"Gazebo reports a contact: {shown}")
    expect(
        figures["goals_reached"] >= int(SCENARIOS[name] * min(1, seconds / 120)),
        f"too few goals: {shown}",
    )
    for key in ("latency", "clock_error", "disturbance"):
        expect(figures[key] <= bounds[key] + 1e-9, f"{key} is over {bounds[key]}: {shown}")
    case.run("nice", "vnav", "validate", world, bag, seconds=900)
    return shown


def late(case: Case) -> str:
    """The navigator is held up for a little more than its bounds allow, and both nodes say so."""
    world = export(case, bundled("compactor"))
    bag = case.record(*TOPICS)
    now = launch(case, "compactor")
    run_until(case, now, 2)
    expect(not errors(case), f"an ERROR before anything was late: {errors(case)}")
    started = re.search(r"reactive_nav_node-\d+\]: process started .*?(\d+)", case.log("launch"))
    navigator = int(started[1]) if started else 0
    expect(navigator, "launch.log does not name the navigator's process")
    os.kill(navigator, signal.SIGSTOP)
    try:
        until, deadline = now() + 0.07, time.monotonic() + PATIENCE
        while now() < until and time.monotonic() < deadline:
            time.sleep(0.001)
    finally:
        os.kill(navigator, signal.SIGCONT)
    run_until(case, now, 4)
    case.stop("record")
    said = errors(case)
    ends_cleanly(case)
    age = judge(case, world, bag)["latency"] + 0.01
    expect(age > 0.06, f"no command was late: the oldest acted at {age:.3f} s")
    for node in ("reactive_nav_node", "scenario_publisher"):
        expect(any(node in line for line in said), f"{node} let {age:.3f} s pass: {said}")
    return f"both nodes reported a command that acted at {age:.3f} s"


def unguarded(case: Case) -> str:
    """Straight for the goal, with no navigator: each judge must see the door hit the robot."""
    from geometry_msgs.msg import AccelStamped

    world = export(case, bundled("revolving_door"))
    bag = case.record("-a")
    now = start_without_navigator(case, world)
    commands = case.node().create_publisher(AccelStamped, "/cmd_accel", 10)

    def drive() -> float:
        command = AccelStamped()
        command.accel.linear.x = 0.5 if now() < 2 else 0.0
        commands.publish(command)
        return now()

    run_until(case, drive, 8)
    case.stop("record")
    for name in ("plant", "bridge", "gazebo"):
        case.stop(name)
    figures = judge(case, world, bag)
    expect("door" in (figures["first_violation"] or ""), f"the judge saw no collision: {figures}")
    expect(figures["contacts"] > 0, "Gazebo reported no contact")
    verdict = case.json(
        "vnav", "validate", world, bag, "--epoch", EPOCH, "--no-kernel", "--json", code=1
    )
    expect(verdict["violations"] > 0, "vnav validate saw no collision")
    return str(figures["first_violation"])
