"""The worlds of the cases on wheels. None has bounds of its own, so the export adds Gazebo's."""

import json
import math
from pathlib import Path

from gazebo_cases import bundled
from harness import ROOT, Case

BARN = ROOT.parent / "shared" / "data" / "barn"

# Every fifth of the benchmark's standard set, whose worlds get harder with their numbers.
BARN_WORLDS = range(0, 300, 30)
BARN_GOAL = (-2.25, 13)

# As the rules of BARN give it, but for a lidar of 20 Hz and 3 mm.
JACKAL = {
    "model": "differential_drive",
    "footprint": [[0.254, 0.215], [-0.254, 0.215], [-0.254, -0.215], [0.254, -0.215]],
    "max_speed": 2,
    "max_reverse_speed": 2,
    "max_acceleration": 20,
    "max_turn_rate": 4,
    "max_turn_acceleration": 25,
    "lidar": {
        "beams": 720,
        "field_of_view_deg": 270,
        "noise": 0.003,
        "rate": 20,
        "range": 30,
        "mount": [0.055, 0, 0],
    },
}


def save(case: Case, world: object) -> Path:
    (case.folder / "source.yaml").write_text(json.dumps(world))
    return case.folder / "source.yaml"


def without_bounds(case: Case, name: str) -> Path:
    import yaml

    world = yaml.safe_load(bundled(name).read_text())
    del world["tracking"]
    return save(case, world)


def barn(case: Case, number: int) -> Path:
    """The field and its pen, which only the lidar finds."""
    rows = (BARN / f"world_{number:03}.txt").read_text().splitlines()[1:31]
    rows += ["#" + " " * 28 + "#"] * 33 + ["#" * 30]
    posts = [
        [round(-4.425 + 0.15 * column, 3), round(9.525 - 0.15 * row, 3)]
        for row, cells in enumerate(rows)
        for column, cell in enumerate(cells)
        if cell == "#"
    ]
    start = {"position": [-2.25, 3], "heading": math.pi / 2}
    return save(
        case,
        {
            "bounds": {"min": [-40, -40], "max": [40, 50]},
            "robot": JACKAL,
            "obstacles": [{"disc": {"center": p, "radius": 0.075}, "known": False} for p in posts],
            "mission": {"start": start, "goals": [BARN_GOAL], "tolerance": 1},
        },
    )
