"""A sortie within the limits of a DJI aircraft and its app: in several parts if need be, and at what cost."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from drpe.errors import InputError
from drpe.exports.earth import WGS84, scenario_of
from drpe.exports.labels.waiting import lands_unattended
from drpe.exports.missions.failsafe import failsafe_of
from drpe.exports.missions.flight import Stop, leg_length, stops_of
from drpe.model.motion import CORNER_RADIUS
from drpe.model.physics import airframe, current
from drpe.model.plan import Plan
from drpe.model.timeline import Sortie
from drpe.model.wording import duration

HANDOVER = 30.0  # seconds that the drone hovers while the pilot starts the next part
MOST_DELAY = 0.02  # of a sortie's time
_SHORTEST_LEG = 0.7  # DJI's firmware refuses less than 0.6 m, and the files round their coordinates
_FASTEST = 15.0
_WIDEST_TURN = 20.0  # metres
_MOST_SAG = 1.0  # metres by which an arc may pass under its waypoint


class Route(NamedTuple):
    parts: list[list[Stop]]  # each begins where the one before it ends
    delay: float  # seconds by which the drone comes later to the meeting point than planned


def dji_stops(plan: Plan, sortie: Sortie) -> list[Stop]:
    stops = _merge_close(stops_of(plan, sortie))
    if len(stops) == 1:  # a photo straight above the launch point; a route needs two waypoints
        stops.insert(0, Stop(stops[0].lon, stops[0].lat, stops[0].height - 1, stops[0].speed, halt=True))
    return [*stops[:-1], stops[-1]._replace(speed=stops[-2].speed)]


def refuse_too_fast(sortie: Sortie, app: str) -> None:
    if (fastest := max(round(point.speed, 2) for point in sortie.path[:-1])) > _FASTEST:
        raise InputError(
            f"Sortie {sortie.number} flies at {fastest:g} m/s over the ground, and {app} allows {_FASTEST:g} m/s. "
            f"Flying slower would cost charge that the plan does not count. Set the drone's top speed over the ground "
            f"to {_FASTEST:g} m/s, and plan again."
        )


def refuse_too_high(plan: Plan, sortie: Sortie, app: str, limit: int) -> None:
    """The return height counts, since a failsafe climbs to it."""
    if (highest := failsafe_of(plan, sortie).above_launch) > limit:
        raise InputError(
            f"Sortie {sortie.number} climbs {highest:,} m above its launch point, and {app} allows {limit:,} m. "
            "Add a meeting point higher up and plan again, or use another format."
        )


def in_parts(stops: Sequence[Stop], most: int, longest: float = math.inf, delay: float = 0.0) -> Route:
    """A part ends where the drone halts anyway, if it can. Time lost on the way comes off the wait at the end."""
    parts, rest = [], list(stops)
    while (last := _last_that_fits(rest, most, longest)) < len(rest) - 1:
        last = next((at for at in range(last, last * 3 // 4, -1) if rest[at].halt), last)
        parts.append([*rest[:last], rest[last]._replace(halt=True)])
        rest = [rest[last]._replace(hold=0.0, photo=False, halt=True), *rest[last + 1 :]]
    delay += HANDOVER * len(parts)
    rest[-1] = rest[-1]._replace(hold=max(0.0, rest[-1].hold - delay))
    return Route([*parts, rest], delay)


def turn_distances(stops: Sequence[Stop]) -> list[float]:
    """How far before each stop the turn may begin. A change of slope gets a long arc, which needs no braking."""
    distances = [0.0] * len(stops)
    for at, (before, here, after) in enumerate(zip(stops, stops[1:], stops[2:], strict=False), 1):
        (back, _, run_in), (ahead, _, run_out) = (
            WGS84.inv(here.lon, here.lat, to.lon, to.lat) for to in (before, after)
        )
        bend = abs(math.atan2(after.height - here.height, run_out) - math.atan2(here.height - before.height, run_in))
        straight_on = abs((ahead - back) % 360 - 180) < 1
        widest = min(_WIDEST_TURN, _MOST_SAG / math.tan(max(bend, 1e-3) / 4)) if straight_on else CORNER_RADIUS
        # A leg must be longer than the turns at its two ends.
        distances[at] = (
            0.0 if here.halt else round(min(widest, leg_length(before, here) / 3, leg_length(here, after) / 3), 2)
        )
    return distances


def cautions_on(plan: Plan, sortie: Sortie, route: Route, app: str) -> list[str]:
    """That the sortie is in parts, and whether what the app adds to it costs the reserve or the schedule."""
    said = []
    if len(route.parts) > 1:
        said.append(
            f"Sortie {sortie.number} is too long for one {app} mission, so it comes in {len(route.parts)} parts. The "
            f"drone hovers at the end of each: be in radio range, and start the next within {duration(HANDOVER)}."
        )
    drone = scenario_of(plan).drone
    overdue = sortie.path[-1].time + route.delay - (sortie.descend_by or math.inf)
    if overdue > 1 and not lands_unattended(plan, sortie):
        share = overdue * current(airframe(drone), scenario_of(plan).wind.speed, 0.0) / drone.full_charge
        said.append(
            f"With {app}, sortie {sortie.number} takes {duration(route.delay)} longer than planned, and so uses "
            f"{share:.1%} of a battery OUT OF THE RESERVE. To keep the reserve, plan again with one that is "
            f"{math.ceil(100 * route.delay / overdue * share)}% higher."
        )
    elif len(route.parts) == 1 and route.delay - sortie.hover > MOST_DELAY * sortie.duration:
        said.append(
            f"With {app}, sortie {sortie.number} lands {duration(route.delay - sortie.hover)} later than planned."
        )
    return said


def _last_that_fits(stops: Sequence[Stop], most: int, longest: float) -> int:
    flown = 0.0
    for at in range(1, min(len(stops), most)):
        flown += leg_length(stops[at - 1], stops[at])
        if flown > longest:
            return at - 1
    return min(len(stops), most) - 1


def _merge_close(stops: Sequence[Stop]) -> list[Stop]:
    merged: list[Stop] = []
    for stop in stops:
        while merged and leg_length(merged[-1], stop) < _SHORTEST_LEG:
            earlier = merged.pop()
            kept = earlier if earlier.photo else stop
            stop = kept._replace(
                speed=stop.speed, hold=earlier.hold + stop.hold, halt=earlier.halt or stop.halt, filming=stop.filming
            )
        merged.append(stop)
    return merged
