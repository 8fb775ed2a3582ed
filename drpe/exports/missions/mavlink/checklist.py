"""The parameters with which ArduPilot and PX4 fly what was planned, and come back to the meeting point."""

import math

from drpe.exports.earth import scenario_of
from drpe.exports.missions.checklist import Checklist, battery_warning, has_lines
from drpe.exports.missions.failsafe import failsafe_of
from drpe.exports.missions.flight import fastest
from drpe.exports.missions.mavlink.fence import fence_rings
from drpe.exports.missions.mavlink.items import CAPACITY, Command, Item, mission_items
from drpe.exports.missions.mavlink.rates import JERK, rates_of, rise
from drpe.exports.options import AUTOPILOTS, ExportOptions
from drpe.model.motion import CORNER_RADIUS
from drpe.model.plan import Plan
from drpe.model.timeline import Sortie

_HIGHEST_SLOW = 100  # metres; both autopilots limit the height below which they land slowly to about this
_PX4_SLOWEST_LANDING = 0.6
_ALT_WARN = 2  # metres; Mission Planner's default


def checklist(plan: Plan, options: ExportOptions) -> Checklist:
    autopilot = options.autopilot
    missions = {sortie.number: mission_items(plan, sortie, autopilot) for sortie in plan.sorties}
    corners = sum(map(len, fence_rings(plan, plan.sorties)))
    items = _ardupilot(plan, fenced=corners > 0) if autopilot == "ardupilot" else _px4(plan, fenced=corners > 0)
    items += _loading(list(missions.values()), corners)
    if min(map(rise, plan.sorties), default=0) < -10:
        items.append(
            "Without a rangefinder, a failsafe comes down slowly from about the launch point's height. Where the "
            "meeting point lies lower, take over the descent to save the battery."
        )
    room = "Set BRD_SD_MISSION to 64 to store it on the card, or raise" if autopilot == "ardupilot" else "Raise"
    cautions = [
        f"Sortie {number} has {len(mission):,} items, and many boards store about {CAPACITY[autopilot]}. Read it back "
        f"and see that it ends with the landing. {room} the reserve for shorter sorties, if it does not."
        for number, mission in missions.items()
        if len(mission) > CAPACITY[autopilot]
    ]
    by_sortie = {sortie.number: _returning(plan, sortie, px4=autopilot == "px4") for sortie in plan.sorties}
    return Checklist(AUTOPILOTS[autopilot], items, by_sortie, cautions)


def _ardupilot(plan: Plan, *, fenced: bool) -> list[str]:
    rates = rates_of(plan)
    too_high = rates.slow_below > _HIGHEST_SLOW
    motion = [  # the name in centimetres, the name since Copter 4.7 in metres, and the value
        ("WPNAV_SPEED", "WP_SPD", scenario_of(plan).drone.speed),
        ("WPNAV_SPEED_UP", "WP_SPD_UP", rates.climb),
        ("WPNAV_SPEED_DN", "WP_SPD_DN", rates.descent),
        ("WPNAV_ACCEL", "WP_ACC", rates.acceleration),
        ("WPNAV_ACCEL_Z", "WP_ACC_Z", rates.acceleration),
        ("LAND_SPEED", "LAND_SPD_MS", rates.slow_speed),
        ("LAND_SPEED_HIGH", "LAND_SPD_HIGH_MS", rates.slow_speed if too_high else rates.descent),
        ("LAND_ALT_LOW", "LAND_ALT_LOW_M", min(rates.slow_below, _HIGHEST_SLOW)),
    ]
    before = ", ".join(f"{name} = {value * 100:.0f}" for name, _, value in motion if value)
    since = ", ".join(f"{name} = {value:g}" for _, name, value in motion if value)
    items = [
        f"To move as planned, up to Copter 4.6: {before}, WPNAV_JERK = {JERK:g}.",
        f"The same from Copter 4.7, in metres: {since}, WP_JERK = {JERK:g}.",
        "RALLY_LIMIT_KM = 0 and RALLY_INCL_HOME = 0, so that a return goes to the meeting point. "
        "RTL_CONE_SLOPE = 0 and RTL_ALT_TYPE = 0, so that it first climbs to the rally point's height.",
        "FS_OPTIONS with bits 0 and 1 set, so that the sortie goes on when a link is lost. Where that is not "
        "allowed, FS_THR_ENABLE = 1 (return).",
        f"BATT_FS_LOW_ACT = 2 (return) and BATT_FS_CRT_ACT = 1 (land). {battery_warning(plan)}",
    ]
    if fenced:
        return [*items, "FENCE_ENABLE = 1 and FENCE_TYPE = 4. The default type adds a 300 m circle and a ceiling."]
    return [*items, "If a fence is on, see that its circle and its ceiling hold the whole sortie and its return."]


