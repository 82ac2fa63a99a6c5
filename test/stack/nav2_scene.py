"""What a world file holds, as line segments at a time. It shares no code with vnav."""

import csv
import math
import re
from pathlib import Path
from typing import Any

import numpy as np
import yaml

Segments = Any  # An array with the rows x0, y0, x1, y1.
Pose = tuple[float, float, float]

CELL = 0.05


def outline(corners: Any) -> Segments:
    points = np.array(corners, dtype=float)
    return np.hstack([points, np.roll(points, -1, axis=0)])


def shape(body: dict[str, Any]) -> Segments:
    if "polygon" in body:
        return outline(body["polygon"])
    (x0, y0), (x1, y1) = body["box"]["min"], body["box"]["max"]
    return outline([(x0, y0), (x1, y0), (x1, y1), (x0, y1)])


def seen_from(segments: Segments, pose: Pose) -> Segments:
    cos, sin = math.cos(pose[2]), math.sin(pose[2])
    points = (segments.reshape(-1, 2) - pose[:2]) @ np.array([[cos, -sin], [sin, cos]])
    return points.reshape(-1, 4)


def moved(segments: Segments, motion: dict[str, Any], time: float) -> Segments:
    if "rotate" in motion:
        center, period = motion["rotate"]["center"], motion["rotate"]["period"]
        return (
            seen_from(segments, (center[0], center[1], -2 * math.pi * time / period)) + center * 2
        )
    times, xs, ys = zip(*motion["waypoints"])
    return segments + [np.interp(time, times, xs), np.interp(time, times, ys)] * 2


def map_edges(file: Path) -> Segments:
    """The borders between the free cells of a Nav2 map and all the others."""
    keys = yaml.safe_load(file.read_text())
    image = (file.parent / keys["image"]).read_bytes()
    width, height = map(int, re.sub(rb"#.*\n", b"", image[:200]).split()[1:3])
    cells = width * height
    grey = np.frombuffer(image[-cells:], np.uint8).reshape(height, width)[::-1]
    free = 1 - grey / 255 < keys["free_thresh"]
    rows, columns = np.nonzero(free[:, 1:] != free[:, :-1])
    upright = np.column_stack([columns + 1, rows, columns + 1, rows + 1])
    rows, columns = np.nonzero(free[1:] != free[:-1])
    level = np.column_stack([columns, rows + 1, columns + 1, rows + 1])
    return np.vstack([upright, level]) * keys["resolution"] + keys["origin"][:2] * 2


def write_map(segments: Segments, file: Path) -> None:
    """A Nav2 map in which the cells that the segments touch are occupied."""
    points = np.vstack([np.linspace(s[:2], s[2:], 2000) for s in segments])
    origin = points.min(axis=0) - 10.5 * CELL
    cells = ((points - origin) / CELL).astype(int)
    width, height = cells.max(axis=0) + 11
    grey = np.full((height, width), 254, np.uint8)
    grey[cells[:, 1], cells[:, 0]] = 0
    file.with_suffix(".pgm").write_bytes(b"P5 %d %d 255\n" % (width, height) + grey[::-1].tobytes())
    keys = {"image": file.with_suffix(".pgm").name, "origin": [*origin.tolist(), 0.0], "negate": 0}
    keys |= {"resolution": CELL, "occupied_thresh": 0.65, "free_thresh": 0.196}
    file.write_text(yaml.safe_dump(keys))


def ranges(segments: Segments, pose: Pose, angles: Any) -> Any:
    """How far each ray goes from a pose; infinity if it meets nothing."""
    x0, y0, x1, y1 = seen_from(segments, pose).T
    cos, sin = np.cos(angles)[:, None], np.sin(angles)[:, None]
    side0, side1 = cos * y0 - sin * x0, cos * y1 - sin * x1
    with np.errstate(divide="ignore", invalid="ignore"):
        along = (x0 * y1 - x1 * y0) / (side1 - side0)
    return np.where((side0 * side1 <= 0) & (along > 0), along, np.inf).min(axis=1)


def touches(segments: Segments, pose: Pose, footprint: Any) -> bool:
    """Whether a segment meets a rectangular footprint."""
    low, high = np.min(footprint, axis=0), np.max(footprint, axis=0)
    ends = seen_from(segments, pose)
    step = ends[:, 2:] - ends[:, :2]
    step[step == 0] = 1e-12
    first, second = (low - ends[:, :2]) / step, (high - ends[:, :2]) / step
    enters = np.minimum(first, second).max(axis=1).clip(min=0)
    leaves = np.maximum(first, second).min(axis=1).clip(max=1)
    return bool((enters <= leaves).any())


def clearance(segments: Segments, x: float, y: float) -> float:
    start, step = segments[:, :2] - (x, y), segments[:, 2:] - segments[:, :2]
    share = (-(start * step).sum(axis=1) / (step * step).sum(axis=1)).clip(0, 1)
    return float(np.hypot(*(start + share[:, None] * step).T).min())


class Scene:
    """A map or bounds, boxes and polygons that turn or slide, and replayed people."""

    def __init__(self, file: Path) -> None:
        self.world = world = yaml.safe_load(file.read_text())
        bodies = world.get("obstacles") or []
        self.movers = [body for body in bodies if "motion" in body]
        self.map = file.parent / world["map"] if "map" in world else None
        walls = map_edges(self.map) if self.map else shape({"box": world["bounds"]})
        self.fixed = np.vstack([walls, *(shape(body) for body in bodies if "motion" not in body)])
        self.tracks: dict[str, list[tuple[float, float, float]]] = {}
        if "tracked" in world:
            replay = world["tracked"]["replay"]
            with open(file.parent / replay["file"]) as table:
                for row in csv.DictReader(table):
                    time = float(row["frame"]) * replay["frame_seconds"]
                    sample = (time, float(row["x"]), float(row["y"]))
                    self.tracks.setdefault(f"person_{row['id']}", []).append(sample)

    def people(self, time: float) -> dict[str, tuple[float, float, float, float]]:
        """The place and the velocity of each."""
        found = {}
        for name, track in self.tracks.items():
            if track[0][0] <= time < track[-1][0]:
                (t0, x0, y0), (t1, x1, y1) = next(
                    p for p in zip(track, track[1:]) if time < p[1][0]
                )
                vx, vy = (x1 - x0) / (t1 - t0), (y1 - y0) / (t1 - t0)
                found[name] = (x0 + vx * (time - t0), y0 + vy * (time - t0), vx, vy)
        return found

    def bodies(self, time: float) -> dict[str, Segments]:
        found = {"wall": self.fixed}
        found |= {body["name"]: moved(shape(body), body["motion"], time) for body in self.movers}
        around = np.linspace(0, 2 * math.pi, 24, endpoint=False)
        for name, (x, y, _, _) in self.people(time).items():
            radius = self.world["tracked"]["radius"]
            found[name] = outline(
                np.column_stack([np.cos(around), np.sin(around)]) * radius + (x, y)
            )
        return found
