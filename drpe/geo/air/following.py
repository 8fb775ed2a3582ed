"""Straight hops over terrain: their height profile."""

import math

import numpy as np

from drpe.compiled import allocating_kernel
from drpe.geo.air.relief import Relief
from drpe.model.problem import Floats

HEADROOM = 10.0  # metres that a straight leg may pass above the least altitude


@allocating_kernel
def profile(relief: Relief, origin: Floats, to: Floats) -> Floats:
    """Rows of share of the way and altitude: few waypoints whose straight legs stay just above the floor.

    From each waypoint it keeps the fan of slopes that clear every sample so far, and goes to the last sample in it.
    """
    steps = max(1, math.ceil(math.hypot(to[0] - origin[0], to[1] - origin[1]) / relief.cell))
    floor = np.empty(steps + 1)
    for step in range(steps + 1):
        column = round((origin[0] + (to[0] - origin[0]) * step / steps - relief.west) / relief.cell)
        row = round((origin[1] + (to[1] - origin[1]) * step / steps - relief.south) / relief.cell)
        floor[step] = relief.floor[row, column]

    waypoints = np.empty((steps + 1, 2))
    waypoints[0, 0], waypoints[0, 1] = 0.0, floor[0] + relief.lift
    count, anchor = 1, 0
    while anchor < steps:
        altitude, lowest, highest, reached = floor[anchor] + relief.lift, -np.inf, np.inf, anchor + 1
        for step in range(anchor + 1, steps + 1):
            rise, run = floor[step] - altitude, step - anchor
            lowest, highest = max(lowest, rise / run), min(highest, (rise + HEADROOM) / run)
            if lowest > highest or math.isnan(rise):
                break
            if lowest <= (rise + relief.lift) / run <= highest:
                reached = step
        anchor = reached
        waypoints[count, 0], waypoints[count, 1] = anchor / steps, floor[anchor] + relief.lift
        count += 1
    return waypoints[:count]
