"""A sortie as MAVLink mission items, which .plan and .waypoints files both hold."""

import math
from enum import IntEnum
from typing import NamedTuple

from drpe.exports.missions.flight import Stop, return_height, split_long_legs, stops_of
from drpe.exports.options import Autopilot
from drpe.model.plan import Plan
from drpe.model.timeline import Sortie, Spot

_PX4_LONGEST_LEG = 890.0  # older PX4 refuses a mission with a leg over 900 m
_GROUND_SPEED = 1
_SAME_THROTTLE = -1


class Command(IntEnum):
    WAYPOINT = 16
    LAND = 21
    TAKEOFF = 22
    CHANGE_SPEED = 178
    LAND_START = 189
    DIGICAM_CONTROL = 203
    IMAGE_START_CAPTURE = 2000
    FENCE_EXCLUSION_VERTEX = 5002
    RALLY_POINT = 5100


class Frame(IntEnum):
    SEA_LEVEL = 0
    NO_POSITION = 2
    ABOVE_HOME = 3


class Item(NamedTuple):
    command: Command
    frame: Frame = Frame.NO_POSITION
    params: tuple[float, float, float, float] = (0, 0, 0, 0)
    position: tuple[float, float, float] = (0, 0, 0)  # latitude, longitude, altitude; or parameters 5 to 7


def mission_items(plan: Plan, sortie: Sortie, autopilot: Autopilot) -> list[Item]:
    """From take-off to the landing at the meeting point. Nothing here ever returns to the launch point."""
    stops = stops_of(plan, sortie)
    if autopilot == "px4":
        stops = split_long_legs(stops, _PX4_LONGEST_LEG)
    # PX4 takes a yaw of 0 as "face north" and NaN as "face the way ahead"; ArduPilot can refuse NaN.
    yaw = math.nan if autopilot == "px4" else 0

    items = [Item(Command.TAKEOFF, Frame.ABOVE_HOME, (0, 0, 0, yaw), _airborne(stops[0]))]
    speed, photos = None, 0
    for index, stop in enumerate(stops[1:], 1):
        if stops[index - 1].speed != speed:
            speed = stops[index - 1].speed
            items.append(Item(Command.CHANGE_SPEED, params=(_GROUND_SPEED, speed, _SAME_THROTTLE, 0)))
        if index == len(stops) - 1:
            items.append(Item(Command.LAND_START))
        items.append(Item(Command.WAYPOINT, Frame.ABOVE_HOME, (round(stop.hold, 1), 0, 0, yaw), _airborne(stop)))
        if stop.photo:
            photos += 1
            items.append(_photo(autopilot, photos))
    items.append(Item(Command.LAND, Frame.ABOVE_HOME, (0, 0, 0, yaw), _at(sortie.land_spot, _rise(sortie))))
    return items


def home_position(sortie: Sortie) -> tuple[float, float, float]:
    return _at(sortie.launch_spot, sortie.launch_spot.ground)


def rally_position(sortie: Sortie, autopilot: Autopilot) -> tuple[float, float, float]:
    """The meeting point. Its altitude is the ground to PX4, and the height to fly at to ArduPilot."""
    return _at(sortie.land_spot, _rise(sortie) if autopilot == "px4" else return_height(sortie))


def _photo(autopilot: Autopilot, number: int) -> Item:
    if autopilot == "px4":
        return Item(Command.IMAGE_START_CAPTURE, params=(0, 0, 1, number))
    return Item(Command.DIGICAM_CONTROL, position=(1, 0, 0))


def _airborne(stop: Stop) -> tuple[float, float, float]:
    return _at(stop, stop.height or 0.1)  # ArduPilot reads an altitude of zero as "stay as high as you are"


def _at(place: Spot | Stop, altitude: float) -> tuple[float, float, float]:
    return round(place.lat, 7), round(place.lon, 7), round(altitude, 2)


def _rise(sortie: Sortie) -> float:
    return sortie.land_spot.ground - sortie.launch_spot.ground
