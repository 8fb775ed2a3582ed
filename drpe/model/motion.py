"""What speeding up, braking and turning add to a flight.

`fly` and what it calls are plain arithmetic on rows, so that numba can compile them and the replay can use lists.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from drpe.model.physics import Airframe, slope_cost

Step = Sequence[float]  # metres east, north and up
SECONDS, CHARGE, SPEED, LENGTH = range(4)  # of a flown step; the speed is its steady one, along the slope

CORNER_RADIUS = 2.0  # metres before a corner at which an aircraft may begin to turn, as autopilots have it by default


def fly(craft: Airframe, wind: tuple[float, float], hovering: float, steps: Any, pace: Any, flown: Any) -> None:
    """Fills a row of `flown` for each step. `pace` is the most speed at each end of a step, and is lowered to fit.

    A change of speed draws, all through, the greater of the cruise current and `hovering`.
    """
    acceleration = craft.acceleration
    for k in range(len(steps)):
        east, north, up = steps[k][0], steps[k][1], steps[k][2]
        seconds, charge = slope_cost(craft, wind, east, north, up)
        length = math.sqrt(east * east + north * north + up * up)
        flown[k][SECONDS], flown[k][CHARGE], flown[k][LENGTH] = seconds, charge, length
        flown[k][SPEED] = length / seconds if 0 < seconds < math.inf else math.inf
    if acceleration == math.inf:
        return
    for k in range(len(steps)):
        pace[k] = min(pace[k], flown[k][SPEED])
        pace[k + 1] = min(pace[k + 1], flown[k][SPEED], math.sqrt(pace[k] ** 2 + 2 * acceleration * flown[k][LENGTH]))
    for k in range(len(steps) - 1, -1, -1):
        pace[k] = min(pace[k], math.sqrt(pace[k + 1] ** 2 + 2 * acceleration * flown[k][LENGTH]))
        if flown[k][SPEED] < math.inf:
            seconds = travel_time(flown[k][LENGTH], flown[k][SPEED], pace[k], pace[k + 1], acceleration)
            ramps = ramp_length(flown[k][LENGTH], flown[k][SPEED], pace[k], pace[k + 1], acceleration)
            flown[k][CHARGE] += ramp_charge(craft, hovering, seconds - flown[k][SECONDS], ramps / flown[k][SPEED])
            flown[k][SECONDS] = seconds


def travel_time(length: float, speed: float, entry: float, leaving: float, acceleration: float) -> float:
    """From one speed to another that it can reach, never above `speed`. From rest to rest it is L/v + v/a."""
    ends = (entry * entry + leaving * leaving) / 2
    peak = min(speed, math.sqrt(acceleration * length + ends))
    return (2 * peak - entry - leaving) / acceleration + (length - (peak * peak - ends) / acceleration) / peak


def ramp_length(length: float, speed: float, entry: float, leaving: float, acceleration: float) -> float:
    """The part of that way on which the speed changes."""
    return min(length, (speed * speed - (entry * entry + leaving * leaving) / 2) / acceleration)


def ramp_charge(craft: Airframe, hovering: float, lost: float, steady: float) -> float:
    """What ramps add to the charge, if they lose that time on a way that takes `steady` at full speed."""
    return lost * max(craft.cruise_current, hovering) + steady * max(0.0, hovering - craft.cruise_current)


def corner_speeds(steps: Sequence[Step], acceleration: float) -> list[float]:
    """The most speed between each two steps, on an arc that cuts the corner. A change of slope is no corner."""
    speeds = []
    for (east, north, *_), (next_east, next_north, *_) in pairwise(steps):
        turn = abs(math.atan2(east * next_north - north * next_east, east * next_east + north * next_north))
        speeds.append(math.sqrt(acceleration * CORNER_RADIUS / math.tan(turn / 2)) if turn > 1e-3 else math.inf)
    return speeds


def flown_steps(
    craft: Airframe, wind: tuple[float, float], hovering: float, steps: Sequence[Step], pace: Sequence[float]
) -> list[list[float]]:
    flown = [[0.0] * 4 for _ in steps]
    fly(craft, wind, hovering, steps, list(pace), flown)
    return flown
