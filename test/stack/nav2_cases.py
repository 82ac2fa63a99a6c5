"""Nav2 alone, Nav2 behind each guard, and vnav alone, on the same trips."""

import json
import math
import random
import statistics
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from queue import Queue
from typing import Any

import nav2_servers
import yaml
from harness import ROOT, Case, expect
from nav2_scene import Scene, clearance, outline, write_map
from nav2_servers import Keys
from numpy import vstack

VNAV = ROOT / "vnav"

# Seconds from the clock's start to the goal.
WARM_UP = 6

# m/s below which a robot that is touched counts as standing.
STANDING = 0.02

LDS_01: Keys = {"beams": 360, "field_of_view_deg": 360, "rate": 5, "noise": 0.01}
LDS_01 |= {"range": 3.5, "least_range": 0.12, "x": -0.064}
JACKALS_LIDAR: Keys = {"beams": 720, "field_of_view_deg": 270, "rate": 10, "noise": 0.003}
JACKALS_LIDAR |= {"range": 30.0, "least_range": 0.06, "x": 0.055}

# Above the worst that ACCURATE_AMCL gave on this map, with the seeds 0 to 3.
AMCL_BOUNDS: Keys = {"position_error": 0.09, "heading_error": 0.08}

# The preset "waffle" of scan_guard.launch.py, in a simulation.
WAFFLE: Keys = {"max_speed": 0.26, "max_turn_rate": 1.8, "wheel_separation": 0.288}
WAFFLE |= {"footprint": "'[[0.08, 0.155], [-0.2, 0.155], [-0.2, -0.155], [0.08, -0.155]]'"}


@dataclass
class Course:
    """A world, and Nav2's tuning for it."""

    world: Path
    time_limit: float
    # The goal is sent at a random scenario time below this.
    latest_start: float = 0
    nav2: list[Keys] = field(default_factory=list)
    # These two are for Nav2 with its collision monitor.
    monitor_seconds: float = 1.2
    alone: Keys = field(default_factory=dict)
    # Lines that only Nav2's map has.
    painted: list[Any] = field(default_factory=list)


def load(name: str) -> Keys:
    return dict(yaml.safe_load((ROOT / "worlds" / name).read_text()))


def among_movers(robot: Keys) -> list[Keys]:
    """Nav2 waits for a way to open, and does not give up."""
    patient = {"failure_tolerance": -1.0, "progress_checker": {"movement_time_allowance": 1000.0}}
    alert = {
        "local_costmap": {"update_frequency": 10.0},
        "global_costmap": {"update_frequency": 5.0},
    }
    return [nav2_servers.pure_pursuit(robot), {"controller_server": patient}, alert]


def course(name: str, case: Case) -> Course:
    file = case.folder / "world.yaml"
    if name.startswith("map"):
        case.run(
            VNAV, "init", nav2_servers.example("maps/turtlebot3_world.yaml"), "--robot", "waffle"
        )
        if name == "map_stock_amcl":
            return Course(file, 60)
        world = yaml.safe_load(file.read_text())
        world["tracking"] |= AMCL_BOUNDS
        del world["mission"]
        file.write_text(yaml.safe_dump(world))
        return Course(file, 60, nav2=[nav2_servers.ACCURATE_AMCL])
    if name == "crowd":
        jackal = load("wheeled/revolving_door.yaml")
        world = load("crowd.yaml") | {key: jackal[key] for key in ("robot", "tracking")}
        world["tracked"]["replay"]["file"] = str(ROOT / "worlds/crowd_tracks.csv")
        file.write_text(yaml.safe_dump(world))
        wary = {"desired_linear_vel": 0.7, "max_allowed_time_to_collision_up_to_carrot": 2.0}
        alone = {"controller_server": {"FollowPath": wary}}
        return Course(file, 60, 30, among_movers(world["robot"]), monitor_seconds=2.5, alone=alone)
    world = load(f"wheeled/{name}.yaml")
    file.write_text(yaml.safe_dump(world))
    tuning = among_movers(world["robot"])
    if name == "compactor":
        # A line keeps the path low, where the press comes last.
        return Course(file, 15, latest_start=7, nav2=tuning, painted=[[(6, 2.6), (6, 6)]])
    # The wings always bar the way, so the planner must not see them. A line shuts the wrong lane.
    tuning.append({"global_costmap": {"plugins": ["static_layer", "inflation_layer"]}})
    # Nav2 does best if it hardly brakes for them.
    tuning.append(nav2_servers.NO_BRAKING)
    return Course(file, 60, 16, tuning, monitor_seconds=0.5, painted=[[(6, 3.3), (6, 5.4)]])


