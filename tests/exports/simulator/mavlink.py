"""ArduCopter and PX4, by their documented rules, from their default parameters."""

import json
import math
from typing import NamedTuple

import numpy as np
from pyproj import Geod

from tests.exports.simulator.flying import Point, Program, angle_between

WAYPOINT, LOITER_TIME, LAND, TAKEOFF, SPEED, DIGICAM, TRIGGER_DISTANCE, CAPTURE = 16, 19, 21, 22, 178, 203, 206, 2000

COPTER_IN_METRES = {  # the name since 4.7: the one before, which is in centimetres, and the default
    "WP_SPD": ("WPNAV_SPEED", 10),
    "WP_SPD_UP": ("WPNAV_SPEED_UP", 2.5),
    "WP_SPD_DN": ("WPNAV_SPEED_DN", 1.5),
    "WP_ACC": ("WPNAV_ACCEL", 2.5),
    "WP_ACC_Z": ("WPNAV_ACCEL_Z", 1),
    "WP_RADIUS_M": ("WPNAV_RADIUS", 2),
    "LAND_SPD_MS": ("LAND_SPEED", 0.5),
    "LAND_SPD_HIGH_MS": ("LAND_SPEED_HIGH", 0),
    "LAND_ALT_LOW_M": ("LAND_ALT_LOW", 10),
    "RTL_ALT_M": ("RTL_ALT", 15),
}
COPTER = {"RALLY_LIMIT_KM": 0.3, "RALLY_INCL_HOME": 1, "RTL_CONE_SLOPE": 3, "FENCE_ENABLE": 0, "FENCE_TYPE": 7}
PX4 = {
    **{"MPC_XY_CRUISE": 5, "MPC_XY_VEL_MAX": 12, "MPC_ACC_HOR": 3, "MPC_JERK_AUTO": 4, "MPC_ACC_DOWN_MAX": 3},
    **{"MPC_Z_V_AUTO_UP": 3, "MPC_Z_VEL_MAX_UP": 3, "MPC_Z_V_AUTO_DN": 1.5, "MPC_Z_VEL_MAX_DN": 1.5},
    **{"MPC_LAND_SPEED": 0.7, "MPC_LAND_ALT1": 10, "MPC_LAND_ALT2": 5, "NAV_ACC_RAD": 10},
    **{"RTL_TYPE": 0, "RTL_RETURN_ALT": 60, "TRIG_MODE": 0},
}


class Item(NamedTuple):
    command: int
    params: list[float]
    lat: float
    lon: float
    height: float


def read_plan(data):
    """The mission, and the rally point's latitude, longitude and height."""
    document = json.loads(data)
    items = [Item(item["command"], item["params"][:4], *item["params"][4:]) for item in document["mission"]["items"]]
    return items, document["rallyPoints"]["points"][0]


def read_waypoints(mission, rally):
    def items(data):
        rows = [list(map(float, line.split("\t"))) for line in data.decode().splitlines()[2:]]  # after home
        return [Item(int(row[3]), row[4:8], *row[8:11]) for row in rows]

    return items(mission), items(rally)[0][2:]


