"""What any plan must spend between two destinations, whether or not it lands between them.

A stop is a landing, a swap and a take-off. A plan with k stops takes at least its relaxed legs and k stop times, and
has k + 1 batteries. Pricing charge in seconds joins the two facts, in the manner of Lagrange. None of this needs the
triangle inequality.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from drpe.compiled import inner_kernel, kernel
from drpe.model.blocks import blocks, empty_matrix
from drpe.model.problem import Floats, Ints, Problem
from drpe.solvers.costs import NEVER, Costs
from drpe.solvers.nearness import nearest_by_rows

Singles = np.ndarray  # of float32, for half the memory, and always rounded down

_PRICE_FACTOR = 3.0  # a battery is priced at this many stops
_MOST_WORK = 2e8  # pairs of destinations, times the RLs tried between them
_LEAST_TRIED = 13  # the other RLs count as near to everything, which spoils the bound if they are cheap to reach


class Legs(NamedTuple):
    first: Floats  # [destination]: from the start
    between: Singles  # [destination, destination]: flown, or by way of a stop, less the stop's own cost
    last: Floats  # [destination]: to the end of the mission


class Stop(NamedTuple):
    time: float  # the least that one takes
    gain: float  # the most of a battery that it adds
    price: float  # of a battery, in seconds


class Relaxation(NamedTuple):
    stop: Stop
    timed: Legs
    priced: Legs  # time and the price of the charge
    escape_charge: Floats  # [destination]: the least that gets the drone down, by way of any others
    longest_drive: Floats  # [launch RL]: of those that are allowed during a sortie


def least_stop(problem: Problem) -> Stop:
    time = float(problem.landing_time.min() + problem.swap_time + problem.takeoff_time.min())
    gain = max(1e-6, 1 - float(problem.landing_charge.min() + problem.takeoff_charge.min()) / problem.charge_limit)
    return Stop(time, gain, _PRICE_FACTOR * time / gain)


def relax(problem: Problem, costs: Costs) -> Relaxation:
    n, stop = costs.n, least_stop(problem)
    escape, before = costs.charge[:n, n:].min(axis=1).astype(float), np.inf
    while (escape < before).any():
        before = escape.copy()
        for rows in blocks(n, n):
            escape[rows] = np.minimum(escape[rows], (costs.charge[rows, :n] + escape).min(axis=1))
    timed = relaxed_legs(costs, stop, priced=False)
    priced = relaxed_legs(costs, stop, priced=True) if stop.time else timed
    return Relaxation(stop, timed, priced, escape, np.max(costs.drive, axis=1, where=costs.drive < NEVER, initial=0))


@inner_kernel
def least_time(stop: Stop, timed: float, priced: float, charge_spent: float) -> float:
    """Of a way whose relaxed legs add up to at least `timed` and `priced`, with the stops that it needs."""
    if stop.time == 0:
        return timed
    stops = max(0.0, ((priced - timed) / stop.price + charge_spent - 1) / stop.gain - 1e-9)
    whole = np.floor(stops)
    return timed + stop.time * (whole + min(1.0, _PRICE_FACTOR * (stops - whole)))


def rounded_down(values: Floats) -> Singles:
    return (values - np.abs(values) * 2.0**-23).astype(np.float32)


def relaxed_legs(costs: Costs, stop: Stop, *, priced: bool) -> Legs:
    """Their time, and with `priced` the price of their charge as well."""
    n, rls, price = costs.n, len(costs.carry), stop.price * priced
    stop_cost = stop.time + price * (1 - stop.gain)

    def cost(rows: slice, columns: slice) -> Floats:
        legs = np.multiply(costs.charge[rows, columns], price, order="C")
        legs += costs.time[rows, columns]
        return legs

    first, tried = np.full(n, np.inf), max(_LEAST_TRIED, math.ceil(_MOST_WORK / (n * (n + rls))))
    carried = _min_plus(costs.carry, costs.carry, 0.0, rls, tried)
    launched = _min_plus(costs.time[n:], costs.charge[n:], price, n, tried)
    for rows in blocks(rls, n):
        launches = cost(slice(n + rows.start, n + rows.stop), slice(n)) + costs.carry[costs.start, rows, None]
        first = np.minimum(first, launches.min(axis=0))
    between, last = empty_matrix(n, n, np.float32), np.empty(n)
    for rows in blocks(n, n + rls):
        down = cost(rows, slice(n, None)) + costs.turnaround
        between[rows] = rounded_down(np.minimum(cost(rows, slice(n)), launched(carried(down - stop_cost))))
        last[rows] = (down + costs.carry[:, costs.target]).min(axis=1)
    return Legs(first, between, last)


def _min_plus(time: Floats, charge: Floats, price: float, columns: int, tried: int) -> Callable[[Floats], Floats]:
    """A lower bound on products with the first columns of time plus priced charge.

    It is exact for the `tried` least entries of each row, and optimistic for the rest.
    """
    least = time[:, :columns].min(axis=0) + price * charge[:, :columns].min(axis=0)

    def times(left: Floats) -> Floats:
        if tried < len(time):
            ranked = nearest_by_rows(left.__getitem__, left.shape, tried + 1)
            product = np.take_along_axis(left, ranked[:, -1:], 1) + least
        else:
            ranked, product = np.tile(np.arange(len(time)), (len(left), 1)), np.full((len(left), columns), np.inf)
        _lower(product, left, time, charge, price, ranked)
        return product

    return times


@kernel
def _lower(product: Floats, left: Floats, time: Floats, charge: Floats, price: float, chosen: Ints) -> None:
    for row in range(len(product)):
        for k in chosen[row]:
            out, offset, times, charges = product[row], left[row, k], time[k], charge[k]
            for column in range(len(out)):
                out[column] = min(out[column], offset + times[column] + price * charges[column])
