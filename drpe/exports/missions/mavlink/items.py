"""A sortie as MAVLink mission items, which .plan and .waypoints files both hold.

There is no DO_LAND_START. A failsafe that jumps to it flies a straight slope without climbing first, whereas
without one it goes to the rally point, at the return height.
"""

import math
from collections.abc import Iterator, Sequence
from enum import IntEnum
from itertools import accumulate, pairwise
from typing import NamedTuple

from drpe.exports.earth import scenario_of
from drpe.exports.missions.failsafe import failsafe_of
from drpe.exports.missions.flight import Stop, camera_runs, split_long_legs, stops_of
from drpe.exports.missions.mavlink.rates import rates_of, rise
from drpe.exports.options import Autopilot
from drpe.model.plan import Plan
from drpe.model.timeline import Sortie, Spot

CAPACITY = {"ardupilot": 700, "px4": 500}  # items that a common board stores

_PX4_LONGEST_LEG = 890.0  # older PX4 refuses a mission with a leg over 900 m
_PX4_SHORTEST_HOLD = 0.01  # with none at all, it flies through
_GROUND_SPEED, _CLIMB_SPEED, _DESCENT_SPEED = 1, 2, 3
_SAME_THROTTLE = -1


class Command(IntEnum):
    WAYPOINT = 16
    LOITER_TIME = 19
    LAND = 21
    TAKEOFF = 22
    CHANGE_SPEED = 178
    DIGICAM_CONTROL = 203
    TRIGGER_DISTANCE = 206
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
    # ArduPilot forgets the speed when a mission is paused, so each leg sets its own while there is room for that.
    items = list(_items(plan, sortie, autopilot, repeat_speed=autopilot == "ardupilot"))
    return items if len(items) <= CAPACITY[autopilot] else list(_items(plan, sortie, autopilot, repeat_speed=False))


def home_position(sortie: Sortie) -> tuple[float, float, float]:
    return _at(sortie.launch_spot, sortie.launch_spot.ground)


def rally_position(plan: Plan, sortie: Sortie, autopilot: Autopilot) -> tuple[float, float, float]:
    """The meeting point. Its altitude is the ground to PX4, and the height to fly at to ArduPilot."""
    return _at(sortie.land_spot, rise(sortie) if autopilot == "px4" else failsafe_of(plan, sortie).above_launch)


def _items(plan: Plan, sortie: Sortie, autopilot: Autopilot, *, repeat_speed: bool) -> Iterator[Item]:
    rates, stops, px4 = rates_of(plan), stops_of(plan, sortie), autopilot == "px4"
    stops = split_long_legs(stops, _PX4_LONGEST_LEG) if px4 else _in_whole_seconds(stops)
    # PX4 takes a yaw of 0 as "face north" and NaN as "face the way ahead"; ArduPilot can refuse NaN.
    yaw = math.nan if px4 else 0
    triggers = {at: far for run in camera_runs(plan, stops) for at, far in ((run.first, run.interval), (run.last, 0))}

    yield Item(Command.TAKEOFF, Frame.ABOVE_HOME, (0, 0, 0, yaw), _airborne(stops[0]))
    photos = 0
    for index, stop in enumerate(stops):  # the first too: before 4.5, ArduPilot drops a speed set after the take-off
        yield _waypoint(stop, yaw, px4=px4)
        if index == 0 and not px4:
            yield from (_speed(_CLIMB_SPEED, rates.climb), _speed(_DESCENT_SPEED, rates.descent))
        if stop.photo:
            photos += 1
            yield Item(Command.DIGICAM_CONTROL, position=(1, 0, 0))
            if px4:  # a wired camera answers only to the one, and a MAVLink camera may answer only to the other
                yield Item(Command.IMAGE_START_CAPTURE, params=(0, 0, 1, photos))
        if index in triggers:
            yield Item(Command.TRIGGER_DISTANCE, params=(triggers[index], 0, 1, 0))  # and one picture at once
        if index < len(stops) - 1 and (repeat_speed or index == 0 or stop.speed != stops[index - 1].speed):
            yield _speed(_GROUND_SPEED, stop.speed)
    # A landing goes slowly below a height that is counted from the launch point, so the way down is a leg of its own.
    low = stops[-1]._replace(height=rise(sortie) + rates.slow_height)
    if scenario_of(plan).terrain and low.height < min(stops[-1].height, rates.slow_below) - 1:
        yield Item(Command.WAYPOINT, Frame.ABOVE_HOME, (0, 0, 0, yaw), _airborne(low))
    yield Item(Command.LAND, Frame.ABOVE_HOME, (0, 0, 0, yaw), _at(sortie.land_spot, rise(sortie)))


def _in_whole_seconds(stops: Sequence[Stop]) -> list[Stop]:
    """ArduPilot cuts the fraction off a hold. Each is carried to the next, so that the sortie keeps its time."""
    totals = [0, *(math.floor(total + 1e-6) for total in accumulate(stop.hold for stop in stops))]
    return [stop._replace(hold=after - before) for stop, (before, after) in zip(stops, pairwise(totals), strict=True)]


def _waypoint(stop: Stop, yaw: float, *, px4: bool) -> Item:
    """ArduPilot flies through a waypoint without a hold, but stops for a loiter of no time."""
    hold = max(round(stop.hold, 2), _PX4_SHORTEST_HOLD) if px4 and stop.halt else stop.hold
    command = Command.LOITER_TIME if stop.halt and not hold else Command.WAYPOINT
    return Item(command, Frame.ABOVE_HOME, (hold, 0, 0, yaw), _airborne(stop))


def _speed(kind: int, speed: float) -> Item:
    return Item(Command.CHANGE_SPEED, params=(kind, speed, _SAME_THROTTLE, 0))


def _airborne(stop: Stop) -> tuple[float, float, float]:
    return _at(stop, round(stop.height, 2) or 0.1)  # ArduPilot reads an altitude of zero as "stay as high as you are"


def _at(place: Spot | Stop, altitude: float) -> tuple[float, float, float]:
    return round(place.lat, 7), round(place.lon, 7), round(altitude, 2)
