"""A sortie as an aircraft is told to fly it, whatever the file format."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from drpe.exports.earth import WGS84, ground_length, scenario_of
from drpe.exports.labels.waiting import lands_unattended
from drpe.model.plan import Plan
from drpe.model.timeline import Sortie

_SLOWEST = 0.1  # m/s; ground stations read a speed of zero as "use the default"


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
    interval: float  # metres between pictures, such that one falls on each end


def stops_of(plan: Plan, sortie: Sortie) -> list[Stop]:
    """From above the launch point to above the landing point."""
    stops = []
    speed = scenario_of(plan).drone.speed
    for point in sortie.path:
        speed = max(round(point.speed, 2), _SLOWEST) if point.speed > 0 else speed
        height, hold = round(point.altitude - sortie.launch_spot.ground, 2), point.stay + point.pause
        photo = point.destination is not None
        stops.append(Stop(point.lon, point.lat, height, speed, hold, photo, point.halt, point.filming))
    if lands_unattended(plan, sortie):
        stops[-1] = stops[-1]._replace(hold=0.0)
    return stops


def camera_runs(plan: Plan, stops: Sequence[Stop]) -> Iterator[Run]:
    for filming, legs in groupby(range(len(stops) - 1), lambda leg: stops[leg].filming):
        if filming:
            first, *rest = legs
            last = first + len(rest) + 1
            metres = max(ground_length(stops[first : last + 1]), 1.0)
            yield Run(first, last, math.floor(100 * metres / math.ceil(metres / photo_distance(plan))) / 100)


def photo_distance(plan: Plan) -> float:
    """The most metres between two pictures on a line."""
    scenario = scenario_of(plan)
    return scenario.sight.photo_distance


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
