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
from drpe.model.blocks import blocks
from drpe.model.problem import Floats, Ints, Problem
from drpe.solvers.costs import NEVER, Costs

Singles = np.ndarray  # of float32, for half the memory, and always rounded down

_PRICE_FACTOR = 3.0  # a battery is priced at this many stops
_MOST_WORK = 2e8  # pairs of destinations, times the RLs tried between them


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
    timed = _legs(costs, 0.0, stop.time)
    priced = _legs(costs, stop.price, stop.time + stop.price * (1 - stop.gain)) if stop.time else timed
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


def _legs(costs: Costs, price: float, stop_cost: float) -> Legs:
    n = costs.n

    def priced(rows: slice, columns: slice) -> Floats:
        legs = np.multiply(costs.charge[rows, columns], price, dtype=float, order="C")
        legs += costs.time[rows, columns]
        return legs

    up, between, last = priced(slice(n, None), slice(n)), np.empty((n, n), np.float32), np.empty(n)
    tried = max(4, math.ceil(_MOST_WORK / (n * (n + len(costs.carry)))))
    carried, launched = _min_plus(costs.carry, tried), _min_plus(up, tried)
    for rows in blocks(n, n):
        down = priced(rows, slice(n, None)) + costs.turnaround
        between[rows] = rounded_down(np.minimum(priced(rows, slice(n)), launched(carried(down - stop_cost))))
        last[rows] = (down + costs.carry[:, costs.target]).min(axis=1)
    up += costs.carry[costs.start, :, None]
    return Legs(up.min(axis=0), between, last)


def _min_plus(right: Floats, tried: int) -> Callable[[Floats], Floats]:
    """A lower bound on products: exact for the `tried` least entries of each row, and optimistic for the rest."""
    least = right.min(axis=0)

    def times(left: Floats) -> Floats:
        ranked = left.argpartition(min(tried, len(right) - 1), axis=1)
        untried = left[np.arange(len(left)), ranked[:, tried]] if tried < len(right) else np.full(len(left), np.inf)
        product = untried[:, None] + least
        _lower(product, left, right, ranked[:, :tried].copy())
        return product

    return times


@kernel
def _lower(product: Floats, left: Floats, right: Floats, chosen: Ints) -> None:
    for row in range(len(product)):
        for k in chosen[row]:
            out, offset, others = product[row], left[row, k], right[k]
            for column in range(len(out)):
                out[column] = min(out[column], offset + others[column])
