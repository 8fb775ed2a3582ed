"""LIMOP (after Bouman, Agatz and Schmidt): the optimum with few destinations in each sortie."""

import numpy as np

from drpe.solvers.methods.exact import refuse_if_too_large
from drpe.solvers.neighbourhood.best import improve
from drpe.solvers.ordering.shortest import starting_order
from drpe.solvers.search import Search

_MOST_VISITS = 2


def solve(search: Search) -> None:
    refuse_if_too_large(search, "limop")
    n = search.problem.n_visits
    improve(search, starting_order(search), min(4, n), _MOST_VISITS)
    improve(search, np.arange(n), n, _MOST_VISITS, show_progress=True)
