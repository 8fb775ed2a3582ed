"""Works on the bound in a thread of its own, while the search goes on."""

import math
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import count

import numpy as np

from drpe.model.problem import Ints, Problem
from drpe.solvers.bounds.lower_bound import LowerBound
from drpe.solvers.budget import ITERATIONS_PER_SECOND, Budget
from drpe.solvers.greedy import greedy_tour
from drpe.solvers.search import Search

_BOUND_SECONDS = 1e-7  # for each pair of destinations; with less time left than that, the search needs it more
_SHARE = 0.25  # of all cores' time, at most
_LEAST_EFFORT = 3e8  # less proves nothing
_CLOSE = 0.025  # a plan that is proven within this share leaves the programme little to add


def first_bound(search: Search, order: Ints) -> LowerBound | None:
    return search.prove_bound(order) if search.seconds_left > _BOUND_SECONDS * search.costs.n**2 else None


@contextmanager
def proving(search: Search, begin: Callable[[], LowerBound | None]) -> Iterator[None]:
    """Under an iteration limit the effort alone ends it, so that the bound is as repeatable as the plan."""
    budget, tour, abandoned = Budget(search.seconds_left, search.iterations), search.best or (), threading.Event()
    seconds = min(budget.seconds, (budget.iterations or math.inf) / ITERATIONS_PER_SECOND)
    effort, cost = 1e9 * seconds * min(1.0, _SHARE * budget.workers), search.best_cost

    def prove() -> None:
        if (proof := begin()) and effort >= _LEAST_EFFORT and cost > (1 + _CLOSE) * proof.value:
            for bound in proof.tighten(tour, effort, lambda: abandoned.is_set() or search.stopped):
                search.bound = bound

    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(prove)
        try:
            yield
            running.result()
        finally:
            abandoned.set()  # on Ctrl-C, so that the pool can close


def rehearse(problem: Problem) -> None:
    """Runs every kernel of the bound once, which gets it compiled."""
    search, order = Search(problem), np.arange(problem.n_visits)
    tour, launches = greedy_tour(search.costs, order) or (), count(1)
    list(search.prove_bound(order).tighten(tour, _LEAST_EFFORT, lambda: next(launches) > problem.n_rls))
