"""DJI WPML routes, for the enterprise aircraft that DJI Pilot 2 flies.

A .kmz holds the route twice: `template.kml` is what the app edits, and `waylines.wpml` is what the aircraft flies.
"""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple
from xml.etree.ElementTree import Element

from drpe.errors import InputError
from drpe.exports.archive import zipped
from drpe.exports.labels.file_names import sortie_file_name
from drpe.exports.labels.notices import headlines
from drpe.exports.markup import KML_NAMESPACE, tag, xml_file
from drpe.exports.missions.flight import Stop, dji_stops, leg_length, return_height
from drpe.exports.missions.pilot_notes import pilot_notes
from drpe.exports.options import DjiModel, ExportOptions
from drpe.model.plan import Plan
from drpe.model.timeline import Sortie

_NAMESPACES = {"xmlns": KML_NAMESPACE, "xmlns:wpml": "http://www.dji.com/wpmz/1.0.2"}
_MOST_WAYPOINTS = 65_536
_LOWEST_CLIMB, _HIGHEST_CLIMB = 2, 1500
_WIDEST_TURN = 2.0  # metres before a corner at which the aircraft may begin to turn
_STOP = "toPointAndStopWithDiscontinuityCurvature"
_PASS = "toPointAndPassWithContinuityCurvature"
_HEADING = {"waypointHeadingMode": "followWayline", "waypointHeadingPathMode": "followBadArc"}

_Fields = Mapping[str, "str | float | _Fields"]


class _Aircraft(NamedTuple):
    drone: int
    variant: int
    camera: int
    lenses: str


_AIRCRAFT: dict[DjiModel, _Aircraft] = {
    "m3e": _Aircraft(77, 0, 66, "wide"),
    "m3t": _Aircraft(77, 1, 67, "wide,ir"),
    "m3d": _Aircraft(91, 0, 80, "wide"),
    "m3td": _Aircraft(91, 1, 81, "wide,ir"),
    "m30": _Aircraft(67, 0, 52, "wide"),
    "m30t": _Aircraft(67, 1, 53, "wide,ir"),
    "m300": _Aircraft(60, 0, 43, "wide,ir"),
    "m350": _Aircraft(89, 0, 43, "wide,ir"),
}


def write(plan: Plan, options: ExportOptions) -> dict[str, bytes]:
    aircraft = _AIRCRAFT[options.dji_model]
    author = "; ".join(["drpe", *headlines(plan)])
    routes = {}
    for sortie in plan.sorties:
        stops = dji_stops(plan, sortie, "DJI Pilot 2")
        _check(sortie, stops)
        config = _mission_config(sortie, stops, aircraft)
        routes[sortie_file_name(plan, sortie, "dji", ".kmz")] = zipped(
            {
                "wpmz/template.kml": _document({"author": author, **config}, _template(stops, aircraft)),
                "wpmz/waylines.wpml": _document(config, _wayline(stops, aircraft)),
            }
        )
    return pilot_notes(plan, options, "dji") | routes


def _check(sortie: Sortie, stops: Sequence[Stop]) -> None:
    if len(stops) > _MOST_WAYPOINTS:
        raise InputError(
            f"Sortie {sortie.number} has {len(stops):,} waypoints, and a DJI route holds {_MOST_WAYPOINTS:,}. "
            "Fly at a constant altitude, which needs fewer, and plan again."
        )
    if return_height(sortie) > _HIGHEST_CLIMB:
        raise InputError(
            f"Sortie {sortie.number} climbs {return_height(sortie):,} m above its launch point, and a DJI route allows "
            f"{_HIGHEST_CLIMB:,} m. Add a meeting point higher up, and plan again."
        )


def _mission_config(sortie: Sortie, stops: Sequence[Stop], aircraft: _Aircraft) -> _Fields:
    return {
        "missionConfig": {
            "flyToWaylineMode": "safely",
            "finishAction": "autoLand",  # the usual goHome would fly to where the rover no longer is
            "exitOnRCLost": "goContinue",
            "executeRCLostAction": "landing",  # applies once the route has ended, above the meeting point
            "takeOffSecurityHeight": max(stops[0].height, _LOWEST_CLIMB),
            "globalTransitionalSpeed": stops[0].speed,
            "globalRTHHeight": max(return_height(sortie), _LOWEST_CLIMB),
            "droneInfo": {"droneEnumValue": aircraft.drone, "droneSubEnumValue": aircraft.variant},
            "payloadInfo": {"payloadEnumValue": aircraft.camera, "payloadPositionIndex": 0},
        }
    }


