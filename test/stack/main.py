"""Tests vnav against a sourced ROS 2, ros2_java and Gazebo, on the loopback interface only."""

import argparse
import importlib.util
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import gazebo_cases
import rmw_cases
import ros_cases
import wheel_cases
import wheel_worlds
from harness import Case, Failure, stay_on_loopback

FIRST_DOMAIN = 60

# Trips at once in the comparison with Nav2. Each has a domain below the first.
MOST_TRIPS = 8

STACKS = ("nav2", "filter", "scan_guard", "vnav", "lidar")

# For each name, a function that may return a summary, and what it needs.
Table = dict[str, tuple[Callable[[Case], str | None], tuple[str, ...]]]


def installed(package: str) -> bool:
    prefixes = os.environ.get("AMENT_PREFIX_PATH", "").split(":")
    return any(
        Path(p, "share/ament_index/resource_index/packages", package).exists() for p in prefixes
    )


def apt(package: str) -> str:
    return f"sudo apt install ros-{os.environ.get('ROS_DISTRO', 'humble')}-{package}"


def missing(need: str) -> str | None:
    """What to do about a need that is not met, or None."""
    met, remedy = {
        "ROS 2": (
            shutil.which("ros2") and importlib.util.find_spec("rclpy") and installed("ros2launch"),
            "source its setup.bash, with the python3 that it was built for: https://docs.ros.org",
        ),
        "rclpy": (importlib.util.find_spec("rclpy"), "source ROS 2's setup.bash"),
        "nav2_simple_commander": (
            importlib.util.find_spec("nav2_simple_commander"),
            apt("nav2-simple-commander"),
        ),
        **{rmw: (installed(f"rmw_{rmw}_cpp"), apt(f"rmw-{rmw}-cpp")) for rmw in rmw_cases.RMWS},
        "Nav2": (installed("nav2_bringup") and installed("nav2_amcl"), apt("nav2-bringup")),
        "colcon": (shutil.which("colcon"), "sudo apt install python3-colcon-common-extensions"),
        "Maven": (shutil.which("mvn"), "sudo apt install maven"),
        "rosbag2": (installed("ros2bag"), apt("rosbag2")),
        "rosbag2's MCAP storage": (installed("rosbag2_storage_mcap"), apt("rosbag2-storage-mcap")),
        "Gazebo": (gazebo_cases.tool(), apt("ros-gz")),
        "ros_gz_bridge": (installed("ros_gz_bridge"), apt("ros-gz-bridge")),
        "BARN": (wheel_worlds.BARN.is_dir(), "see docs/evidence/wheeled-evidence.md"),
        "ros2_java": (
            ros_cases.jar("rcljava.jar"),
            "build and source it: see docs/reference/rcljava.md",
        ),
    }[need]
    return None if met else f"{need} ({remedy})"


def cases() -> Table:
    ros = ("ROS 2", "colcon", "Maven")
    gazebo = (*ros, "rosbag2", "Gazebo", "ros_gz_bridge")
    table: Table = {
        "build": (ros_cases.build, ros),
        "contract:rcljava": (rmw_cases.rcljava_contract, ("Maven", "rclpy", "ros2_java")),
        "commander:cyclone": (
            partial(rmw_cases.commander, rmw="cyclonedds", middleware="cyclone"),
            ("cyclonedds", "nav2_simple_commander"),
        ),
    }
    for rmw in rmw_cases.RMWS:
        table[f"contract:{rmw}"] = (partial(rmw_cases.contract, rmw=rmw), ("Maven", "rclpy", rmw))
        commander = partial(rmw_cases.commander, rmw=rmw, middleware="auto")
        table[f"commander:{rmw}"] = (commander, (rmw, "nav2_simple_commander"))
    for middleware, extra in (("rmw", ()), ("cyclone", ()), ("rcljava", ("ros2_java",))):
        table[f"tools:{middleware}"] = (
            partial(ros_cases.tools, middleware=middleware),
            ros + extra,
        )
        launch = partial(ros_cases.launch, middleware=middleware)
        table[f"launch:{middleware}"] = (launch, (*ros, "rosbag2", *extra))
    table["bags"] = (ros_cases.bags, (*ros, "rosbag2", "rosbag2's MCAP storage"))
    table["unguarded"] = (gazebo_cases.unguarded, gazebo)
    for name in gazebo_cases.SCENARIOS:
        table[f"gazebo:{name}"] = (
            partial(gazebo_cases.scenario, name=name, middleware="cyclone"),
            gazebo,
        )
    on_rcljava = partial(gazebo_cases.scenario, name="revolving_door", middleware="rcljava")
    table["gazebo:rcljava"] = (on_rcljava, (*gazebo, "ros2_java"))
    table["gazebo:late"] = (gazebo_cases.late, gazebo)
    for name, run in wheel_cases.CASES.items():
        table[name] = (run, (*gazebo, "BARN") if name.endswith("barn") else gazebo)
    for k, name in enumerate(("map", "map_stock_amcl", "revolving_door", "compactor", "crowd")):
        compare = partial(beside_nav2, name=name, first_domain=FIRST_DOMAIN - MOST_TRIPS * (k + 1))
        table[f"nav2:{name}"] = (compare, ("rclpy", "Nav2"))
    return table


