"""Robots on wheels in Gazebo, judged by its contacts and held to the bounds of their export."""

import json
import math
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import wheel_worlds
from gazebo_cases import (
    SCENARIOS,
    bundled,
    errors,
    export,
    judge,
    launch,
    run_until,
    start_without_navigator,
)
from harness import Case, Failure, expect
from ros_cases import ends_cleanly

TOPICS = (
    *(f"/gazebo/robot/{what}" for what in ("odometry", "joint_states", "contacts")),
    *("/gazebo/movers/joint_states", "/gazebo/movers/poses", "/gazebo/tracked/poses"),
    *("/odom", "/cmd_vel", "/drive", "/joint_states", "/diagnostics"),
)

# A stamp shows the judge which odometry a command answers.
STAMPED = "output:=twist_stamped"

# The keys of tracking that the judge measures.
BOUNDS = (
    *("latency", "clock_error", "command_error", "turn_error"),
    *("position_error", "heading_error", "velocity_error"),
)

# The fewest goals in two minutes. Feedback takes half of a base's acceleration.
MECANUM_GOALS = SCENARIOS | {"evasion": 1}

# The navigator promises nothing until a tracker has spoken, or until its own commands have reached
# a base that starts at speed. Only as its first word is such an ERROR no fault.
LATE_PROMISE = re.compile(r"\[ERROR\].*(no word from the tracker|too near a limit)")

# Seconds after which BARN counts a run as failed.
BARN_LIMIT = 100


def promised_late(case: Case) -> bool:
    since = case.log("launch").partition("waiting for odometry")[2].splitlines()[1:]
    said = [line for line in since if "[reactive_nav_node]" in line and "waiting for" not in line]
    return bool(said and LATE_PROMISE.search(said[0]))


def drive(
    case: Case,
    source: Path,
    seconds: float,
    *arguments: str,
    goal: tuple[float, float, float] | None = None,
) -> Any:
    """The figures of one launch, which ends early within a distance of a place: x, y, metres."""
    import yaml
    from nav_msgs.msg import Odometry

    world = export(case, source, *(["--wheels"] if "wheels:=true" in arguments else []))
    bag = case.record(*TOPICS)
    now = launch(case, source, *arguments)
    odometry = case.latest("/odom", Odometry)

    def progress() -> float:
        place = goal and odometry() and odometry().pose.pose.position
        there = goal and place and math.hypot(place.x - goal[0], place.y - goal[1]) < goal[2]
        return math.inf if there else now()

    run_until(case, progress, seconds)
    run_until(case, now, now() + 0.3)
    case.stop("record")
    late = promised_late(case)
    complaints = errors(case)[late:]
    ends_cleanly(case)
    figures = judge(case, world, bag)
    figures |= {"errors": complaints, "promised_late": late}
    figures["bounds"] = yaml.safe_load(world.read_text())["tracking"]
    (case.folder / "figures.json").write_text(json.dumps(figures))
    expect(goal or figures["seconds"] >= seconds, f"the recording is too short: {figures}")
    return figures


def check(figures: Any, goals: int) -> str:
    """Returns a summary of a run that was safe, within its bounds and useful."""
    shown = (
        "{seconds:.0f} s, {contacts} contacts, {violations} violations, {goals_reached} goals,"
        " clearance {min_clearance:.3f} m, latency {latency:.3f} s (99%: {latency_99:.3f},"
        " start: {latency_at_start:.3f}), slip {command_error:.3f} m/s and {turn_error:.3f} rad/s"
    ).format(**figures)
    if figures["first_goal"] is not None:
        shown += f", first goal at {figures['first_goal']:.1f} s"
    if figures["promised_late"]:
        shown += ", with no promise at first"
    expect(figures["contacts"] == 0, f"Gazebo reports a contact: {shown}")
    expect(figures["violations"] == 0, f"{figures['first_violation']}: {shown}")
    for key, bound in figures["bounds"].items():
        kept = key not in BOUNDS or figures[key] <= bound + 1e-9
        expect(kept, f"{key} is {figures.get(key)}, over {bound}: {shown}")
    expect(not figures["errors"], f"{figures['errors'][:1]}: {shown}")
    expect(figures["goals_reached"] >= goals, f"too few goals: {shown}")
    return shown


def share(case: Case, goals: int) -> int:
    return int(goals * min(1, case.options.seconds / 120))


def mecanum(case: Case, name: str) -> str:
    figures = drive(case, bundled(name), case.options.seconds, "wheels:=true", STAMPED)
    return check(figures, share(case, MECANUM_GOALS[name]))


def door(case: Case) -> str:
    source = wheel_worlds.without_bounds(case, "wheeled/revolving_door")
    return check(drive(case, source, case.options.seconds, STAMPED), share(case, 6))


