"""RTS (Poikonen and Golden): the best RLs for a fixed order, which is the neighbourhood of p = 1."""

from drpe.model.problem import Ints
from drpe.solvers.greedy import greedy_tour
from drpe.solvers.neighbourhood.best import improve
from drpe.solvers.ordering.shortest import starting_order
from drpe.solvers.search import Search


def solve(search: Search) -> None:
    split_starting_order(search)


def split_starting_order(search: Search) -> Ints:
    """Offers the RTS tour, and returns its order."""
    order = starting_order(search)
    search.offer(greedy_tour(search.costs, order))
    improve(search, order, p=1)
    return order
