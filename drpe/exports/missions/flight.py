"""A sortie as an aircraft is told to fly it, whatever the file format."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from drpe.errors import InputError
from drpe.exports.earth import WGS84, ground_length, scenario_of
from drpe.model.plan import Plan
from drpe.model.problem import TOLERANCE
from drpe.model.timeline import Sortie
from drpe.model.wording import duration

_SLOWEST = 0.1  # m/s; ground stations read a speed of zero as "use the default"
_DJI_SHORTEST_LEG = 0.7  # DJI's firmware refuses less than 0.6 m, and the files round their coordinates
_DJI_FASTEST = 15.0


class Stop(NamedTuple):
    lon: float
    lat: float
    height: float  # above this sortie's launch point, so negative down a valley
    speed: float  # over the ground, toward the next stop
    hold: float = 0.0
    photo: bool = False


def stops_of(plan: Plan, sortie: Sortie) -> list[Stop]:
    """From above the launch point to above the landing point."""
    stops = []
    speed = scenario_of(plan).drone.speed
    for point in sortie.path:
        speed = max(round(point.speed, 2), _SLOWEST) if point.speed > 0 else speed
        height = round(point.altitude - sortie.launch_spot.ground, 2)
        stops.append(Stop(point.lon, point.lat, height, speed, point.stay, photo=point.destination is not None))
    if lands_unattended(plan, sortie):
        stops[-1] = stops[-1]._replace(hold=0.0)
    return stops


def lands_unattended(plan: Plan, sortie: Sortie) -> bool:
    """Whether the battery cannot pay for the wait, so that the drone must land at once and wait on the ground.

    Basic DRP-E counts waiting as free, but a real hover is not: there it has to fit into the flight time.
    """
    drone = scenario_of(plan).drone
    spent = sortie.flight_time + sortie.hover if drone.max_flight_time else sortie.charge
    return sortie.hover > 0 and spent > drone.usable_charge * (1 + TOLERANCE)


def who_waits(plan: Plan, sortie: Sortie) -> str:
    if lands_unattended(plan, sortie):
        return f"Drone stands UNATTENDED {duration(sortie.hover)}"
    if round(sortie.hover):
        return f"Drone hovers {duration(sortie.hover)}"
    return f"Rover waits {duration(sortie.idle)}" if round(sortie.idle) else "Nobody waits"


def return_height(sortie: Sortie) -> int:
    """The top of the sortie above its launch point: the height at which a failsafe should fly."""
    return math.ceil(round(max(point.altitude for point in sortie.path) - sortie.launch_spot.ground, 2))


def leg_length(here: Stop, there: Stop) -> float:
    return math.hypot(ground_length([here, there]), there.height - here.height)


def along(here: Stop, there: Stop, share: float) -> Stop:
    """A plain corner on the leg, which changes neither its line nor its speed."""
    bearing, _, distance = WGS84.inv(here.lon, here.lat, there.lon, there.lat)
    lon, lat, _ = WGS84.fwd(here.lon, here.lat, bearing, distance * share)
    return Stop(lon, lat, round(here.height + share * (there.height - here.height), 2), here.speed)


def split_long_legs(stops: Sequence[Stop], longest: float) -> list[Stop]:
    split = [stops[0]]
    for here, there in pairwise(stops):
        parts = math.ceil(leg_length(here, there) / longest)
        split += [*(along(here, there, part / parts) for part in range(1, parts)), there]
    return split


def dji_stops(plan: Plan, sortie: Sortie, app: str) -> list[Stop]:
    """The stops within the limits that DJI aircraft set for every app."""
    stops = _merge_close(stops_of(plan, sortie))
    if len(stops) == 1:  # a photo straight above the launch point; a route needs two waypoints
        stops.insert(0, Stop(stops[0].lon, stops[0].lat, stops[0].height - 1, stops[0].speed))
    fastest = max(stop.speed for stop in stops[:-1])
    if fastest > _DJI_FASTEST:
        raise InputError(
            f"Sortie {sortie.number} flies at {fastest:g} m/s over the ground, and {app} allows {_DJI_FASTEST:g} m/s. "
            f"Flying slower would cost charge that the plan does not count. Lower the drone's speed until it and the "
            f"wind add up to at most {_DJI_FASTEST:g} m/s, and plan again."
        )
    return [*stops[:-1], stops[-1]._replace(speed=stops[-2].speed)]


def _merge_close(stops: Sequence[Stop]) -> list[Stop]:
    merged: list[Stop] = []
    for stop in stops:
        while merged and leg_length(merged[-1], stop) < _DJI_SHORTEST_LEG:
            earlier = merged.pop()
            kept = earlier if earlier.photo else stop
            stop = kept._replace(speed=stop.speed, hold=earlier.hold + stop.hold)
        merged.append(stop)
    return merged
