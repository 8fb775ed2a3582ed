"""VLSN: the best plan in one neighbourhood, and in the single-depot shifts of its order (the paper, section 3)."""

from collections.abc import Iterator

import numpy as np

from drpe.model.problem import Ints
from drpe.solvers.methods.rts import split_starting_order
from drpe.solvers.neighbourhood.best import improve
from drpe.solvers.search import Search

DEFAULT_P = 4


def solve(search: Search) -> None:
    search_around(search, split_starting_order(search), search.p or DEFAULT_P)


def search_around(search: Search, order: Ints, p: int) -> bool:
    """True if it found a better tour."""
    before = search.best_cost
    improve(search, order, p, show_progress=True)
    if search.problem.start == search.problem.target:
        for shifted in shifts(order, p):
            if not search.stopped:
                improve(search, shifted, p=1)
    return search.best_cost < before


def shifts(order: Ints, p: int) -> Iterator[Ints]:
    """Each of the first p - 1 destinations moved to each of the last p - 1 positions, and the reverse."""
    n = len(order)
    for early in range(min(p - 1, n)):
        for late in range(max(0, n - p + 1), n):
            for source, goal in (early, late), (late, early):
                yield np.insert(np.delete(order, source), goal, order[source])