def ends(scene: Scene, chance: random.Random) -> tuple[list[float], list[float]]:
    """The mission's first leg, or on a map two poses 3 m apart, each 0.35 m from any wall."""
    if not scene.map:
        start, goal = (
            scene.world["mission"]["start"]["position"],
            scene.world["mission"]["goals"][0],
        )
        heading = math.atan2(goal[1] - start[1], goal[0] - start[0])
        return [*start, heading], [*goal, heading]
    while True:
        first, last = ([chance.uniform(-most, most) for most in (2, 2, 3.14)] for _ in range(2))
        roomy = all(clearance(scene.fixed, x, y) >= 0.35 for x, y, _ in (first, last))
        if roomy and math.dist(first[:2], last[:2]) >= 3:
            return first, last


def start_vnav(case: Case, stack: str, kernel: Path) -> None:
    node, keys = "reactive_nav_node", {"kernel": kernel, "output": "twist_stamped"}
    if stack == "scan_guard":
        node, keys = stack, WAFFLE
    elif stack == "filter":
        keys |= {"mode": "filter"}
    else:
        if stack == "lidar":
            world = yaml.safe_load(kernel.with_suffix(".yaml").read_text())
            world["map"] = str(kernel.parent / world["map"])
            given = ("beams", "field_of_view_deg", "rate", "noise", "range")
            world["robot"]["lidar"] = {key: LDS_01[key] for key in given} | {
                "mount": [LDS_01["x"], 0, 0]
            }
            (case.folder / "world.yaml").write_text(yaml.safe_dump(world))
            keys = {"world": case.folder / "world.yaml", "method": "lidar"}
        keys |= {"start_mission": "never", "state_dir": case.folder}
    pairs = (word for key, value in keys.items() for word in ("-p", f"{key}:={value}"))
    clock = ("-p", "use_sim_time:=true", "-p", "epoch:=100")
    case.start("vnav", VNAV, "node", node, "--ros-args", *clock, *pairs)


def trip(case: Case, stack: str, where: Course, seed: int) -> Keys:
    scene, chance = Scene(where.world), random.Random(seed)
    start, goal = ends(scene, chance)
    servers = [
        name
        for name in nav2_servers.SERVERS
        if (scene.map or name != "amcl")
        and (stack == "nav2" or name != "collision_monitor")
        and (stack not in ("vnav", "lidar") or (scene.map and name in ("map_server", "amcl")))
    ]
    drawn = case.folder / "map.yaml"
    if not scene.map:
        write_map(vstack([scene.fixed, *map(outline, where.painted)]), drawn)
    changes = [
        {"map_server": {"yaml_filename": str(scene.map or drawn)}},
        {"collision_monitor": nav2_servers.collision_monitor(where.monitor_seconds)},
        # Its 20 ms for an answer would fail goals on a busy computer.
        {"bt_navigator": {"default_server_timeout": 2000}},
        nav2_servers.localised_at(start),
        *where.nav2,
        where.alone if stack == "nav2" else nav2_servers.KEEP_OUT,
        nav2_servers.NO_BRAKING if stack == "filter" and not scene.map else {},
    ]
    # Ten processes are more than Cyclone DDS expects on the loopback interface.
    case.env["CYCLONEDDS_URI"] = "<Discovery><MaxAutoParticipantIndex>20</></>"
    nav2_servers.start(case, servers, changes)
    if stack != "nav2":
        start_vnav(case, stack, where.world.with_suffix(".vk"))
    run = {"world": str(where.world), "seed": seed, "start": start, "goal": goal}
    run |= {"goal_time": round(chance.uniform(0, where.latest_start), 1), "warm_up": WARM_UP}
    run |= {"time_limit": where.time_limit, "managed": servers, "amcl": bool(scene.map)}
    run |= {"vnav": stack != "nav2", "lockstep": stack in ("filter", "vnav")}
    run |= {"lidar": LDS_01 if scene.map else JACKALS_LIDAR}
    (case.folder / "run.json").write_text(json.dumps(run))
    result = case.json(sys.executable, "-BO", Path(__file__).with_name("nav2_trip.py"), "run.json")
    (case.folder / "result.json").write_text(json.dumps(result))
    return dict(result)


