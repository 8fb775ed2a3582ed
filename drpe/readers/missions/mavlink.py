"""MAVLink missions: QGroundControl's .plan and Mission Planner's .waypoints."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import groupby, takewhile
from typing import Any

from drpe.errors import InputError
from drpe.readers.collector import Collector
from drpe.readers.coordinates import curves, outlines
from drpe.readers.feature import KEEP_IN, Feature, Path, Position
from drpe.readers.geometry import as_position
from drpe.readers.inventory import Reading
from drpe.readers.missions.waypoints import Waypoint, add_waypoints, seconds

_HOLDS = {16, 19, 82}  # waypoint, timed loiter, spline waypoint: the first parameter is a wait
_VISITS = _HOLDS | {17, 18, 31}
_TAKEOFFS, _LANDINGS = {22, 84}, {21, 85}
_PURPOSES = (
    dict.fromkeys(_TAKEOFFS, "it is the take-off point")
    | dict.fromkeys(_LANDINGS, "it is the landing point")
    | dict.fromkeys((195, 201), "the camera only points there")
    | {179: "it is the home position", 5000: "it is the fence's return point", 5100: "it is a rally point"}
)
_TOP_OF_CLIMB = "it is above the take-off point"
_DELAYS = {93, 112}
_LANDING_SEQUENCE, _SHUTTER, _IMAGE_CAPTURE = 189, 203, 2000
_KEEP_IN, _KEEP_OUT, _KEEP_IN_CIRCLE, _KEEP_OUT_CIRCLE = 5001, 5002, 5003, 5004
_LOCAL_FRAMES = {1, 4, 7, 8, 9, 12, 20, 21}


@dataclass(frozen=True)
class _Item:
    where: str
    command: int
    params: tuple[float, ...]  # the first four, with 0 for those unset
    position: Position | None
    in_survey: bool = False


def read_waypoints(collector: Collector, text: str) -> Reading:
    items = []
    for number, line in list(enumerate(text.lstrip().splitlines(), 1))[1:]:
        fields = line.split()
        if not fields or fields[0].startswith("#"):
            continue
        if len(fields) != 12:
            raise collector.error(
                f"line {number}", f"it has {len(fields)} fields in place of 12. Save the mission again."
            )
        item = _item(collector, f"line {number}", fields[3], fields[2], fields[4:11])
        is_home = fields[0] == "0" and item.command == 16
        items.append(_Item(item.where, 179, item.params, item.position) if is_home else item)
    _add_mission(collector, items)
    _add_fence_rows(collector, items)
    return collector.reading("MAVLink waypoints")


def is_plan(document: Any) -> bool:
    return isinstance(document, dict) and (
        document.get("fileType") == "Plan" or document.keys() >= {"mission", "geoFence"}
    )


def read_plan(collector: Collector, document: dict[str, Any]) -> Reading:
    try:
        _add_mission(collector, list(_plan_items(collector, document["mission"]["items"])))
        fence = document.get("geoFence") or {}
        for number, polygon in enumerate(fence.get("polygons", ()), 1):
            _add_fence(collector, f"fence {number}", _lat_first(polygon["polygon"]), keeps_in=polygon["inclusion"])
        for number, each in enumerate(fence.get("circles", ()), 1):
            ring = _circle(_lat_first([each["circle"]["center"]])[0], float(each["circle"]["radius"]))
            _add_fence(collector, f"fence circle {number}", ring, keeps_in=each["inclusion"])
        rallies = _lat_first((document.get("rallyPoints") or {}).get("points", ()))
    except (LookupError, TypeError, ValueError, AttributeError, OverflowError) as error:
        raise InputError(
            f"{collector.source} is not a complete QGroundControl plan ({error}). Save it again from QGroundControl."
        ) from None
    for number, position in enumerate(rallies, 1):
        collector.add(Feature("point", ((position,),), f"rally point {number}", why=_PURPOSES[5100], evidence="likely"))
    return collector.reading("QGroundControl plan")


def _plan_items(collector: Collector, entries: list[dict[str, Any]]) -> Iterator[_Item]:
    for number, entry in enumerate(entries, 1):
        where = f"item {number}"
        if entry.get("type") != "ComplexItem":
            params = [*entry["params"], *entry.get("coordinate", ())]  # older plans keep the position apart
            yield _item(collector, where, entry["command"], entry["frame"], params)
            continue
        is_survey = entry.get("complexItemType") == "survey"
        inner = entry.get("TransectStyleComplexItem", {}).get("Items", ())
        if is_survey:
            border = _lat_first(entry["polygon"])
            collector.add(Feature("polygon", (border,), where, "Survey", role="area", why="it is a survey's outline"))
        elif not inner:
            collector.remark(where, f"left out, as a {str(entry.get('complexItemType'))[:40]} lists no waypoints")
        for part, each in enumerate(inner, 1):
            item = _item(collector, f"{where}.{part}", each["command"], each["frame"], each["params"])
            yield _Item(item.where, item.command, item.params, item.position, in_survey=is_survey)


def _item(collector: Collector, where: str, command: Any, frame: Any, params: list[Any]) -> _Item:
    try:
        code, is_local = int(command), int(frame) in _LOCAL_FRAMES
        numbers = [0 if value is None else float(str(value).replace(",", ".")) for value in params]
        first, second, third, fourth, lat, lon = (number if math.isfinite(number) else 0 for number in numbers[:6])
    except ValueError:
        raise collector.error(where, "it needs a command, a frame and seven numbers. Save the mission again.") from None
    if is_local and code in _VISITS:
        raise collector.error(where, "it is given in local metres, not on Earth. Save the mission in a global frame.")
    return _Item(where, code, (first, second, third, fourth), (lon, lat) if lat or lon else None)


def _add_mission(collector: Collector, items: list[_Item]) -> None:
    waypoints: list[Waypoint] = []
    is_landing = False
    for item in items:
        last = waypoints[-1] if waypoints else None
        hold = seconds(item.params[0]) if item.command in _HOLDS | _DELAYS else 0
        is_landing = item.command == _LANDING_SEQUENCE or (is_landing and item.command not in _TAKEOFFS)
        if item.position and item.command in _PURPOSES:
            if item.command in _LANDINGS:
                for above in takewhile(partial(_is_above, ground=item.position), reversed(waypoints)):
                    above.purpose = "it is above the landing point"
            waypoints.append(Waypoint(item.position, item.where, purpose=_PURPOSES[item.command]))
        elif item.position and item.command in _VISITS:
            waypoint = Waypoint(item.position, item.where, hold=hold)
            if is_landing:
                waypoint.purpose = "it is part of the landing"
            elif last and last.purpose == _PURPOSES[22] and _is_above(waypoint, last.position):
                waypoint.purpose = _TOP_OF_CLIMB
            elif item.in_survey:
                waypoint.purpose, waypoint.evidence = "the survey's outline is covered afresh", "likely"
            waypoints.append(waypoint)
        elif last:
            last.hold += hold
            last.takes_photo |= item.command == _SHUTTER or (item.command == _IMAGE_CAPTURE and item.params[2] > 0)
    # In a mission drawn by hand every waypoint is meant; a planned one also has detours and slopes.
    planned = any(item.command == _LANDING_SEQUENCE for item in items)
    add_waypoints(collector, waypoints, planned or any(each.purpose == _TOP_OF_CLIMB for each in waypoints))


def _is_above(waypoint: Waypoint, ground: Position) -> bool:
    return not (waypoint.purpose or waypoint.takes_photo) and outlines.distance(waypoint.position, ground) < 1


def _add_fence_rows(collector: Collector, items: list[_Item]) -> None:
    for (command, size), run in groupby(items, lambda item: (item.command, item.params[0])):
        rows = [(item.where, item.position) for item in run if item.position]
        if command in (_KEEP_IN_CIRCLE, _KEEP_OUT_CIRCLE):
            for where, centre in rows:
                _add_fence(collector, where, _circle(centre, size), keeps_in=command == _KEEP_IN_CIRCLE)
        elif command in (_KEEP_IN, _KEEP_OUT) and rows:
            corners = int(size) if size >= 3 else len(rows)
            for first in range(0, len(rows), corners):
                where, ring = rows[first][0], tuple(position for _, position in rows[first : first + corners])
                if len(ring) != size:
                    collector.remark(
                        where, f"the fence declares {size:g} vertices and holds {len(ring)}. Check its shape"
                    )
                _add_fence(collector, where, ring, keeps_in=command == _KEEP_IN)


def _add_fence(collector: Collector, where: str, ring: Path, *, keeps_in: bool) -> None:
    if keeps_in:
        fence = Feature("polygon", (ring,), where, "Fence", why=KEEP_IN, evidence="likely")
    else:
        why = "it is a fence to stay out of"
        fence = Feature("polygon", (ring,), where, "Fence", role="no-fly", why=why, evidence="stated")
    collector.add(fence)


def _circle(centre: Position, radius: float) -> Path:
    """Only the centre, if there is no such circle."""
    is_sound = 0 < radius <= curves.LARGEST_RADIUS and abs(centre[1]) <= 90 and abs(centre[0]) <= 180
    return curves.circle(centre, radius) if is_sound else (centre,)


def _lat_first(pairs: Any) -> Path:
    return tuple((lon, lat) for lat, lon in map(as_position, pairs))
