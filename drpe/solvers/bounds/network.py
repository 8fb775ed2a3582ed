"""The sorties that the linear programme may choose from: every safe one, and a few that are not quite.

Charge is rounded down to whole steps. A sortie may come back to a destination, once it has been far enough away to
forget it (the ng-routes of Baldacci, Mingozzi and Roberti).
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import csgraph_from_dense, dijkstra

from drpe.model.problem import Floats, Ints
from drpe.solvers.bounds.pricing import MEMORY, STEPS, Legs
from drpe.solvers.costs import NEVER, Costs


class Network(NamedTuple):
    legs: Legs
    visit: Ints  # [destination]: the same for its twin
    up_time: Floats  # [RL, destination]
    up_steps: Ints
    down_time: Floats  # [RL, destination]: with the landing and the swap
    down_steps: Ints
    escape_steps: Ints  # [launch RL, destination]: the least that gets the drone down where the rover can be
    landings: list[Ints]  # [launch RL]: where the rover can be before the battery is spent
    least_cost: Floats  # [steps spent]: of a sortie that has spent them before its last leg


def network_of(costs: Costs) -> Network:
    n = costs.n
    time, charge = np.asarray(costs.time, float), np.asarray(costs.charge, float)
    visit = np.minimum(np.arange(n), costs.twin[:n])
    steps = np.where((charge <= 1) & (time < NEVER), np.floor(charge * STEPS), STEPS + 1).astype(np.int64)
    steps[:n, :n][visit[:, None] == visit] = steps[n:, n:] = STEPS + 1
    flown = steps <= STEPS

    backwards = np.where(flown, steps, np.inf).T
    backwards[:n, n:] = np.inf
    way_down = dijkstra(csgraph_from_dense(backwards, null_value=np.inf), indices=np.arange(n, len(time)))[:, :n]
    landings = _landings(costs, time, charge, flown)
    escape = np.array([way_down[rls].min(axis=0, initial=STEPS + 1) for rls in landings], np.int64)

    down_time = time[:n, n:].T + costs.turnaround[:, None]
    drawing = flown[:, :n] & (charge[:, :n] > 0)
    battery_time = np.min(time[:, :n][drawing] / charge[:, :n][drawing], initial=NEVER)
    return Network(
        _legs(time[:n, :n].copy(), steps[:n, :n], visit),
        visit,
        time[n:, :n].copy(),
        steps[n:, :n].copy(),
        down_time,
        steps[:n, n:].T.copy(),
        escape,
        landings,
        down_time.min() + battery_time * np.linspace(0, 1, STEPS + 1),
    )


def _landings(costs: Costs, time: Floats, charge: Floats, flown: np.ndarray) -> list[Ints]:
    """A sortie draws at least what hovering through the whole drive would, and what its legs draw beyond that."""
    n = costs.n
    beyond = np.where(flown, charge - costs.wait_current * time, np.inf)
    thrifty = beyond[:n, :n] < 0
    with np.errstate(divide="ignore"):
        saving = np.max(-beyond[:n, :n][thrifty] / charge[:n, :n][thrifty], initial=0)  # by a whole battery's legs
    ends = np.minimum(beyond[n:, :n].min(axis=1)[:, None] + beyond[:n, n:].min(axis=0), NEVER)
    drawn = costs.wait_current * costs.lateness * costs.drive + ends - saving
    return [np.flatnonzero(row) for row in (drawn <= 1 + 1e-9) & (costs.drive < NEVER)]


def _legs(time: Floats, steps: Ints, visit: Ints) -> Legs:
    n, count = len(visit), int(visit.max()) + 1
    apart = np.full((n, count), np.inf)
    np.minimum.at(apart.T, visit, np.minimum(time, time.T))
    apart[np.arange(n), visit] = -1
    near = apart.argsort(axis=1, kind="stable")[:, :MEMORY].copy()
    bit = np.zeros((n, count), np.int64)
    np.put_along_axis(bit, near, 1 << np.arange(near.shape[1]), axis=1)
    bit = bit[:, visit].copy()
    entangled = (bit[:, near[:, 1:]].any(axis=2).T) & (steps <= STEPS)
    onward = np.where(entangled, -1, steps).argsort(axis=1, kind="stable")
    steps, time = np.take_along_axis(steps, onward, 1), np.take_along_axis(time, onward, 1)
    return Legs(onward, steps, time, entangled.sum(axis=1), near, bit)
