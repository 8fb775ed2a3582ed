"""The straight line to the meeting point that a failsafe flies, from wherever it interrupts a sortie."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from drpe.exports.earth import positions, scenario_of
from drpe.exports.labels.zones import airspace
from drpe.geo.mission_frame import frame_of
from drpe.geo.projection import LocalFrame
from drpe.geo.terrain import highest_elevations
from drpe.model.features import ElevationGrid
from drpe.model.plan import Plan
from drpe.model.problem import Floats
from drpe.model.team import MAX_TEAMS
from drpe.model.timeline import Sortie
from drpe.model.wording import duration

_FINEST_STEP = 10.0  # metres between samples of the ground
_MOST_SAMPLES = 60_000


class Failsafe(NamedTuple):
    """One altitude, since autopilots differ in where they count it from."""

    above_launch: int
    above_landing: int
    warnings: tuple[str, ...]


def failsafe_of(plan: Plan, sortie: Sortie) -> Failsafe:
    """No lower than the sortie's top, and the flying height above all the ground that a return may cross."""
    return _failsafes(plan)[sortie.number]


@lru_cache(maxsize=MAX_TEAMS)
def _failsafes(plan: Plan) -> dict[int, Failsafe]:
    scenario, frame, zones = scenario_of(plan), frame_of(scenario_of(plan)), airspace(plan).zones
    found = {}
    for sortie in plan.sorties:
        fan = _fan(frame.to_metres(positions(sortie.path)))
        ground = _ground_under(fan, scenario.terrain, frame)
        top = max(point.altitude for point in sortie.path)
        altitude = max(top, np.nanmax(ground, initial=-np.inf) + scenario.drone.height)
        warnings = list(_crossings(sortie, fan, zones))
        if np.isnan(ground).any():
            warnings.append(f"A return to {sortie.land_spot.name} may cross ground of unknown height.")
        launch, land = (math.ceil(round(altitude - spot.ground, 2)) for spot in (sortie.launch_spot, sortie.land_spot))
        found[sortie.number] = Failsafe(launch, land, tuple(warnings))
    return found


def _fan(path: Floats) -> np.ndarray:
    """For each leg, the triangle that the returns from it sweep."""
    corners = np.stack([path[:-1], path[1:], np.broadcast_to(path[-1], path[1:].shape)], axis=1)
    return shapely.convex_hull(shapely.multipoints(corners))


def _ground_under(fan: np.ndarray, terrain: Sequence[ElevationGrid], frame: LocalFrame) -> Floats:
    if not terrain:
        return np.empty(0)
    west, south, east, north = shapely.total_bounds(fan)
    step = max(_FINEST_STEP, math.sqrt((east - west) * (north - south) / _MOST_SAMPLES))
    swept = shapely.union_all(shapely.buffer(fan, step, quad_segs=2))
    x, y = np.meshgrid(np.arange(west - step, east + step, step), np.arange(south - step, north + step, step))
    inside = shapely.intersects_xy(swept, x, y)
    return highest_elevations(terrain, frame.to_lonlat(np.c_[x[inside], y[inside]]), within=step)


def _crossings(sortie: Sortie, fan: np.ndarray, zones: Sequence[tuple[str, shapely.Geometry]]) -> Iterator[str]:
    for name, shape in zones:
        if len(legs := np.flatnonzero(shapely.intersects(fan, shape))):
            first, last = (duration(sortie.path[at].time - sortie.start) for at in (legs[0], legs[-1] + 1))
            yield (
                f"Between {first} and {last} after take-off, a return to {sortie.land_spot.name} may cross the no-fly "
                f"zone {name!r}. Steer round it, or let the mission go on."
            )
