"""Litchi missions as CSV. The format has no finish action, so the pilot's notes say how to set it."""

import math
from collections.abc import Sequence
from itertools import pairwise

from drpe.errors import InputError
from drpe.exports.earth import WGS84
from drpe.exports.labels.file_names import sortie_file_name
from drpe.exports.missions.flight import Stop, along, dji_stops, leg_length, split_long_legs
from drpe.exports.missions.pilot_notes import pilot_notes
from drpe.exports.options import ExportOptions
from drpe.model.plan import Plan
from drpe.model.timeline import Sortie
from drpe.model.wording import duration, length

_MOST_WAYPOINTS = 99
_LONGEST_LEG = 1990.0  # the limit is 1,999 m, and the app may measure on a sphere
_LONGEST_ROUTE = 30_000.0
_LOWEST, _HIGHEST = -200, 500
_ACTION_SLOTS = 15
_LONGEST_STAY = 32_000  # milliseconds, for one action
_LONGEST_HOLD = (_ACTION_SLOTS - 2) * _LONGEST_STAY / 1000  # two slots are kept for the camera
_NO_ACTION, _STAY, _PHOTO, _TILT = -1, 0, 1, 5

_HEADER = [
    *("latitude", "longitude", "altitude(m)", "heading(deg)", "curvesize(m)", "rotationdir"),
    *("gimbalmode", "gimbalpitchangle"),
    *(f"action{part}{slot}" for slot in range(1, _ACTION_SLOTS + 1) for part in ("type", "param")),
    *("altitudemode", "speed(m/s)", "poi_latitude", "poi_longitude", "poi_altitude(m)", "poi_altitudemode"),
    *("photo_timeinterval", "photo_distinterval"),
]


def write(plan: Plan, options: ExportOptions) -> dict[str, bytes]:
    missions = {}
    for sortie in plan.sorties:
        stops = _spread_long_holds(sortie, split_long_legs(dji_stops(plan, sortie, "Litchi"), _LONGEST_LEG))
        _check(sortie, stops)
        headings = [WGS84.inv(here.lon, here.lat, there.lon, there.lat)[0] for here, there in pairwise(stops)]
        headings.append(headings[-1])
        rows = [_HEADER, *(_row(stop, headings[index], first=index == 0) for index, stop in enumerate(stops))]
        text = "".join(",".join(row) + "\n" for row in rows)
        missions[sortie_file_name(plan, sortie, "litchi", ".csv")] = text.encode()
    return pilot_notes(plan, options, "litchi") | missions


def _spread_long_holds(sortie: Sortie, stops: Sequence[Stop]) -> list[Stop]:
    """What one waypoint cannot wait is waited at extra ones, a metre apart at the end of the leg that leads to it."""
    spread: list[Stop] = []
    for stop in stops:
        extra = max(0, math.ceil(stop.hold / _LONGEST_HOLD) - 1)
        room = leg_length(spread[-1], stop) if spread else 0
        if extra and room < extra + 1:
            raise InputError(
                f"Sortie {sortie.number} holds for {duration(stop.hold)} at one point, and Litchi allows "
                f"{duration(_LONGEST_HOLD)} there. Shorten the time on station, or use another format."
            )
        spread += [
            along(spread[-1], stop, 1 - back / room)._replace(hold=_LONGEST_HOLD) for back in range(extra, 0, -1)
        ]
        spread.append(stop._replace(hold=stop.hold - extra * _LONGEST_HOLD))
    return spread


def _check(sortie: Sortie, stops: Sequence[Stop]) -> None:
    route = sum(leg_length(here, there) for here, there in pairwise(stops))
    beyond = [stop.height for stop in stops if not _LOWEST <= stop.height <= _HIGHEST]
    if len(stops) > _MOST_WAYPOINTS:
        fault = f"needs {len(stops):,} waypoints, and Litchi holds {_MOST_WAYPOINTS}"
        remedy = "Plan shorter sorties (raise the reserve) or, over terrain, a constant altitude"
    elif route > _LONGEST_ROUTE:
        fault = f"is {length(route)} long, and Litchi allows {length(_LONGEST_ROUTE)}"
        remedy = "Plan shorter sorties (raise the reserve)"
    elif beyond:
        fault = f"flies at {beyond[0]:+,.0f} m from its launch point, and Litchi allows {_LOWEST} to +{_HIGHEST} m"
        remedy = "Change the flying height, add a meeting point nearer to that height"
    else:
        return
    raise InputError(f"Sortie {sortie.number} {fault}. {remedy}, or use another format.")


def _row(stop: Stop, heading: float, *, first: bool) -> list[str]:
    actions = [(_TILT, -90)] if first else []
    if stop.photo:
        actions.append((_PHOTO, 0))
    hold = round(stop.hold * 1000)
    actions += [(_STAY, min(_LONGEST_STAY, hold - waited)) for waited in range(0, hold, _LONGEST_STAY)]
    actions += [(_NO_ACTION, 0)] * (_ACTION_SLOTS - len(actions))
    return [
        *(f"{stop.lat:.8f}", f"{stop.lon:.8f}", f"{stop.height:.2f}", str(round(heading) % 360)),
        *("0", "0", "0", "0"),  # no curve, and the gimbal is left to the actions
        *(str(value) for action in actions for value in action),
        *("0", f"{stop.speed:.2f}"),  # heights are above the take-off point
        *("0", "0", "0", "0", "-1", "-1"),  # no point of interest, and no photos at intervals
    ]