def ardupilot(items, rally, notes, *, version):
    if version >= 4.7:
        values = notes.parameters({name: value for name, (_, value) in COPTER_IN_METRES.items()} | {"WP_JERK": 1})
    else:
        old = notes.parameters({name: 100 * value for name, value in COPTER_IN_METRES.values()} | {"WPNAV_JERK": 1})
        values = {name: old[was] / 100 for name, (was, _) in COPTER_IN_METRES.items()} | {"WP_JERK": old["WPNAV_JERK"]}
    values |= notes.parameters(COPTER)
    if version < 4.5 and items[1].command == SPEED:
        items = [items[0], *items[2:]]
    points = _points(items, values["WP_SPD"], whole_seconds=True)
    if values["FENCE_ENABLE"]:
        assert not int(values["FENCE_TYPE"]) & 3, "the default circle and ceiling end the sortie"
    rates = {item.params[0]: item.params[1] for item in items if item.command == SPEED}

    def turn_radius(point, before, after):
        """It stays within the waypoint's radius."""
        cosine = math.cos(angle_between(before, after) / 2)
        return values["WP_RADIUS_M"] * cosine / max(1 - cosine, 1e-12)

    def landing_speed(above_home, _):
        quick = max(values["LAND_SPD_HIGH_MS"] or values["WP_SPD_DN"], values["LAND_SPD_MS"])
        return np.where(above_home > max(values["LAND_ALT_LOW_M"], 1), quick, values["LAND_SPD_MS"])

    def returning(point):
        lat, lon, height = rally
        to_rally, to_home = _distance(point, lon, lat), _distance(point, *notes.launch)
        if 0 < values["RALLY_LIMIT_KM"] * 1000 < to_rally or (values["RALLY_INCL_HOME"] and to_home < to_rally):
            (lon, lat), height = notes.launch, 0
        height = max(height, values["RTL_ALT_M"])
        if values["RTL_CONE_SLOPE"]:
            height = min(height, _distance(point, lon, lat) * values["RTL_CONE_SLOPE"])
        return lon, lat, max(height, point.height)

    motion = values["WP_ACC"], values["WP_ACC_Z"], values["WP_ACC"] / values["WP_JERK"]
    climb, descent = min(rates.get(2, math.inf), values["WP_SPD_UP"]), rates.get(3, values["WP_SPD_DN"])
    return Program(notes.launch, points, *motion, climb, descent, turn_radius, landing_speed, returning)


def px4(items, rally, notes):
    values = notes.parameters(PX4)
    points = _points(items, values["MPC_XY_CRUISE"], whole_seconds=False)
    for point in points:
        point.speed = min(point.speed, values["MPC_XY_VEL_MAX"])
        point.interval *= values["TRIG_MODE"] == 4
    climb, descent = (min(values[f"MPC_Z_V_AUTO_{way}"], values[f"MPC_Z_VEL_MAX_{way}"]) for way in ("UP", "DN"))

    def turn_radius(point, before, after):
        return values["NAV_ACC_RAD"] / math.tan(angle_between(before[:2], after[:2]) / 2)

    def landing_speed(above_home, _):
        heights = values["MPC_LAND_ALT2"], values["MPC_LAND_ALT1"]
        return np.interp(above_home, heights, (values["MPC_LAND_SPEED"], descent))

    def returning(point):
        lat, lon, ground = rally
        if values["RTL_TYPE"] == 0 and _distance(point, *notes.launch) < _distance(point, lon, lat):
            (lon, lat), ground = notes.launch, 0
        return lon, lat, max(ground + values["RTL_RETURN_ALT"], point.height)

    motion = values["MPC_ACC_HOR"], values["MPC_ACC_DOWN_MAX"], values["MPC_ACC_HOR"] / values["MPC_JERK_AUTO"]
    return Program(notes.launch, points, *motion, climb, descent, turn_radius, landing_speed, returning)


def _points(items, speed, *, whole_seconds):
    """Other commands act once the waypoint before them is reached. The camera is wired to the flight controller."""
    assert (items[0].command, items[-1].command) == (TAKEOFF, LAND)
    points, interval = [], 0.0
    for item in items:
        if item.command in (TAKEOFF, WAYPOINT, LOITER_TIME):
            hold = int(item.params[0]) if whole_seconds else item.params[0]
            halt = hold > 0 or item.command != WAYPOINT
            points.append(Point(item.lon, item.lat, item.height, speed, halt, hold, interval=interval))
        elif item.command == LAND:
            points[-1].halt = True
            points.append(Point(item.lon, item.lat, points[-1].height, speed))
        elif item.command == SPEED and item.params[0] < 2:
            speed = points[-1].speed = item.params[1]
        elif item.command == DIGICAM:
            points[-1].photo = item.lat == 1
        elif item.command == TRIGGER_DISTANCE:
            interval = points[-1].interval = item.params[0]
            points[-1].photo |= item.params[2] == 1
        else:
            assert item.command in (SPEED, CAPTURE), f"command {item.command} is not simulated"
    return points


def _distance(point, lon, lat):
    return Geod(ellps="WGS84").inv(point.lon, point.lat, lon, lat)[2]
