"""A point mass that flies a route over hills and through wind.

This package is no real autopilot. It imports nothing from drpe, and knows a mission only from its files.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from pyproj import Proj

STEP = 0.5  # metres between samples
SPOOL_UP, TOUCH_DOWN = 2.0, 1.0  # seconds on the ground with the motors running


class Aircraft(NamedTuple):
    """What is true of the machine, whatever a file says. The rates count only where nothing can set them."""

    capacity: float
    hovering: float
    cruising: float
    cruise_speed: float
    charge_a_metre_up: float
    acceleration: float
    climb: float
    descent: float
    slow_height: float
    slow_speed: float
    shutter: float  # seconds that the camera needs between two pictures


class World(NamedTuple):
    ground: Callable  # of longitudes and latitudes
    wind: tuple[float, float]  # the air's velocity, east and north


@dataclass
class Point:
    lon: float
    lat: float
    height: float  # above the launch point
    speed: float  # level, on the leg that leaves it
    halt: bool = False
    hold: float = 0.0
    photo: bool = False
    interval: float = 0.0  # metres between pictures, on the leg that leaves it
    turn: float = 0.0  # metres before it at which the turn may begin


@dataclass
class Program:
    """A mission as its autopilot has understood it."""

    launch: tuple[float, float]
    points: list[Point]
    acceleration: float
    vertical_acceleration: float
    easing: float  # seconds that a limit on the jerk adds between two halts
    climb: float
    descent: float
    turn_radius: Callable  # of a point, and the directions of the legs into and out of it
    landing_speed: Callable  # of the heights above the launch point and above the ground
    returning: Callable  # from a point: the longitude, latitude and height of the failsafe's straight line
    seconds_between_pictures: float = 0.0


@dataclass
class Flight:
    seconds: float = 0.0
    charge: float = 0.0
    clearance: float = math.inf  # the least, before the drone is above its landing
    touchdown: float = 0.0  # m/s
    landed: tuple[float, float] = (0.0, 0.0)
    halts: list = field(default_factory=list)  # longitude and latitude
    pictures: list = field(default_factory=list)  # longitude, latitude, height above the ground, course in radians


def fly(aircraft, world, program):
    chart = Proj(proj="aeqd", lon_0=program.launch[0], lat_0=program.launch[1], ellps="WGS84")
    points = [Point(*program.launch, 0.0, 1.0, halt=True), *program.points]
    corners = np.array([(*chart(point.lon, point.lat), point.height) for point in points])
    track, speeds, at_point = _speed_profile(program, points, corners)
    steps = np.diff(track, axis=0)
    seconds = 2 * np.linalg.norm(steps, axis=1) / (speeds[1:] + speeds[:-1])
    airspeeds = np.linalg.norm(steps / seconds[:, None] - (*world.wind, 0), axis=1)
    moving = seconds @ _current(aircraft, airspeeds) + aircraft.charge_a_metre_up * steps[:, 2].clip(0).sum()

    lon, lat = chart(*track[:, :2].T, inverse=True)
    ground = world.ground(lon, lat) - world.ground(*program.launch)
    above = track[:, 2] - ground
    heights = np.arange(above[-1], 0, -0.01)
    sinking = program.landing_speed(heights + ground[-1], heights)
    holds = np.zeros(len(track))
    np.add.at(holds, at_point, [point.hold + program.easing * point.halt for point in points])
    at_rest = SPOOL_UP + holds.sum() + np.sum(0.01 / sinking) + TOUCH_DOWN
    level = np.flatnonzero(np.hypot(*steps[:, :2].T) > np.abs(steps[:, 2]) / 20)

    clock = np.r_[0, np.cumsum(seconds)] + np.cumsum(holds)
    taken = _when_ready(_triggers(program, points, at_point, track, clock), clock, aircraft.shutter)
    courses = np.arctan2(steps[:, 0], steps[:, 1])[level]
    course_at = courses[np.searchsorted(level, taken).clip(max=len(level) - 1)]
    return Flight(
        seconds=seconds.sum() + at_rest,
        charge=moving + at_rest * _current(aircraft, math.hypot(*world.wind)),
        clearance=above[level].min(),
        touchdown=sinking[-1],
        landed=(lon[-1], lat[-1]),
        halts=[(point.lon, point.lat) for point in points if point.halt],
        pictures=list(zip(lon[taken], lat[taken], above[taken], course_at, strict=True)),
    )


def failsafes(world, program):
    """For each waypoint, where its return ends and how near it comes to the ground."""
    home = world.ground(*program.launch)
    for point in program.points:
        lon, lat, height = program.returning(point)
        under = world.ground(np.linspace(point.lon, lon, 400), np.linspace(point.lat, lat, 400))
        yield (lon, lat), home + height - under.max()


def _current(aircraft, airspeed):
    """Drag goes with the square of the airspeed, and the thrust that it costs with the square of that."""
    return aircraft.hovering + (aircraft.cruising - aircraft.hovering) * (airspeed / aircraft.cruise_speed) ** 4


def _speed_profile(program, points, corners):
    """Samples of the route, the highest speed at each that breaks no limit, and the sample of each point."""
    track, limits, room, at_point, before = [corners[:1]], [np.zeros(1)], [np.zeros(1)], [0], None
    for point, (here, there) in zip(points, pairwise(corners), strict=False):
        length = np.linalg.norm(there - here)
        if point.halt:
            limits[-1][-1] = 0
        if length < 0.02:
            at_point.append(at_point[-1])
            continue
        direction, count = (there - here) / length, max(2, math.ceil(length / STEP))
        run, rise = max(np.hypot(*direction[:2]), 1e-9), max(abs(direction[2]), 1e-9)
        speed = min(point.speed / run, (program.climb if direction[2] > 0 else program.descent) / rise)
        acceleration = min(program.acceleration / run, program.vertical_acceleration / rise)
        corner = math.inf if before is None else program.acceleration * program.turn_radius(point, before, direction)
        limits[-1][-1] = min(limits[-1][-1], speed**2, corner)
        track.append(np.linspace(here, there, count + 1)[1:])
        limits.append(np.full(count, speed**2))
        room.append(np.full(count, 2 * acceleration * length / count))
        at_point.append(at_point[-1] + count)
        before = direction
    limits[-1][-1] = 0
    squares, gain = np.concatenate(limits), np.cumsum(np.concatenate(room))
    speeding_up = np.minimum.accumulate(squares - gain) + gain
    braking = np.minimum.accumulate((squares + gain)[::-1])[::-1] - gain
    return np.concatenate(track), np.sqrt(np.minimum(speeding_up, braking).clip(0)), at_point


def _triggers(program, points, at_point, track, clock):
    """The samples at which the camera is triggered. A trigger by distance counts from where it was switched on."""
    taken = [at for point, at in zip(points, at_point, strict=True) if point.photo]
    flown, due = np.r_[0, np.cumsum(np.hypot(*np.diff(track[:, :2], axis=0).T))], None
    for point, (first, last) in zip(points, pairwise(at_point), strict=False):
        due = (due or flown[first]) if point.interval else None
        while due and due <= flown[last]:
            taken.append(max(first, np.searchsorted(flown, due)))
            due += point.interval
    if program.seconds_between_pictures:
        taken += np.searchsorted(clock, np.arange(0, clock[-1], program.seconds_between_pictures)).tolist()
    return sorted(taken)


def _when_ready(triggers, clock, shutter):
    taken = triggers[:1]
    for at in triggers[1:]:
        if clock[at] - clock[taken[-1]] >= shutter - 0.2:  # the samples are up to that far apart
            taken.append(at)
    return np.array(taken, int)


def angle_between(one, other):
    lengths = np.linalg.norm(one) * np.linalg.norm(other)
    return max(1e-6, math.acos(np.clip(one @ other / lengths, -1, 1))) if lengths > 1e-6 else math.pi - 1e-6
