"""VLSN-LS: VLSN from each improved order, until nothing improves."""

from drpe.solvers.costs import order_of
from drpe.solvers.methods.rts import split_starting_order
from drpe.solvers.methods.vlsn import DEFAULT_P, search_around
from drpe.solvers.search import Search


def solve(search: Search) -> None:
    order = split_starting_order(search)
    while search_around(search, order, search.p or DEFAULT_P) and search.best:
        order = order_of(search.best)