def beside_nav2(case: Case, name: str, first_domain: int) -> str:
    # It needs NumPy, which comes with ROS 2.
    import nav2_cases

    return nav2_cases.compare(case, name, first_domain)


def positive(text: str) -> float:
    if not 0 < float(text) < 1e6:
        raise argparse.ArgumentTypeError("give a number above 0")
    return float(text)


def parse(table: Table) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="test/real-stack",
        description=__doc__,
        epilog=f"Cases: {', '.join(table)}."
        " Exit 0: all passed. 1: one failed. 2: something is missing.",
    )
    parser.add_argument(
        "parts", nargs="*", help="cases, or what comes before the colon; by default all"
    )
    parser.add_argument(
        "--seconds", type=positive, default=120, help="simulated, for each scenario"
    )
    parser.add_argument(
        "--speed", type=positive, default=1, help="Gazebo's real-time factor, at most"
    )
    parser.add_argument(
        "--all-cores",
        action="store_true",
        help="let Gazebo run beside the nodes, as users do: latency then depends on this computer",
    )
    parser.add_argument(
        "--jobs", type=int, choices=range(1, 17), default=1, metavar="N", help="cases at a time"
    )
    nav2 = parser.add_argument_group("the comparison with Nav2")
    nav2.add_argument("--runs", type=int, choices=range(1, 101), default=2, metavar="N")
    nav2.add_argument("--seed", type=int, default=0, help="of the first run")
    nav2.add_argument("--stacks", nargs="+", choices=STACKS, default=STACKS, help="by default all")
    nav2.add_argument(
        "--trips-at-once", type=int, choices=range(1, MOST_TRIPS + 1), default=1, metavar="N"
    )
    parser.add_argument("--work", type=Path, help="a new folder for logs and bags")
    options = parser.parse_args()
    for part in options.parts:
        if not any(part in (name, name.split(":")[0]) for name in table):
            parser.error(f"there is no case '{part}'; the cases are {', '.join(table)}")
    if options.work and options.work.exists():
        parser.error(f"{options.work} exists; name a new folder")
    return options


def main() -> int:
    table = cases()
    options = parse(table)
    chosen = [n for n in table if not options.parts or {n, n.split(":")[0]} & set(options.parts)]
    lacks = {name: [why for need in table[name][1] if (why := missing(need))] for name in chosen}
    for why in dict.fromkeys(why for name in chosen for why in lacks[name]):
        print(f"missing: {why}\n  not run: {', '.join(n for n in chosen if why in lacks[n])}")
    ready = [name for name in chosen if not lacks[name]]
    if not ready:
        return 2

    stay_on_loopback()
    options.work = (options.work or Path(tempfile.mkdtemp(prefix="vnav-real-stack-"))).resolve()
    print(f"logs and bags are in {options.work}", flush=True)
    cancelled = threading.Event()
    for how in (signal.SIGINT, signal.SIGTERM):
        signal.signal(how, lambda *_: cancelled.set())

    def run(name: str) -> bool:
        if cancelled.is_set():
            return False
        began = time.monotonic()
        try:
            with Case(name, FIRST_DOMAIN + list(table).index(name), options, cancelled) as case:
                passed, said = True, table[name][0](case) or ""
        except (Failure, subprocess.SubprocessError) as failure:
            passed, said = False, str(failure)
        took = time.monotonic() - began
        print(f"{'ok' if passed else 'FAILED':6} {name:27} {took:4.0f} s  {said}", flush=True)
        return passed

    # These run Maven in the clone, so they go first and alone.
    if any("colcon" in table[name][1] for name in ready) and not run("build"):
        return 1
    contracts = [name for name in ready if name.startswith("contract")]
    results = [run(name) for name in contracts]
    with ThreadPoolExecutor(options.jobs) as pool:
        results += pool.map(run, [name for name in ready if name not in ("build", *contracts)])
    return 1 if not all(results) else 2 if ready != chosen else 0


if __name__ == "__main__":
    sys.exit(main())
