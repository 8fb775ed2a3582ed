"""A sortie as Litchi can fly it.

On straight lines the app halts at every waypoint. With curved turns it halts nowhere, and takes no action but
pictures at intervals.
"""

import math
from collections.abc import Sequence

from drpe.errors import InputError
from drpe.exports.earth import scenario_of
from drpe.exports.missions.dji.routes import MOST_DELAY, Route, dji_stops, in_parts, refuse_too_fast
from drpe.exports.missions.flight import Stop, along, leg_length, needed, split_long_legs
from drpe.model.plan import Plan
from drpe.model.problem import TOLERANCE
from drpe.model.timeline import Sortie
from drpe.model.wording import counted, duration
from drpe.planning.reflying import Reflight, Reflown

ACTION_SLOTS = 15
LONGEST_STAY = 32_000  # milliseconds, for one action

_LONGEST_HOLD = (ACTION_SLOTS - 2) * LONGEST_STAY / 1000  # two slots are kept for the camera
_MOST_WAYPOINTS = 99
_LONGEST_LEG = 1990.0  # the limit is 1,999 m, and the app may measure on a sphere
_LONGEST_ROUTE = 29_900.0
_LOWEST, _HIGHEST = -200, 500


def is_curved(plan: Plan, sortie: Sortie) -> bool:
    """Lines alone, with waypoints that the plan flies through."""
    stops = split_long_legs(dji_stops(plan, sortie), _LONGEST_LEG)
    lines_alone = any(stop.filming for stop in stops) and not any(stop.photo for stop in stops)
    return lines_alone and not all(stop.halt for stop in stops)


def route_of(plan: Plan, sortie: Sortie) -> Route:
    planned = dji_stops(plan, sortie)
    stops = split_long_legs(planned, _LONGEST_LEG)
    if is_curved(plan, sortie):
        return in_parts(stops, _MOST_WAYPOINTS, _LONGEST_ROUTE)
    drone = scenario_of(plan).drone
    delay = _halting(plan, sortie).flight_time - sortie.flight_time
    delay += (len(stops) - len(planned)) * drone.speed / (drone.acceleration or math.inf)
    spare = min(_extra_waypoints(stops[-1]), _MOST_WAYPOINTS // 2)
    route = in_parts([*_spread(stops[:-1]), stops[-1]], _MOST_WAYPOINTS - spare, _LONGEST_ROUTE, delay)
    return route._replace(parts=[*route.parts[:-1], _spread(route.parts[-1])])


def refuse_what_it_cannot_fly(plan: Plan, sortie: Sortie, route: Route) -> None:
    refuse_too_fast(sortie, "Litchi")
    stops = [stop for part in route.parts for stop in part]
    if beyond := [stop.height for stop in stops if not _LOWEST <= stop.height <= _HIGHEST]:
        raise InputError(
            f"Sortie {sortie.number} flies at {beyond[0]:+,.0f} m from its launch point, and Litchi allows {_LOWEST} "
            f"to +{_HIGHEST} m. Change the flying height, add a meeting point nearer to it, or use another format."
        )
    if is_curved(plan, sortie):
        return
    if (hold := max(stop.hold for stop in stops)) > _LONGEST_HOLD:
        raise InputError(
            f"Sortie {sortie.number} holds for {duration(hold)} at one point, and Litchi allows "
            f"{duration(_LONGEST_HOLD)} there. Shorten the time on station, or use another format."
        )
    if not scenario_of(plan).rules.stop_at_waypoints:
        _refuse_unplanned_halts(plan, sortie)


def _refuse_unplanned_halts(plan: Plan, sortie: Sortie) -> None:
    halting, usable = _halting(plan, sortie), scenario_of(plan).drone.usable_charge
    late = halting.flight_time - sortie.flight_time - sortie.hover
    drained = halting.charge > max(usable, sortie.charge) * (1 + TOLERANCE)
    if drained or late > MOST_DELAY * sortie.duration:
        slopes = counted(sum(not stop.halt for stop in dji_stops(plan, sortie)), "waypoint")
        raise InputError(
            f"Litchi halts at {slopes} that sortie {sortie.number} flies through, which "
            f"{'breaks the reserve' if drained else f'makes it {duration(late)} late'}. Plan again with "
            '"Stop at every change of slope" (--stop-at-waypoints), or use another format.'
        )


def _halting(plan: Plan, sortie: Sortie) -> Reflown:
    return Reflight(scenario_of(plan), sortie).flown(halts=needed(sortie))


def _extra_waypoints(stop: Stop) -> int:
    return max(0, math.ceil(stop.hold / _LONGEST_HOLD) - 1)


def _spread(stops: Sequence[Stop]) -> list[Stop]:
    """What one waypoint cannot wait is waited at extra ones, a metre apart at the end of the leg that leads to it."""
    spread: list[Stop] = []
    for stop in stops:
        room = leg_length(spread[-1], stop) if spread else 0
        extra = _extra_waypoints(stop) if room > _extra_waypoints(stop) + 1 else 0
        spread += [
            along(spread[-1], stop, 1 - back / room)._replace(hold=_LONGEST_HOLD) for back in range(extra, 0, -1)
        ]
        spread.append(stop._replace(hold=stop.hold - extra * _LONGEST_HOLD))
    return spread