def _template(stops: Sequence[Stop], aircraft: _Aircraft) -> Element:
    settings: _Fields = {
        "templateType": "waypoint",
        "templateId": 0,
        "waylineCoordinateSysParam": {"coordinateMode": "WGS84", "heightMode": "relativeToStartPoint"},
        "autoFlightSpeed": stops[0].speed,
        "globalHeight": stops[0].height,
        "gimbalPitchMode": "manual",
        "globalWaypointHeadingParam": _HEADING,
        "globalWaypointTurnMode": _STOP,
        "globalUseStraightLine": 1,
    }
    own = {f"useGlobal{setting}": 0 for setting in ("Height", "Speed", "HeadingParam", "TurnParam")}
    # The specification requires an ellipsoid height here, but the height mode says which of the two counts.
    heights = [{"ellipsoidHeight": stop.height, "height": stop.height, **own} for stop in stops]
    payload = _elements({"payloadParam": {"payloadPositionIndex": 0, "imageFormat": aircraft.lenses}})
    return tag("Folder", *_elements(settings), *_placemarks(stops, heights, aircraft), *payload)


def _wayline(stops: Sequence[Stop], aircraft: _Aircraft) -> Element:
    settings: _Fields = {
        "templateId": 0,
        "executeHeightMode": "relativeToStartPoint",
        "waylineId": 0,
        "autoFlightSpeed": stops[0].speed,
    }
    heights = [{"executeHeight": stop.height} for stop in stops]
    return tag("Folder", *_elements(settings), *_placemarks(stops, heights, aircraft))


def _placemarks(stops: Sequence[Stop], heights: Sequence[_Fields], aircraft: _Aircraft) -> list[Element]:
    legs = [0.0, *(leg_length(here, there) for here, there in pairwise(stops)), 0.0]
    placemarks, groups = [], 0
    for index, stop in enumerate(stops):
        actions = _actions(index, stop, aircraft)
        # The plan counts no halt at a plain corner. A leg must be longer than the turns at its two ends.
        turn = 0 if actions else round(min(_WIDEST_TURN, legs[index] / 3, legs[index + 1] / 3), 2)
        fields: _Fields = {
            "index": index,
            **heights[index],
            "waypointSpeed": stop.speed,
            "waypointHeadingParam": _HEADING,
            "waypointTurnParam": {"waypointTurnMode": _PASS if turn else _STOP, "waypointTurnDampingDist": turn},
            "useStraightLine": 1,
        }
        placemark = tag("Placemark", tag("Point", tag("coordinates", f"{stop.lon:.8f},{stop.lat:.8f}")))
        placemark.extend(_elements(fields))
        if actions:
            placemark.append(_action_group(groups, index, actions))
            groups += 1
        placemarks.append(placemark)
    return placemarks


def _actions(index: int, stop: Stop, aircraft: _Aircraft) -> dict[str, _Fields]:
    actions: dict[str, _Fields] = {}
    if index == 0:
        actions["gimbalRotate"] = {
            "gimbalHeadingYawBase": "north",
            "gimbalRotateMode": "absoluteAngle",
            "gimbalPitchRotateEnable": 1,
            "gimbalPitchRotateAngle": -90,
            **{f"gimbal{axis}Rotate{part}": 0 for axis in ("Roll", "Yaw") for part in ("Enable", "Angle")},
            "gimbalRotateTimeEnable": 0,
            "gimbalRotateTime": 0,
            "payloadPositionIndex": 0,
        }
    if stop.photo:
        actions["takePhoto"] = {
            "fileSuffix": f"wp{index + 1}",
            "payloadPositionIndex": 0,
            "payloadLensIndex": aircraft.lenses,
            "useGlobalPayloadLensIndex": 0,
        }
    if hold := round(stop.hold, 1):
        actions["hover"] = {"hoverTime": hold}
    return actions


def _action_group(number: int, index: int, actions: dict[str, _Fields]) -> Element:
    settings: _Fields = {
        "actionGroupId": number,
        "actionGroupStartIndex": index,
        "actionGroupEndIndex": index,
        "actionGroupMode": "sequence",
        "actionTrigger": {"actionTriggerType": "reachPoint"},
    }
    group = tag("wpml:actionGroup", *_elements(settings))
    for step, (kind, values) in enumerate(actions.items()):
        action: _Fields = {"actionId": step, "actionActuatorFunc": kind, "actionActuatorFuncParam": values}
        group.extend(_elements({"action": action}))
    return group


def _elements(fields: _Fields) -> list[Element]:
    return [
        tag(f"wpml:{name}", *(_elements(value) if isinstance(value, dict) else [value]))
        for name, value in fields.items()
    ]


def _document(head: _Fields, folder: Element) -> bytes:
    return xml_file(tag("kml", tag("Document", *_elements(head), folder), **_NAMESPACES))
