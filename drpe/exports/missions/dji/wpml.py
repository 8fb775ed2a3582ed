"""The parts of DJI's WPML that DJI Pilot 2 and DJI Fly share."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple
from xml.etree.ElementTree import Element

from drpe.exports.markup import KML_NAMESPACE, tag, xml_file
from drpe.exports.missions.dji.routes import turn_distances
from drpe.exports.missions.flight import Run, Stop

STOP = "toPointAndStopWithDiscontinuityCurvature"
_PASS = "toPointAndPassWithContinuityCurvature"
HEADING = {"waypointHeadingMode": "followWayline", "waypointHeadingPathMode": "followBadArc"}

Fields = Mapping[str, "str | float | Fields"]

_STRAIGHT_DOWN: Fields = {
    "gimbalHeadingYawBase": "north",
    "gimbalRotateMode": "absoluteAngle",
    "gimbalPitchRotateEnable": 1,
    "gimbalPitchRotateAngle": -90,
    **{f"gimbal{axis}Rotate{part}": 0 for axis in ("Roll", "Yaw") for part in ("Enable", "Angle")},
    "gimbalRotateTimeEnable": 0,
    "gimbalRotateTime": 0,
    "payloadPositionIndex": 0,
}


class Camera(NamedTuple):
    photo: Fields  # the parameters of takePhoto
    runs: Sequence[Run] = ()  # where it is triggered by distance


def document(namespace: str, head: Fields, *folder: Element) -> bytes:
    body = tag("Document", *elements(head), *folder)
    return xml_file(tag("kml", body, **{"xmlns": KML_NAMESPACE, "xmlns:wpml": namespace}))


def placemarks(stops: Sequence[Stop], own: Sequence[Fields], camera: Camera) -> Iterator[Element]:
    """`own` has each stop's height, and whatever else the file wants of it."""
    runs, ends = {run.first: run for run in camera.runs}, {at for run in camera.runs for at in run[:2]}
    numbers = count()
    for index, (stop, turn) in enumerate(zip(stops, turn_distances(stops), strict=True)):
        fields: Fields = {
            "index": index,
            "waypointSpeed": stop.speed,
            "waypointHeadingParam": HEADING,
            "waypointTurnParam": {"waypointTurnMode": _PASS if turn else STOP, "waypointTurnDampingDist": turn},
            "useStraightLine": 1,
            **own[index],
        }
        placemark = tag("Placemark", tag("Point", tag("coordinates", f"{stop.lon:.8f},{stop.lat:.8f}")))
        placemark.extend(elements(fields))
        actions: dict[str, Fields] = {"gimbalRotate": _STRAIGHT_DOWN} if index == 0 else {}
        if stop.photo or index in ends:
            actions["takePhoto"] = camera.photo
        if hold := round(stop.hold, 1):
            actions["hover"] = {"hoverTime": hold}
        if actions:
            placemark.append(_group(next(numbers), index, index, {"actionTriggerType": "reachPoint"}, actions))
        if run := runs.get(index):
            trigger: Fields = {"actionTriggerType": "multipleDistance", "actionTriggerParam": run.interval}
            placemark.append(_group(next(numbers), run.first, run.last, trigger, {"takePhoto": camera.photo}))
        yield placemark


def elements(fields: Fields) -> list[Element]:
    return [
        tag(f"wpml:{name}", *(elements(value) if isinstance(value, Mapping) else [value]))
        for name, value in fields.items()
    ]


def _group(number: int, first: int, last: int, trigger: Fields, actions: Mapping[str, Fields]) -> Element:
    settings: Fields = {
        "actionGroupId": number,
        "actionGroupStartIndex": first,
        "actionGroupEndIndex": last,
        "actionGroupMode": "sequence",
        "actionTrigger": trigger,
    }
    group = tag("wpml:actionGroup", *elements(settings))
    for step, (kind, values) in enumerate(actions.items()):
        action: Fields = {"actionId": step, "actionActuatorFunc": kind, "actionActuatorFuncParam": values}
        group.extend(elements({"action": action}))
    return group
