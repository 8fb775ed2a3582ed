"""The time and charge of every straight hop, from rest to rest."""

from typing import NamedTuple

import numpy as np

from drpe.compiled import allocating_kernel, inner_kernel, shared_kernel
from drpe.geo.air.following import profile
from drpe.geo.air.relief import Relief
from drpe.model.motion import CHARGE, SECONDS, fly, travel_time
from drpe.model.physics import Airframe, cruise_time, current, slope_cost
from drpe.model.problem import Floats

_BEYOND_RANGE = 2.0  # batteries; a hop that costs more than this on the level is never flown

for _function in current, cruise_time, slope_cost, travel_time:
    inner_kernel(_function)
shared_kernel(fly)


class Flyer(NamedTuple):
    craft: Airframe
    wind: tuple[float, float]
    hovering: float  # the current that holding a position takes
    through: float  # the most speed at a change of slope: infinite, or 0 where the drone stops there


@allocating_kernel
def level_hops(flyer: Flyer, xy: Floats, pause: Floats, time: Floats, charge: Floats) -> None:
    """Fills both matrices. A hop begins with the pause of its origin."""
    steps, pace, flown = np.zeros((1, 3)), np.zeros(2), np.zeros((1, 4))
    for origin in range(len(xy)):
        for to in range(len(xy)):
            steps[0, 0], steps[0, 1] = xy[to, 0] - xy[origin, 0], xy[to, 1] - xy[origin, 1]
            time[origin, to], charge[origin, to] = _hop(flyer, pause[origin], steps, pace, flown)


@allocating_kernel
def hops_over(
    relief: Relief, flyer: Flyer, battery: float, xy: Floats, pause: Floats, time: Floats, charge: Floats
) -> None:
    """Replaces the level costs of all hops within range. A hop over unknown ground cannot be flown."""
    most = relief.floor.shape[0] + relief.floor.shape[1]
    steps, pace, flown = np.zeros((most, 3)), np.zeros(most + 1), np.zeros((most, 4))
    for one in range(len(xy)):
        for other in range(one):
            if min(charge[one, other], charge[other, one]) > _BEYOND_RANGE * battery:
                continue
            waypoints = profile(relief, xy[other], xy[one])
            count = len(waypoints) - 1
            for origin, to, sign in ((other, one, 1.0), (one, other, -1.0)):
                east, north = xy[to, 0] - xy[origin, 0], xy[to, 1] - xy[origin, 1]
                for k in range(count):
                    share, row = waypoints[k + 1, 0] - waypoints[k, 0], k if sign > 0 else count - 1 - k
                    steps[row, 0], steps[row, 1] = east * share, north * share
                    steps[row, 2] = sign * (waypoints[k + 1, 1] - waypoints[k, 1])
                time[origin, to], charge[origin, to] = _hop(flyer, pause[origin], steps[:count], pace, flown)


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
