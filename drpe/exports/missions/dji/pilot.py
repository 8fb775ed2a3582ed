"""Routes for the enterprise aircraft that DJI Pilot 2 flies.

A .kmz holds the route twice: `template.kml` is what the app edits, and `waylines.wpml` is what the aircraft flies.
"""

from collections.abc import Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element

from drpe.exports.archive import zipped
from drpe.exports.labels.file_names import sortie_file_name
from drpe.exports.labels.notices import headlines
from drpe.exports.markup import tag
from drpe.exports.missions.checklist import Checklist
from drpe.exports.missions.dji.checklist import app_checklist
from drpe.exports.missions.dji.routes import Route, dji_stops, refuse_too_fast, refuse_too_high
from drpe.exports.missions.dji.wpml import HEADING, STOP, Camera, Fields, document, elements, placemarks
from drpe.exports.missions.failsafe import failsafe_of
from drpe.exports.missions.flight import Stop, camera_runs
from drpe.exports.missions.pilot_notes import pilot_notes
from drpe.exports.options import DJI_MODELS, DjiModel, ExportOptions, dji_model_for
from drpe.model.plan import Plan

_APP = "DJI Pilot 2"
_NAMESPACE = "http://www.dji.com/wpmz/1.0.2"
_SLOW_TO_OPEN = 100  # waypoints; controllers are reported to struggle with more, though a route holds 65,536
_LOWEST_CLIMB, _HIGHEST_CLIMB = 2, 1500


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
    "m4e": _Aircraft(99, 0, 88, "visable"),  # DJI's own spelling
    "m4t": _Aircraft(99, 1, 89, "visable,ir"),
    "m30": _Aircraft(67, 0, 52, "wide"),
    "m30t": _Aircraft(67, 1, 53, "wide,ir"),
    "m300": _Aircraft(60, 0, 43, "wide,ir"),
    "m350": _Aircraft(89, 0, 43, "wide,ir"),
}


def write(plan: Plan, options: ExportOptions) -> dict[str, bytes]:
    aircraft = _AIRCRAFT[dji_model_for(plan, options)]
    photo: Fields = {"payloadPositionIndex": 0, "payloadLensIndex": aircraft.lenses, "useGlobalPayloadLensIndex": 0}
    author = "; ".join(["drpe", *headlines(plan)])
    files = pilot_notes(plan, options, "dji", checklist(plan, options))
    for sortie in plan.sorties:
        refuse_too_fast(sortie, _APP)
        refuse_too_high(plan, sortie, _APP, _HIGHEST_CLIMB)
        stops = dji_stops(plan, sortie)
        config = _mission_config(stops, failsafe_of(plan, sortie).above_launch, aircraft)
        camera = Camera(photo, list(camera_runs(plan, stops)))
        template = document(_NAMESPACE, {"author": author, **config}, _template(stops, camera, aircraft))
        files[sortie_file_name(plan, sortie, "dji", ".kmz")] = zipped(
            {"wpmz/template.kml": template, "wpmz/waylines.wpml": document(_NAMESPACE, config, _wayline(stops, camera))}
        )
    return files


def checklist(plan: Plan, options: ExportOptions) -> Checklist:
    items = [
        f"The routes are for the {DJI_MODELS[dji_model_for(plan, options)]}. After importing one, see that it ends by "
        "landing, and goes on when the signal is lost."
    ]
    routes = {sortie.number: Route([dji_stops(plan, sortie)], 0.0) for sortie in plan.sorties}
    if (most := max((len(route.parts[0]) for route in routes.values()), default=0)) > _SLOW_TO_OPEN:
        items.append(f"The longest route has {most:,} waypoints. Open it beforehand: controllers can be slow.")
    return app_checklist(plan, _APP, items, routes, {})


def _mission_config(stops: Sequence[Stop], return_height: int, aircraft: _Aircraft) -> Fields:
    return {
        "missionConfig": {
            "flyToWaylineMode": "safely",
            "finishAction": "autoLand",  # the usual goHome would fly to where the rover no longer is
            "exitOnRCLost": "goContinue",
            "executeRCLostAction": "landing",  # applies once the route has ended, above the meeting point
            "takeOffSecurityHeight": max(stops[0].height, _LOWEST_CLIMB),
            "globalTransitionalSpeed": max(stops[0].speed, 1),
            "globalRTHHeight": max(return_height, _LOWEST_CLIMB),
            "droneInfo": {"droneEnumValue": aircraft.drone, "droneSubEnumValue": aircraft.variant},
            "payloadInfo": {"payloadEnumValue": aircraft.camera, "payloadPositionIndex": 0},
        }
    }


def _template(stops: Sequence[Stop], camera: Camera, aircraft: _Aircraft) -> Element:
    settings: Fields = {
        "templateType": "waypoint",
        "templateId": 0,
        "waylineCoordinateSysParam": {"coordinateMode": "WGS84", "heightMode": "relativeToStartPoint"},
        "autoFlightSpeed": stops[0].speed,
        "globalHeight": stops[0].height,
        "gimbalPitchMode": "manual",
        "globalWaypointHeadingParam": HEADING,
        "globalWaypointTurnMode": STOP,
        "globalUseStraightLine": 1,
    }
    own = {f"useGlobal{setting}": 0 for setting in ("Height", "Speed", "HeadingParam", "TurnParam")}
    # The specification requires an ellipsoid height here, but the height mode says which of the two counts.
    heights = [{"ellipsoidHeight": stop.height, "height": stop.height, **own} for stop in stops]
    payload = elements({"payloadParam": {"payloadPositionIndex": 0, "imageFormat": aircraft.lenses}})
    return tag("Folder", *elements(settings), *placemarks(stops, heights, camera), *payload)


def _wayline(stops: Sequence[Stop], camera: Camera) -> Element:
    settings: Fields = {
        "templateId": 0,
        "executeHeightMode": "relativeToStartPoint",
        "waylineId": 0,
        "autoFlightSpeed": stops[0].speed,
    }
    heights = [{"executeHeight": stop.height} for stop in stops]
    return tag("Folder", *elements(settings), *placemarks(stops, heights, camera))
