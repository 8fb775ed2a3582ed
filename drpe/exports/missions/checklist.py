"""What the crew must set and do, because no mission file can carry it."""

import math
from typing import Literal, NamedTuple

from drpe.exports.earth import scenario_of
from drpe.exports.missions.fence import fence_rings
from drpe.exports.missions.flight import return_height
from drpe.exports.missions.mavlink import mission_items
from drpe.exports.options import AUTOPILOTS, DJI_MODELS, Autopilot, ExportOptions
from drpe.model.plan import Plan

Aircraft = Autopilot | Literal["dji", "litchi"]

_MISSION_ITEMS = {"ardupilot": 700, "px4": 500}  # what a common board stores
_DJI_WAYPOINTS = 100  # controllers are reported to struggle with more
_TIGHT_MARGIN = 10.0  # metres; aircraft cut corners by about this much


class Checklist(NamedTuple):
    title: str
    items: list[str]


def crew_checklist(plan: Plan) -> Checklist:
    scenario = scenario_of(plan)
    items = [
        "Fit a full battery, and load the files with this sortie's number.",
        "Arm at the sortie's launch point and nowhere else: every height in the file is counted from there.",
        "Compare the wind with the plan's. If it is stronger, or from another side, plan again.",
        "A failsafe or Return flies a straight line that was not checked against hills or no-fly zones.",
    ]
    if not scenario.rover.stationary:
        items += [
            "The rover leaves as the take-off begins. Avoid a return to the launch point: nobody will be there.",
            "The wait above the meeting point is a timer. Make sure that the ground is clear before it runs out.",
        ]
    if scenario.no_fly and scenario.rules.zone_margin < _TIGHT_MARGIN:
        items.append(f"Detours pass only {scenario.rules.zone_margin:g} m from no-fly zones, and aircraft cut corners.")
    return Checklist("Before every sortie", items)


def aircraft_checklist(plan: Plan, options: ExportOptions, aircraft: Aircraft) -> Checklist:
    if aircraft == "dji":
        return Checklist(f"DJI Pilot 2, {DJI_MODELS[options.dji_model]}", _dji_pilot(plan) + _any_dji(plan))
    if aircraft == "litchi":
        return Checklist("Litchi", _litchi(plan) + _any_dji(plan))
    settings = _ardupilot(plan) if aircraft == "ardupilot" else _px4(plan)
    return Checklist(AUTOPILOTS[aircraft], settings + _any_mavlink(plan, aircraft))


def _ardupilot(plan: Plan) -> list[str]:
    items = [
        "RALLY_LIMIT_KM = 0 and RALLY_INCL_HOME = 0, so that a return goes to the meeting point.",
        "FS_OPTIONS with bits 0 and 1 set, so that the sortie goes on when a link is lost. Where that is not "
        "allowed, FS_THR_ENABLE = 6 flies straight to the landing.",
        f"BATT_FS_LOW_ACT = 2 (return) and BATT_FS_CRT_ACT = 1 (land). {_battery_warning(plan)}",
    ]
    if scenario_of(plan).terrain:
        items.append(
            "The landing slows down by height above the launch point. For a meeting point that lies higher, fit a "
            "rangefinder or set LAND_SPEED_HIGH as low as LAND_SPEED; the slower descent costs charge."
        )
    if scenario_of(plan).no_fly:
        items.append("FENCE_ENABLE = 1, with polygons chosen in FENCE_TYPE.")
    return items


def _px4(plan: Plan) -> list[str]:
    items = [
        "RTL_TYPE = 1, so that a return goes to the meeting point.",
        "RTL_RETURN_ALT at the sortie's return height.",
        "COM_RCL_EXCEPT with Mission chosen, so that the sortie goes on when the radio is lost. Where that is not "
        "allowed, NAV_RCL_ACT = 2 (return).",
        f"COM_LOW_BAT_ACT = 3 (return when critical, land in an emergency). {_battery_warning(plan)}",
        f"MPC_XY_VEL_MAX at least {_fastest(plan)} m/s, the fastest leg over the ground.",
    ]
    if scenario_of(plan).no_fly:
        items.append("GF_ACTION = 2 (hold) or 3 (return), so that the fence acts.")
    return items


def _any_mavlink(plan: Plan, autopilot: Autopilot) -> list[str]:
    items = [
        "Replace the rally point for every sortie. A .plan holds it; with .waypoints, upload the rally file too.",
        "Point the camera straight down and test its trigger.",
    ]
    if corners := sum(map(len, fence_rings(scenario_of(plan)))):
        items.append(
            f"Upload the fence (in the .plan, or the fence file) and read back all its {corners:,} corners: "
            "small boards store few."
        )
    most = max((len(mission_items(plan, sortie, autopilot)) for sortie in plan.sorties), default=0)
    if most > _MISSION_ITEMS[autopilot]:
        items.append(
            f"The longest mission has {most:,} items, and many boards store about {_MISSION_ITEMS[autopilot]}. "
            "Read it back, and see that it ends with the landing."
        )
    return items


def _dji_pilot(plan: Plan) -> list[str]:
    items = ["After importing, see that the route ends by landing, and goes on when the signal is lost."]
    most = max((len(sortie.path) for sortie in plan.sorties), default=0)
    if most > _DJI_WAYPOINTS:
        items.append(f"The longest route has about {most:,} waypoints. Open it beforehand: controllers can be slow.")
    return items


def _litchi(plan: Plan) -> list[str]:
    return [
        "After every import set Finish Action to Land. The file cannot, and RTH flies back to the launch point.",
        "Set Path Mode to Straight Lines: curved turns skip the photos and the waits.",
        f"Set Max Flight Speed to at least {_fastest(plan)} m/s, and Cruising Speed to the drone's planned speed.",
        "Leave Above Ground off, and do not let the mission end when the signal is lost.",
        "Stay in radio range: Litchi steers newer aircraft from the controller, leg by leg.",
    ]


def _any_dji(plan: Plan) -> list[str]:
    highest = max(map(return_height, plan.sorties), default=0)
    items = [
        "There is no rally point. After take-off, move the home point to the meeting point. Set the return height.",
        f"Allow a height of {highest:,} m, and the whole distance. {_battery_warning(plan)}",
    ]
    if scenario_of(plan).no_fly:
        items.append("The route goes round the no-fly zones, but the file holds no fence.")
    return items


def _battery_warning(plan: Plan) -> str:
    if scenario_of(plan).drone.max_flight_time:
        return "The battery's failsafe must leave room for the whole planned flight time."
    return f"A battery failsafe set above the plan's {plan.reserve:.0%} reserve can cut a sortie short."


def _fastest(plan: Plan) -> int:
    return math.ceil(max((round(point.speed, 2) for sortie in plan.sorties for point in sortie.path), default=0))
