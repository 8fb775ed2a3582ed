"""Straight, level legs from rest to rest, as an autopilot flies them."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from drpe.calibration.timing import STEP, Samples, rate, runs, seconds_of

AT_REST = 1.0  # m/s
LONGEST_PAUSE = 10.0  # seconds; a longer one is a hover that somebody asked for
_SLOWEST, _SHORTEST_CRUISE = 2.0, 3.0  # m/s, and seconds at that speed
_MOST_DETOUR, _MOST_SLOPE, _MOST_RIPPLE = 1.06, 0.1, 0.2


class Leg(NamedTuple):
    span: slice  # from the stop before it, or from the start if that stop was long
    moving: slice
    length: float
    speed: float  # the steady one, over the ground
    ramps: float  # seconds lost to speeding up and braking
    has_pause: bool  # the span begins with one

    @property
    def lost(self) -> float:
        """Seconds beyond length over speed."""
        return seconds_of(self.span) - self.length / self.speed


def find_legs(samples: Samples, between: slice) -> list[Leg]:
    """None at all in a flight by hand, whose pilot's habits say nothing about a mission."""
    speed = samples.speed
    stops = [
        rest for rest in runs(speed < AT_REST) if rest.stop >= between.start - 5 and rest.start <= between.stop + 5
    ]
    legs, under_way, free_from = [], 0.0, between.start
    for before, after in pairwise(stops):
        first = max(before.start, before.stop - round(1 / STEP))
        last = min(after.stop - 1, after.start + round(1 / STEP))
        first, last = (at + int(speed[at:end].argmin()) for at, end in ((first, before.stop), (after.start, last + 1)))
        if speed[first:last].max() < _SLOWEST:
            continue
        under_way += (after.start - before.stop) * STEP
        if not (measured := _measure(samples.part(slice(first, last + 1)))):
            free_from = after.start
            continue
        length, steady, (start, stop), ramps = measured
        moving = slice(max(first + start, free_from), min(first + stop, between.stop))
        has_pause = (moving.start - free_from) * STEP <= LONGEST_PAUSE
        if moving.stop > moving.start:
            span = slice(free_from if has_pause else moving.start, moving.stop)
            legs.append(Leg(span, moving, length, steady, ramps, has_pause))
            free_from = moving.stop
    return legs if _is_a_mission(legs, under_way) else []


def _is_a_mission(legs: list[Leg], under_way: float) -> bool:
    """It is nearly all such legs; or, where corners are cut, a good part is, and all at one speed."""
    if len(legs) < 2:
        return False
    share, speeds = sum(seconds_of(leg.moving) for leg in legs) / under_way, [leg.speed for leg in legs]
    return share >= 0.7 or (share >= 0.3 and len(legs) > 3 and max(speeds) <= 1.25 * min(speeds))


def _measure(samples: Samples) -> tuple[float, float, tuple[int, int], float] | None:
    """The length, the steady speed, where the motion begins and ends, and the time lost to the two ramps.

    A drone at full speed all the way would start late and arrive early. By then the real one has flown v² / 8a
    from the start, and has as much left to the end: that gives the ramps with no threshold on a noisy speed.
    """
    east, north = samples.east - samples.east[0], samples.north - samples.north[0]
    length = float(np.hypot(east[-1], north[-1]))
    is_straight = samples.speed.sum() * STEP <= _MOST_DETOUR * length
    if not length or not is_straight or np.ptp(samples.height) > max(3, _MOST_SLOPE * length) or samples.bridged.any():
        return None
    along, times = (east * east[-1] + north * north[-1]) / length, STEP * np.arange(len(east))
    speed = rate(along, 2)
    middle = speed[(along > length / 4) & (along < 3 * length / 4)]
    if not len(middle):
        return None
    fast = np.flatnonzero(speed >= 0.97 * np.median(middle))
    cruise = slice(fast[0], fast[-1] + 1)
    if seconds_of(cruise) < _SHORTEST_CRUISE or speed[cruise].std() > _MOST_RIPPLE * speed[cruise].mean():
        return None
    steady, offset = np.polyfit(times[cruise], along[cruise], 1)
    if steady < _SLOWEST:
        return None
    leaves, arrives = -offset / steady, (length - offset) / steady
    starting = 4 * max(0.0, np.interp(leaves, times, along)) / steady
    braking = 4 * max(0.0, length - np.interp(arrives, times, along)) / steady
    motion = round((leaves - starting) / STEP), round((arrives + braking) / STEP)
    return length, float(steady), motion, float(starting + braking)
