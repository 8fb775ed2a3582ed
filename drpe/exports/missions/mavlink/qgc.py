"""QGroundControl plans: a mission, a rally point and a geofence in one file a sortie."""

import math
from typing import Any

from drpe.exports.earth import scenario_of
from drpe.exports.labels.file_names import sortie_file_name
from drpe.exports.labels.notices import notices
from drpe.exports.missions.mavlink.checklist import checklist
from drpe.exports.missions.mavlink.fence import Ring, fence_rings
from drpe.exports.missions.mavlink.items import Frame, Item, home_position, mission_items, rally_position
from drpe.exports.missions.pilot_notes import pilot_notes
from drpe.exports.options import Autopilot, ExportOptions
from drpe.exports.text import json_file
from drpe.model.plan import Plan
from drpe.model.timeline import Sortie

_FIRMWARE = {"ardupilot": 3, "px4": 12}
_QUADCOPTER = 2
_RELATIVE_ALTITUDE = 1


def write(plan: Plan, options: ExportOptions) -> dict[str, bytes]:
    autopilot = options.autopilot
    files = pilot_notes(plan, options, autopilot, checklist(plan, options))
    for sortie in plan.sorties:
        document = _document(plan, sortie, autopilot, fence_rings(plan, [sortie]))
        files[sortie_file_name(plan, sortie, autopilot, ".plan")] = json_file(document, indent=2)
    return files


def _document(plan: Plan, sortie: Sortie, autopilot: Autopilot, fence: list[Ring]) -> dict[str, Any]:
    speed = max(1, round(scenario_of(plan).drone.speed))  # only an editing default; Mission Planner wants it whole
    return {
        "fileType": "Plan",
        "version": 1,
        "groundStation": "drpe",
        "notes": [str(notice) for notice in notices(plan)],  # for people; not part of QGroundControl's format
        "mission": {
            "version": 2,
            "firmwareType": _FIRMWARE[autopilot],
            "vehicleType": _QUADCOPTER,
            "globalPlanAltitudeMode": _RELATIVE_ALTITUDE,
            "cruiseSpeed": speed,
            "hoverSpeed": speed,
            "plannedHomePosition": home_position(sortie),
            "items": [_item(number, item) for number, item in enumerate(mission_items(plan, sortie, autopilot), 1)],
        },
        "geoFence": {
            "version": 2,
            "circles": [],
            "polygons": [
                {"version": 1, "inclusion": False, "polygon": [[round(lat, 7), round(lon, 7)] for lon, lat in ring]}
                for ring in fence
            ],
        },
        "rallyPoints": {"version": 2, "points": [rally_position(plan, sortie, autopilot)]},
    }


def _item(number: int, item: Item) -> dict[str, Any]:
    fields: dict[str, Any] = {
        "type": "SimpleItem",
        "doJumpId": number,
        "command": item.command,
        "frame": item.frame,
        "autoContinue": True,
        "params": [None if math.isnan(value) else value for value in (*item.params, *item.position)],
    }
    if item.frame == Frame.ABOVE_HOME:
        fields |= {"Altitude": item.position[2], "AltitudeMode": _RELATIVE_ALTITUDE, "AMSLAltAboveTerrain": None}
    return fields