def _px4(plan: Plan, *, fenced: bool) -> list[str]:
    rates, speed = rates_of(plan), scenario_of(plan).drone.speed
    slow_below = min(rates.slow_below, _HIGHEST_SLOW)
    motion = {
        "MPC_XY_VEL_MAX": max(fastest(plan), math.ceil(speed)),
        "MPC_XY_CRUISE": speed,
        "MPC_ACC_HOR": rates.acceleration,
        "MPC_JERK_AUTO": JERK,
        "NAV_ACC_RAD": CORNER_RADIUS,
        **dict.fromkeys(["MPC_TKO_SPEED", "MPC_Z_V_AUTO_UP", "MPC_Z_VEL_MAX_UP"], rates.climb),
        **dict.fromkeys(["MPC_Z_V_AUTO_DN", "MPC_Z_VEL_MAX_DN"], rates.descent),
        "MPC_LAND_SPEED": max(rates.slow_speed, _PX4_SLOWEST_LANDING),
        "MPC_LAND_ALT1": slow_below + 1,
        "MPC_LAND_ALT2": slow_below,
    }
    items = [
        f"To move as planned: {', '.join(f'{name} = {value:g}' for name, value in motion.items() if value)}.",
        "RTL_TYPE = 1, so that a return goes to the meeting point, and RTL_CONE_ANG = 0, so that it climbs first. "
        "Set RTL_RETURN_ALT for each sortie: PX4 counts it from the meeting point.",
        "COM_RCL_EXCEPT with Mission chosen, so that the sortie goes on when the radio is lost. Where that is not "
        "allowed, NAV_RCL_ACT = 2 (return).",
        f"COM_LOW_BAT_ACT = 3 (return when critical, land in an emergency). {battery_warning(plan)}",
    ]
    if has_lines(plan):
        items.append("TRIG_MODE = 4, so that the mission sets the distance between pictures.")
    return [*items, "GF_ACTION = 2 (hold), so that the fence acts."] if fenced else items


def _loading(missions: list[list[Item]], corners: int) -> list[str]:
    items = [
        "Replace the rally point for every sortie. A .plan holds it; with .waypoints, upload the rally file too.",
        "Point the camera straight down and test its trigger.",
    ]
    if corners:
        items.append(
            f"Upload the fence (in the .plan, or the fence file) and read back all its corners, up to {corners:,}: "
            "small boards store few."
        )
    flown = (Command.WAYPOINT, Command.LOITER_TIME)
    heights = [item.position[2] for mission in missions for item in mission if item.command in flown]
    if min(heights, default=math.inf) < _ALT_WARN:
        items.append(
            f"In Mission Planner set Alt Warn to {math.floor(min(heights)) - 1}, or it refuses the waypoints "
            'below the launch point as "Low alt".'
        )
    return items


def _returning(plan: Plan, sortie: Sortie, *, px4: bool) -> str:
    failsafe = failsafe_of(plan, sortie)
    if not px4:
        return f"The rally point holds the return height, {failsafe.above_launch} m above launch."
    setting = f"RTL_RETURN_ALT = {failsafe.above_landing}."
    if rise(sortie) + rates_of(plan).slow_height > _HIGHEST_SLOW:
        return f"{setting} Without a distance sensor PX4 will not slow down for ground this high: land by hand."
    return setting
