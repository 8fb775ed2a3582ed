"""RTS-3NN: RTS again and again, on orders that go on to one of the three nearest destinations at random."""

import numpy as np

from drpe.model.problem import Ints, Problem
from drpe.solvers.methods.baseline import trials
from drpe.solvers.methods.rts import split_starting_order
from drpe.solvers.neighbourhood.best import improve
from drpe.solvers.search import Search


def solve(search: Search) -> None:
    split_starting_order(search)
    rng = np.random.default_rng(search.seed)
    for _ in trials(search):
        improve(search, _random_order(search.problem, rng), p=1)


def _random_order(problem: Problem, rng: np.random.Generator) -> Ints:
    order, left = [problem.n_destinations + problem.start], np.arange(problem.n_destinations)
    while len(left):
        nearest = np.argsort(problem.flight_time[order[-1], left])[:3]
        order.append(left[nearest[rng.integers(len(nearest))]])
        left = left[(left != order[-1]) & (left != problem.twin[order[-1]])]
    return np.array(order[1:])
