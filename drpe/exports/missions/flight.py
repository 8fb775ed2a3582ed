"""A sortie as an aircraft is told to fly it, whatever the file format."""

import math
from collections.abc import Iterator, Sequence
from itertools import compress, groupby, pairwise
from typing import NamedTuple

import numpy as np

from drpe.exports.earth import WGS84, ground_length, positions, scenario_of
from drpe.exports.labels.waiting import lands_unattended
from drpe.geo.projection import LocalFrame
from drpe.model.plan import Plan
from drpe.model.problem import Floats
from drpe.model.timeline import Sortie

_SLOWEST = 0.1  # m/s; ground stations read a speed of zero as "use the default"
_SAME_SPEED = 0.02
_STRAIGHT = 0.1  # metres


class Stop(NamedTuple):
    lon: float
    lat: float
    height: float  # above this sortie's launch point, so negative down a valley
    speed: float  # over the ground, toward the next stop
    hold: float = 0.0
    photo: bool = False
    halt: bool = False  # the drone comes to rest here, with a hold or without
    filming: bool = False  # the camera runs as far as the next stop


class Run(NamedTuple):
    """The stops between which the camera runs without a break."""

    first: int
    last: int
    interval: float  # metres between pictures, such that one falls on each end if it can


def stops_of(plan: Plan, sortie: Sortie) -> list[Stop]:
    """From above the launch point to above the landing point."""
    stops = []
    speed = scenario_of(plan).drone.speed
    for point in compress(sortie.path, needed(sortie)):
        speed = max(round(point.speed, 2), _SLOWEST) if point.speed > 0 else speed
        height, hold = round(point.altitude - sortie.launch_spot.ground, 2), point.stay + point.pause
        photo = point.destination is not None
        stops.append(Stop(point.lon, point.lat, height, speed, hold, photo, point.halt, point.filming))
    if lands_unattended(plan, sortie):
        stops[-1] = stops[-1]._replace(hold=0.0)
    return stops


def needed(sortie: Sortie) -> list[bool]:
    """For each waypoint, whether a mission needs it. One between two stretches often changes nothing."""
    path, keep, anchor = sortie.path, [True] * len(sortie.path), 0
    track = np.c_[LocalFrame.around(positions(path)).to_metres(positions(path)), [point.altitude for point in path]]
    for at, point in enumerate(path[1:-1], 1):
        same = point.filming == path[anchor].filming and abs(point.speed - path[anchor].speed) < _SAME_SPEED
        keep[at] = point.halt or not same or not _is_straight(track[anchor : at + 2])
        anchor = at if keep[at] else anchor
    return keep


def camera_runs(plan: Plan, stops: Sequence[Stop]) -> Iterator[Run]:
    """A trigger that comes before the camera is ready is lost, so the interval is never shorter than it can manage."""
    sight = scenario_of(plan).sight
    for filming, legs in groupby(range(len(stops) - 1), lambda leg: stops[leg].filming):
        if filming:
            first, *rest = legs
            last = first + len(rest) + 1
            metres = max(ground_length(stops[first : last + 1]), 1.0)
            even = math.floor(100 * metres / math.ceil(metres / sight.photo_distance)) / 100
            shortest = math.ceil(100 * sight.interval * max(stop.speed for stop in stops[first:last])) / 100
            yield Run(first, last, max(even, shortest))


def fastest(plan: Plan) -> int:
    """Over the ground, rounded up."""
    return math.ceil(max((round(point.speed, 2) for sortie in plan.sorties for point in sortie.path), default=0))


def leg_length(here: Stop, there: Stop) -> float:
    return math.hypot(ground_length([here, there]), there.height - here.height)


def along(here: Stop, there: Stop, share: float) -> Stop:
    """A plain point on the leg, which changes neither its line nor its speed."""
    bearing, _, distance = WGS84.inv(here.lon, here.lat, there.lon, there.lat)
    lon, lat, _ = WGS84.fwd(here.lon, here.lat, bearing, distance * share)
    height = round(here.height + share * (there.height - here.height), 2)
    return Stop(lon, lat, height, here.speed, filming=here.filming)


def split_long_legs(stops: Sequence[Stop], longest: float) -> list[Stop]:
    split = [stops[0]]
    for here, there in pairwise(stops):
        parts = math.ceil(leg_length(here, there) / longest)
        split += [*(along(here, there, part / parts) for part in range(1, parts)), there]
    return split


def _is_straight(points: Floats) -> bool:
    flown = np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))
    on_the_chord = points[0] + np.outer(flown / max(flown[-1], 1e-9), points[-1] - points[0])
    return bool(np.abs(points[1:] - on_the_chord).max() < _STRAIGHT)
