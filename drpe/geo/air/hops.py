"""The time and charge of straight hops, from rest to rest."""

import math
from typing import Any, NamedTuple

import numpy as np

from drpe.compiled import allocating_kernel, inner_kernel, kernel, shared_kernel
from drpe.geo.air.following import profile
from drpe.geo.air.relief import Relief
from drpe.model.motion import CHARGE, SECONDS, fly, ramp_charge, ramp_length, travel_time
from drpe.model.physics import Airframe, cruise_time, current, slope_cost
from drpe.model.problem import Bools, Floats

BEYOND_RANGE = 2.0  # batteries; a hop that costs more than this on the level is never flown

for _function in current, cruise_time, ramp_charge, ramp_length, slope_cost, travel_time:
    inner_kernel(_function)
shared_kernel(fly)


class Flyer(NamedTuple):
    craft: Airframe
    wind: tuple[float, float]
    hovering: float  # the current that holding a position takes
    through: float  # the most speed at a change of slope: infinite, or 0 where the drone stops there
    battery: float


@inner_kernel
def least_seconds(flyer: Flyer, east: Any, north: Any) -> Any:
    """No way between two points that far apart is quicker, whatever its slopes, corners and stops."""
    craft, (wind_east, wind_north) = flyer.craft, flyer.wind
    spare, tailwind = craft.speed**2 - wind_east**2 - wind_north**2, east * wind_east + north * wind_north
    squared = east * east + north * north  # `cruise_time` on the level, in the form that vector instructions take
    cruising = (np.sqrt(tailwind * tailwind + spare * squared) - tailwind) * (1 / spare)
    return np.maximum(cruising, np.sqrt(squared) * (1 / craft.top_speed))


def least_current(flyer: Flyer) -> float:
    """In any flight. A descent draws less than level flight, by as much as its rate allows."""
    craft = flyer.craft
    thrust = math.sqrt(max(0.0, 1 - 2 * craft.drag_per_weight * craft.speed * craft.descent_speed))
    return min(craft.cruise_current, craft.hover_current * thrust**1.5)


@inner_kernel
def level_hop(flyer: Flyer, pause: float, east: float, north: float) -> tuple[float, float]:
    """What `fly` makes of one level step, in closed form. A hop begins with the pause of its origin."""
    craft, length = flyer.craft, math.sqrt(east * east + north * north)
    steady = least_seconds(flyer, east, north)
    airspeed = math.sqrt((east - flyer.wind[0] * steady) ** 2 + (north - flyer.wind[1] * steady) ** 2) / steady
    seconds, charge = steady, current(craft, airspeed, 0.0) * steady
    if craft.acceleration < math.inf:
        seconds = travel_time(length, length / steady, 0.0, 0.0, craft.acceleration)
        ramps = ramp_length(length, length / steady, 0.0, 0.0, craft.acceleration)
        charge += ramp_charge(craft, flyer.hovering, seconds - steady, steady * ramps / length)
    return (seconds + pause, charge + pause * flyer.hovering) if length else (0.0, 0.0)


@kernel
def level_hops(
    flyer: Flyer, x: Floats, y: Floats, pause: Floats, time: Floats, charge: Floats, first: int, end: int
) -> None:
    """Fills these rows of both matrices."""
    for origin in range(first, end):
        times, charges, own_x, own_y, own_pause = time[origin], charge[origin], x[origin], y[origin], pause[origin]
        for to in range(len(x)):
            times[to], charges[to] = level_hop(flyer, own_pause, x[to] - own_x, y[to] - own_y)


@allocating_kernel
def hops_over(
    relief: Relief, flyer: Flyer, xy: Floats, pause: Floats, wanted: Bools, time: Floats, charge: Floats
) -> None:
    """Replaces the level costs of the wanted hops, where they are not blocked."""
    for one in range(len(xy)):
        for other in range(one):
            if wanted[one, other] and time[one, other] < np.inf:
                there, back = hop_over(relief, flyer, xy[other], xy[one], pause[other], pause[one])
                time[other, one], charge[other, one] = there
                time[one, other], charge[one, other] = back


@allocating_kernel
def hop_over(
    relief: Relief, flyer: Flyer, origin: Floats, to: Floats, pause: float, pause_back: float
) -> tuple[tuple[float, float], tuple[float, float]]:
    """There and back along one profile. A hop over unknown ground cannot be flown."""
    waypoints = profile(relief, origin, to)
    count = len(waypoints) - 1
    steps, pace, flown = np.empty((2, count, 3)), np.empty(count + 1), np.empty((count, 4))
    for k in range(count):
        share, rise = waypoints[k + 1, 0] - waypoints[k, 0], waypoints[k + 1, 1] - waypoints[k, 1]
        for axis in range(3):
            steps[0, k, axis] = (to[axis] - origin[axis]) * share if axis < 2 else rise
            steps[1, count - 1 - k, axis] = -steps[0, k, axis]
    return _hop(flyer, pause, steps[0], pace, flown), _hop(flyer, pause_back, steps[1], pace, flown)


@inner_kernel
def _hop(flyer: Flyer, pause: float, steps: Floats, pace: Floats, flown: Floats) -> tuple[float, float]:
    for k in range(len(steps)):
        pace[k] = flyer.through
    pace[0] = pace[len(steps)] = 0.0
    fly(flyer.craft, flyer.wind, flyer.hovering, steps, pace, flown)
    seconds = spent = 0.0
    for k in range(len(steps)):
        seconds, spent = seconds + flown[k, SECONDS], spent + flown[k, CHARGE]
    return (seconds + pause, spent + pause * flyer.hovering) if seconds else (0.0, 0.0)
