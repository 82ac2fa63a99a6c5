"""The back ends on the sourced RMWs, and Nav2's own client. These need no colcon build."""

import math
import os
import re
import sys
from pathlib import Path

from harness import ROOT, Case, expect
from ros_cases import jar

RMWS: tuple[str, ...] = ("cyclonedds", "fastrtps")

HALL = """\
bounds: {min: [0, 0], max: [40, 4]}
robot: {radius: 0.2, max_acceleration: 1.6, max_speed: 1.5}
lattice: {step: 0.5}
obstacles: [{box: {min: [3.2, 2.4], max: [4.8, 4]}}]
mission: {start: {position: [1, 2]}, policy: fastest}
tracking: {command: velocity, rate: 25, latency: 0.04, lag: 0.05, command_error: 0.02,
  position_error: 0.02, heading_error: 0.02, velocity_error: 0.02, clock_error: 0.05}
"""


def maven_tests(case: Case, module: str, test: str, *more: str) -> str:
    said = case.run(
        *("mvn", "-B", "-f", ROOT, "-pl", module, "-am", "test", f"-Dtest={test}", *more),
        seconds=1800,
    )
    ran = re.findall(rf"Tests run: (\d+), Failures: 0, Errors: 0, Skipped: 0,.*\.{test}\b", said)
    expect(ran, f"{test} did not run")
    return f"{ran[0]} tests"


def contract(case: Case, rmw: str) -> str:
    """The tests that every back end must pass, through librcl."""
    case.env["RMW_IMPLEMENTATION"] = f"rmw_{rmw}_cpp"
    return maven_tests(case, "lib/ros", "RmwOnRos")


def rcljava_contract(case: Case) -> str:
    return maven_tests(
        case,
        "lib/rcljava",
        "RclTest",
        *(f"-D{name}={jar(name)}" for name in ("rcljava.jar", "rcljava_common.jar")),
        "-Dmaven.test.additionalClasspath=" + os.environ["CLASSPATH"].replace(":", ","),
    )


def commander(case: Case, rmw: str, middleware: str) -> str:
    """nav2_simple_commander drives vnav in Nav2's place, and the recording replays."""
    case.env["RMW_IMPLEMENTATION"] = f"rmw_{rmw}_cpp"
    (case.folder / "hall.yaml").write_text(HALL)
    case.start(
        "vnav",
        *(ROOT / "vnav", "launch", "hall.yaml", "--middleware", middleware),
        *("--duration", 1e6, "--speed", 3, "--record", "run.mcap"),
    )
    told = case.json(sys.executable, Path(__file__).with_name("commander_script.py"))
    ends = [told[task] for task in ("cancelled", "in a wall", "through")]
    expect(ends == ["CANCELED", "FAILED", "SUCCEEDED"], f"the goals ended as {ends}")
    # Humble's result has no text.
    expect(told["why"] is None or "out of reach" in told["why"], f"the cause is {told['why']}")
    x, y, yaw = told["end"]
    expect(math.hypot(x - 2, y - 3) < 0.4 and abs(yaw - 2) < 0.2, f"it ended at {told['end']}")
    expect(case.stop("vnav") == 0, "the run was not a good one: see vnav.log")
    said = case.run(ROOT / "vnav", "replay", "hall.yaml", "run.mcap")
    return next(line for line in said.splitlines() if line.startswith("IDENTICAL"))