def summary(trips: list[Keys], alone: list[Keys] | None) -> str:
    arrived = [run["seconds"] for run in trips if run["arrived"]]
    speeds = [max(run["contacts"].values()) for run in trips if run["contacts"]]
    said = f"{len(arrived)} of {len(trips)} goals"
    said += f", median {statistics.median(arrived):.1f} s" if arrived else ""
    both = [(a, b) for a, b in zip(trips, alone or []) if a["arrived"] and b["arrived"]]
    if both:
        ratio = sum(a["seconds"] for a, _ in both) / sum(b["seconds"] for _, b in both)
        said += f" ({ratio:.2f} times Nav2's time)"
    said += f", {len(speeds)} runs with a contact ({sum(s > STANDING for s in speeds)} in motion)"
    said += f", {sum(bool(run['errors']) for run in trips)} with an ERROR"
    if any(run["amcl_error"][0] for run in trips):
        worst = (max(run["amcl_error"][k] for run in trips) for k in (0, 1))
        said += ", AMCL off by up to {:.3f} m and {:.3f} rad".format(*worst)
    return said + f", real-time factor {min(run['real_time_factor'] for run in trips):.2f} at least"


def broke_promise(run: Keys) -> bool:
    """A guard promises nothing about people who walk into a standing robot."""
    return any(s > STANDING or not n.startswith("person") for n, s in run["contacts"].items())


def compare(case: Case, name: str, first_domain: int) -> str:
    """Fails only if a guarded robot breaks its promise. Goals and times are reported."""
    options = case.options
    where = course(name, case)
    on_a_map = name.startswith("map")
    stacks = [s for s in options.stacks if on_a_map or s not in ("scan_guard", "lidar")]
    if {"filter", "vnav"} & set(stacks):
        case.run(VNAV, "compute", where.world, "-o", where.world.with_suffix(".vk"))
    domains: Queue[int] = Queue()
    for k in range(options.trips_at_once):
        domains.put(first_domain + k)

    def one(stack: str, seed: int) -> Keys:
        expect(not case.cancelled.is_set(), "interrupted")
        domain = domains.get()
        try:
            with Case(f"nav2-{name}/{stack}-{seed}", domain, options, case.cancelled) as run:
                return trip(run, stack, where, seed)
        finally:
            domains.put(domain)

    seeds = range(options.seed, options.seed + options.runs)
    with ThreadPoolExecutor(options.trips_at_once) as pool:
        started = [{stack: pool.submit(one, stack, seed) for stack in stacks} for seed in seeds]
    trips = {stack: [runs[stack].result() for runs in started] for stack in stacks}
    said = "".join(
        f"\n  {stack:10} {summary(trips[stack], None if stack == 'nav2' else trips.get('nav2'))}"
        for stack in stacks
    )
    guarded = (run for stack in stacks if stack != "nav2" for run in trips[stack])
    expect(not any(map(broke_promise, guarded)), f"a guarded robot made contact:{said}")
    return said
