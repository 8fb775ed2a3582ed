"""What any plan must spend between two destinations, whether or not it lands between them.

A stop is a landing, a swap and a take-off. A plan with k stops takes at least its relaxed legs and k stop times, and
has k + 1 batteries. Pricing charge in seconds joins the two facts, in the manner of Lagrange. None of this needs the
triangle inequality.
"""

import math
from typing import NamedTuple

import numpy as np

from drpe.compiled import inner_kernel, kernel
from drpe.model.problem import Floats, Ints, Problem
from drpe.solvers.costs import NEVER, Costs

_PRICE_FACTOR = 3.0  # a battery is priced at this many stops
_MOST_WORK = 2e8  # pairs of destinations, times the RLs tried between them


class Legs(NamedTuple):
    first: Floats  # [destination]: from the start
    between: Floats  # [destination, destination]: flown, or by way of a stop, less the stop's own cost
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
    escape = costs.charge[:n, n:].min(axis=1)
    while ((shorter := (costs.charge[:n, :n] + escape).min(axis=1)) < escape).any():
        escape = np.minimum(escape, shorter)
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


def _legs(costs: Costs, price: float, stop_cost: float) -> Legs:
    n = costs.n
    down = costs.time[:n, n:] + costs.turnaround + price * costs.charge[:n, n:]
    up = costs.time_to[:, n:] + price * costs.launch_charge
    between = costs.time[:n, :n] + price * costs.charge[:n, :n]
    tried = max(4, math.ceil(_MOST_WORK / (n * (n + len(costs.carry)))))
    ready = _min_plus(down - stop_cost, costs.carry, tried)
    np.minimum(between, _min_plus(ready, np.ascontiguousarray(up.T), tried), out=between)
    return Legs((up + costs.carry[costs.start]).min(axis=1), between, (down + costs.carry[:, costs.target]).min(axis=1))


def _min_plus(left: Floats, right: Floats, tried: int) -> Floats:
    """A lower bound on the product: exact for the `tried` least entries of each row, and optimistic for the rest."""
    ranked = left.argsort(axis=1)
    untried = left[np.arange(len(left)), ranked[:, tried]] if tried < len(right) else np.full(len(left), np.inf)
    product = untried[:, None] + right.min(axis=0)
    _lower(product, left, right, ranked[:, :tried].copy())
    return product


@kernel
def _lower(product: Floats, left: Floats, right: Floats, chosen: Ints) -> None:
    for row in range(len(product)):
        for k in chosen[row]:
            out, offset, others = product[row], left[row, k], right[k]
            for column in range(len(out)):
                out[column] = min(out[column], offset + others[column])