def among_tracked(figures: Any, goals: int) -> str:
    """No contact means little unless the bodies were where the tracks were."""
    shown = check(figures, goals)
    off = figures["track_error"]
    expect(off is not None and off <= 0.05, f"a body was {off} m off its track: {shown}")
    return f"{shown}, bodies within {off:.3f} m"


def all_guards(case: Case) -> str:
    source = wheel_worlds.without_bounds(case, "all_guards")
    return among_tracked(drive(case, source, case.options.seconds, STAMPED), share(case, 2))


def car(case: Case) -> str:
    figures = drive(case, wheel_worlds.without_bounds(case, "car_yard"), 120, goal=(2, 7, 0.6))
    shown = among_tracked(figures, 1)
    slip, steering = figures["command_error"], figures["steering_error"]
    expect(slip <= figures["bounds"]["velocity_error"], f"the car misses its speed: {shown}")
    expect(steering <= 0.001, f"the steering is {steering} rad behind its bounds: {shown}")
    return shown


def barn(case: Case) -> str:
    """Every world runs, whatever becomes of those before it."""
    lines, failed = [], False
    for number in wheel_worlds.BARN_WORLDS:
        with Case(f"{case.folder.name}-{number}", case.domain, case.options, case.cancelled) as one:
            try:
                source = wheel_worlds.barn(one, number)
                goal = (*wheel_worlds.BARN_GOAL, 1)
                said = check(drive(one, source, BARN_LIMIT, "method:=lidar", STAMPED, goal=goal), 1)
            except Failure as failure:
                failed, said = True, f"FAILED: {failure}"
        lines.append(f"\n  world {number}: {said}")
    expect(not failed, "".join(lines))
    return "".join(lines)


def namespace(case: Case) -> str:
    """As a user would: a bundled name, a namespace, a plain Twist and the world's own bounds."""
    world = export(case, bundled("revolving_door_cmd_vel"))
    bag = case.record(*(f"/left{topic}" for topic in TOPICS))
    run_until(case, launch(case, "revolving_door_cmd_vel", "namespace:=left"), 25)
    case.stop("record")
    expect(not errors(case), f"{errors(case)}")
    ends_cleanly(case)
    figures = judge(case, world, bag)
    expect(figures["contacts"] + figures["violations"] == 0, f"it was hit: {figures}")
    expect(figures["goals_reached"] > 0, f"it did not pass the door: {figures}")
    return f"first goal at {figures['first_goal']:.1f} s"


def unguarded(case: Case) -> str:
    """With no navigator, Gazebo and the judge must see each base hit each kind of body."""
    from geometry_msgs.msg import Twist

    walker = {"name": "walker", "disc": {"center": [3, 1], "radius": 0.3}, "velocity": [0, 0.25]}
    room = {"bounds": {"min": [0, 0], "max": [9, 4]}, "mission": {"start": {"position": [1, 2]}}}
    pallet = {"name": "pallet", "box": {"min": [3, 1], "max": [4, 3]}, "known": False}
    slow = wheel_worlds.JACKAL | {"max_acceleration": 1}
    worlds: dict[str, object] = {
        "door": {"base": str(bundled("revolving_door"))},
        "pallet": room | {"robot": slow, "obstacles": [pallet]},
        "walker": room | {"robot": slow, "tracked": {"movers": [walker | {"enters": 1}]}},
    }
    seen = []
    for name, text in worlds.items():
        with Case(f"{case.folder.name}-{name}", case.domain, case.options, case.cancelled) as one:
            world = export(one, wheel_worlds.save(one, text), "--wheels")
            bag = one.record(*TOPICS)
            now = start_without_navigator(one, world)
            commands = one.node().create_publisher(Twist, "/cmd_vel", 10)

            def ahead() -> float:
                command = Twist()
                command.linear.x = 0.5
                commands.publish(command)
                return now()

            run_until(one, ahead, 9)
            for process in ("record", "plant", "bridge", "gazebo"):
                one.stop(process)
            figures = judge(one, world, bag)
        expect(figures["contacts"] > 0, f"Gazebo reported no contact with the {name}")
        expect(name in (figures["first_violation"] or ""), f"the judge missed it: {figures}")
        seen.append(f"{name}: {figures['contacts']} contacts")
    return ", ".join(seen)


CASES: dict[str, Callable[[Case], str]] = {
    **{f"mecanum:{name}": partial(mecanum, name=name) for name in SCENARIOS},
    "differential:door": door,
    "differential:all_guards": all_guards,
    "differential:barn": barn,
    "wheels:car": car,
    "wheels:namespace": namespace,
    "wheels:unguarded": unguarded,
}
