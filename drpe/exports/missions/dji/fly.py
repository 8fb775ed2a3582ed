"""Missions for DJI Fly, the app of the consumer aircraft. DJI publishes no format: these follow the app's own files."""

from collections.abc import Sequence

from drpe.exports.archive import zipped
from drpe.exports.earth import scenario_of
from drpe.exports.labels.file_names import part_file_names
from drpe.exports.labels.notices import headlines
from drpe.exports.markup import tag
from drpe.exports.missions.checklist import Checklist
from drpe.exports.missions.dji.checklist import app_checklist
from drpe.exports.missions.dji.routes import Route, dji_stops, in_parts, refuse_too_fast, refuse_too_high
from drpe.exports.missions.dji.wpml import HEADING, Camera, Fields, document, elements, placemarks
from drpe.exports.missions.flight import Stop
from drpe.exports.missions.pilot_notes import pilot_notes
from drpe.exports.options import ExportOptions
from drpe.model.plan import Plan
from drpe.model.timeline import Sortie

_APP = "DJI Fly"
_NAMESPACE = "http://www.uav.com/wpmz/1.0.2"
_CONSUMER_DRONE = 68
_MOST_WAYPOINTS = 200
_HIGHEST = 500
_TIMED_SHOTS = (2, 3, 5, 7, 10)  # seconds; the app has no trigger by distance
_AT_EVERY_WAYPOINT: Fields = {
    "waypointHeadingParam": {
        **HEADING,
        "waypointHeadingAngle": 0,
        "waypointPoiPoint": "0.000000,0.000000,0.000000",
        "waypointHeadingAngleEnable": 0,
        "waypointHeadingPoiIndex": 0,
    },
    "waypointGimbalHeadingParam": {"waypointGimbalPitchAngle": -90, "waypointGimbalYawAngle": 0},
}


def write(plan: Plan, options: ExportOptions) -> dict[str, bytes]:
    files = pilot_notes(plan, options, "dji-fly", checklist(plan, options))
    for sortie in plan.sorties:
        refuse_too_fast(sortie, _APP)
        refuse_too_high(plan, sortie, _APP, _HIGHEST)
        parts = _route(plan, sortie).parts
        for name, part in zip(part_file_names(plan, sortie, "dji-fly", len(parts), ".kmz"), parts, strict=True):
            files[name] = _kmz(plan, part, lands=part is parts[-1])
    return files


def checklist(plan: Plan, options: ExportOptions) -> Checklist:
    items = [
        "The app cannot import. Beforehand, save a small waypoint mission for each file, and copy the file over that "
        "mission's .kmz, under its name, in Android/data/dji.go.v5/files/waypoint.",
        "Do not edit or save it in the app, which would round its corners off.",
        "See that End of Flight is Land (None, for a part that is not the last) and On Signal Lost is Continue. Where "
        "the app does not offer Continue, the drone returns to the home point.",
    ]
    settings, too_fast = {}, []
    for sortie in plan.sorties:
        if speeds := [point.speed for point in sortie.path if point.filming]:
            longest = scenario_of(plan).sight.photo_distance / max(speeds)
            seconds = max((each for each in _TIMED_SHOTS if each <= longest), default=_TIMED_SHOTS[0])
            settings[sortie.number] = f"Start Timed Shot, every {seconds} s, before the mission: the file cannot."
            if seconds > longest:
                too_fast.append(
                    f"Sortie {sortie.number} needs a picture every {longest:.1f} s, and {_APP} takes one every "
                    f"{seconds} s at best, so they overlap less than planned. Record video, or plan a slower flight."
                )
    routes = {sortie.number: _route(plan, sortie) for sortie in plan.sorties}
    listed = app_checklist(plan, _APP, items, routes, settings)
    return listed._replace(cautions=[*listed.cautions, *too_fast])


def _route(plan: Plan, sortie: Sortie) -> Route:
    return in_parts(dji_stops(plan, sortie), _MOST_WAYPOINTS)


def _kmz(plan: Plan, stops: Sequence[Stop], *, lands: bool) -> bytes:
    config: Fields = {
        "missionConfig": {
            "flyToWaylineMode": "safely",
            "finishAction": "autoLand" if lands else "noAction",
            "exitOnRCLost": "goContinue",
            "executeRCLostAction": "goBack",  # to the home point, which the pilot has moved to the meeting point
            "globalTransitionalSpeed": max(stops[0].speed, 1),
            "droneInfo": {"droneEnumValue": _CONSUMER_DRONE, "droneSubEnumValue": 0},
        }
    }
    settings: Fields = {
        "templateId": 0,
        "executeHeightMode": "relativeToStartPoint",
        "waylineId": 0,
        "distance": 0,
        "duration": 0,
        "autoFlightSpeed": stops[0].speed,
    }
    own = [{"executeHeight": stop.height, **_AT_EVERY_WAYPOINT} for stop in stops]
    folder = tag("Folder", *elements(settings), *placemarks(stops, own, Camera({"payloadPositionIndex": 0})))
    template = document(_NAMESPACE, {"author": "; ".join(["drpe", *headlines(plan)]), **config})
    return zipped({"wpmz/template.kml": template, "wpmz/waylines.wpml": document(_NAMESPACE, config, folder)})
