"""Writes occhito.geojson, an invented stand-in for the paper's case study, whose coordinates are not public.

From the repository's root: python -m data.scenarios.make_occhito
"""

from pathlib import Path

import numpy as np
import shapely

from drpe.geo.projection import LocalFrame
from drpe.model.features import Place, Trail
from drpe.model.files.documents import to_json
from drpe.model.files.scenario_file import scenario_to_dict
from drpe.model.problem import Floats
from drpe.model.scenario import Scenario

SEED = 1
WEST, SOUTH, EAST, NORTH = 14.960, 41.562, 14.992, 41.586
FRAME = LocalFrame((WEST + EAST) / 2, (SOUTH + NORTH) / 2)
HALF_SIZE = FRAME.to_metres([EAST, NORTH])[0]
STEP = 30.0  # metres between a trail's vertices
RLS = 115


def wander(rng: np.random.Generator, origin: Floats, goal: Floats) -> Floats:
    """A path that swings to both sides of its way to the goal."""
    points, swing = [origin], 0.0
    while np.hypot(*(goal - points[-1])) > STEP:
        swing = np.clip(0.88 * swing + rng.normal(0, 0.3), -1.3, 1.3)
        heading = np.arctan2(*(goal - points[-1])[::-1]) + swing
        points.append(np.clip(points[-1] + STEP * np.array([np.cos(heading), np.sin(heading)]), -HALF_SIZE, HALF_SIZE))
    return np.array(points)


def grow_trails(rng: np.random.Generator) -> list[Floats]:
    """A main trail from corner to corner, and branches toward the ground that is farthest from any trail."""
    trails = [wander(rng, HALF_SIZE * (-0.92, -0.75), HALF_SIZE * (0.92, 0.8))]
    for _ in range(8):
        vertices, goals = np.concatenate(trails), rng.uniform(-0.85, 0.85, (40, 2)) * HALF_SIZE
        distance = np.linalg.norm(goals[:, None] - vertices, axis=2)
        goal = distance.min(axis=1).argmax()
        trails.append(wander(rng, vertices[distance[goal].argmin()], goals[goal]))
    return trails


def line_with_rls(trails: list[Floats]) -> Floats:
    """Trail ends and junctions, then always the vertex farthest from those taken."""
    vertices = np.concatenate(trails)
    chosen = list(dict.fromkeys(tuple(trail[end]) for trail in trails for end in (0, -1)))
    while len(chosen) < RLS:
        chosen.append(tuple(vertices[shapely.distance(shapely.MultiPoint(chosen), shapely.points(vertices)).argmax()]))
    return np.array(chosen)


def positions(points: Floats) -> list[list[float]]:
    return FRAME.to_lonlat(points).round(6).tolist()


def places(prefix: str, points: Floats) -> list[Place]:
    return [Place(name=f"{prefix}{k}", lon=lon, lat=lat) for k, (lon, lat) in enumerate(positions(points), 1)]


def occhito() -> Scenario:
    rng = np.random.default_rng(SEED)
    trails = grow_trails(rng)
    rls = places("M", line_with_rls(trails))
    east, north = np.meshgrid(np.linspace(-0.9, 0.9, 10), np.linspace(0.9, -0.9, 10))
    grid = np.c_[east.ravel(), north.ravel()] * HALF_SIZE + rng.normal(0, 25, (100, 2))
    return Scenario(
        name="Occhito demo (invented)",
        note="Invented destinations, trails and meeting points east of Lake Occhito, "
        "in the size of the paper's case study. None of them exists on the ground: do not fly this mission.",
        invented=True,
        destinations=places("D", grid),
        rls=rls,
        trails=[Trail(name=f"Invented trail {k}", points=positions(trail)) for k, trail in enumerate(trails, 1)],
        start=rls[0].position,
        target=rls[1].position,
    )


if __name__ == "__main__":
    Path(__file__).with_name("occhito.geojson").write_bytes(to_json(scenario_to_dict(occhito())))
