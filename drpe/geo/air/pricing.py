"""The matrices of the flights between a sky's places."""

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from drpe.geo.air.detours import CHARGE, STRAY, TIME
from drpe.geo.air.hops import BEYOND_RANGE, hops_over, least_current, least_seconds, level_hops
from drpe.geo.air.near import affordable_neighbours
from drpe.geo.air.sky import Sky
from drpe.geo.air.walls import block_hops
from drpe.model.blocks import blocks, empty_matrix, on_all_cores
from drpe.model.problem import Bools, Floats

_UNINVITING = 3.0  # times its level time, so that orders avoid an unpriced leg but still know far from near


class Prices(NamedTuple):
    time: Floats  # [node, node]
    charge: Floats
    stray: NDArray[np.float32] | None  # how far a leg leaves its straight line; None if not asked for, or none does


def neighbours_of(sky: Sky) -> int | None:
    """How many of its nearest each place has legs to; None for all."""
    cell = sky.relief.cell if sky.relief else np.inf
    return affordable_neighbours(sky.places[sky.usable], BEYOND_RANGE * sky.range, cell, len(sky.corners))


def price(sky: Sky, wanted: Bools | None, with_stray: bool) -> Prices:
    """`wanted` is symmetric, and None for all. Any other leg takes more than a battery, so no solver flies it."""
    xy, pause, size = sky.places, sky.pause[: len(sky.places)], len(sky.places)
    time, charge = empty_matrix(size, size), empty_matrix(size, size)
    x, y = xy.T.copy()
    on_all_cores(partial(level_hops, sky.flyer, x, y, pause, time, charge), size, size)
    for costs in time, charge:
        costs[~sky.usable], costs[:, ~sky.usable] = np.inf, np.inf
    if not (sky.relief or sky.walls):
        return Prices(time, charge, None)

    in_range = charge <= BEYOND_RANGE * sky.flyer.battery
    in_range |= in_range.T
    if wanted is not None:
        np.multiply(time, _UNINVITING, out=time, where=~wanted)
        np.copyto(charge, np.inf, where=in_range & ~wanted)
    wanted = in_range if wanted is None else in_range & wanted
    if sky.walls:
        block_hops(sky.walls, xy, wanted, time)
    if sky.relief:
        hops_over(sky.relief, sky.flyer, xy, pause, wanted, time, charge)
    blocked = wanted & np.isinf(time)
    charge[blocked] = np.inf
    if not sky.detours:
        return Prices(time, charge, None)
    stray = np.zeros((size, size), np.float32) if with_stray else None
    for origin in np.flatnonzero(blocked.any(axis=1)).tolist():
        targets = np.flatnonzero(blocked[origin])
        ways = sky.detours.ways(origin, targets)
        time[origin, targets], charge[origin, targets] = ways[:, TIME], ways[:, CHARGE]
        if stray is not None:
            stray[origin, targets] = ways[:, STRAY]
    return Prices(time, charge, stray)


def lower_closed(sky: Sky, origins: Floats, time: Floats, charge: Floats) -> None:
    """Gives each leg that is closed to the solvers the least that it could cost."""
    for rows in blocks(*time.shape):
        east, north = (sky.places[:, axis] - origins[rows, axis, None] for axis in (0, 1))
        least, closed = least_seconds(sky.flyer, east, north), np.isinf(charge[rows])
        np.copyto(time[rows], least, where=closed)
        np.copyto(charge[rows], least * least_current(sky.flyer), where=closed)
