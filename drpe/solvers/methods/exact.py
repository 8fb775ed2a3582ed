"""The optimum: the neighbourhood of p = n holds every order (the paper, section 4)."""

import numpy as np

from drpe.errors import InputError
from drpe.solvers.methods.rts import split_starting_order
from drpe.solvers.neighbourhood.best import fits, improve
from drpe.solvers.search import Search

_MOST_DESTINATIONS = 18  # beyond it the labels outgrow the memory, however few the RLs


def solve(search: Search) -> None:
    refuse_if_too_large(search, "exact")
    improve(search, split_starting_order(search), p=min(6, search.costs.n_visits))  # a good tour prunes most labels
    prove_optimal(search)


def prove_optimal(search: Search) -> bool:
    n = search.problem.n_visits
    proven = improve(search, np.arange(n), p=n, show_progress=True)
    if proven and not search.problem.cautious:  # otherwise a shorter safe plan may exist
        search.bound = search.best_cost
    return proven


def refuse_if_too_large(search: Search, method: str) -> None:
    n, rls = search.problem.n_visits, search.problem.n_rls
    most = max(size for size in range(1, _MOST_DESTINATIONS + 1) if fits(search.problem, p=size, n=size))
    if n > most:
        raise InputError(
            f"The method {method} cannot finish {n:,} destinations: with {rls:,} meeting points it manages {most}. "
            "Use auto."
        )
