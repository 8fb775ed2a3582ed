"""VLSN-VND: a wider neighbourhood whenever it is stuck, and the narrowest again after each improvement."""

from drpe.solvers.costs import order_of
from drpe.solvers.methods.rts import split_starting_order
from drpe.solvers.methods.vlsn import search_around
from drpe.solvers.neighbourhood.best import fits
from drpe.solvers.search import Search

_FIRST_P, _LAST_P = 2, 8


def solve(search: Search) -> None:
    order, p = split_starting_order(search), _FIRST_P
    while p <= (search.p or _LAST_P) and not search.stopped:
        if not fits(search.problem, p):
            search.warn(
                f"The descent ended at p = {p - 1}: a wider neighbourhood of this mission needs too much memory."
            )
            return
        if search_around(search, order, p) and search.best:
            order, p = order_of(search.best), _FIRST_P
        else:
            p += 1
