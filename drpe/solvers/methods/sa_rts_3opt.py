"""SA-RTS-3OPT: simulated annealing on the order, by exchanges of three arcs, each priced by RTS.

The paper gives no cooling schedule. This one falls geometrically from 1% of the RTS makespan to 0.01%.
"""

import numpy as np

from drpe.model.problem import Ints
from drpe.solvers.methods.baseline import trials
from drpe.solvers.methods.rts import split_starting_order
from drpe.solvers.neighbourhood.best import best_within
from drpe.solvers.search import Search

_HOT, _COLD = 1e-2, 1e-4
_WIDTH = 64


def solve(search: Search) -> None:
    order, rng = split_starting_order(search), np.random.default_rng(search.seed)
    cost = scale = search.best_cost
    if len(order) < 2:
        return
    for share in trials(search):
        candidate = _exchange_three_arcs(order, rng)
        acceptable = cost + rng.exponential(scale * _HOT * (_COLD / _HOT) ** share)
        found = best_within(search, candidate, 1, acceptable, _WIDTH)
        if found.tour:
            order, cost = candidate, found.cost
            search.offer(found.tour)


def _exchange_three_arcs(order: Ints, rng: np.random.Generator) -> Ints:
    head, one, other, tail = np.split(order, np.sort(rng.choice(len(order) + 1, 3, replace=False)))
    middles = (one[::-1], other[::-1]), (other, one), (other, one[::-1]), (other[::-1], one)
    return np.concatenate([head, *middles[rng.integers(4)], tail])
