"""Tiny problems that mix the awkward kinds, and every bound that is claimed for them."""

from dataclasses import replace
from itertools import islice

import numpy as np

from drpe.solvers.costs import order_of
from drpe.solvers.search import Search
from tests.solvers.problems import KINDS, random_problem, searched


def tiny_case(seed):
    rng = np.random.default_rng(seed)
    problem = random_problem(KINDS[seed % len(KINDS)], seed, n=int(rng.integers(2, 11)), m=int(rng.integers(1, 8)))
    for name in "flight_time", "flight_charge", "drive_time":
        if rng.random() < 0.25:
            matrix = getattr(problem, name)
            problem = replace(problem, **{name: matrix * rng.uniform(0.4, 1.3, matrix.shape)})
    return replace(problem, rover_margin=rng.choice([problem.rover_margin, 0.15]))


def bounds_and_optimum(problem, most=4):
    """The optimum is that of every safe plan, which the cautious radio rule does not bind."""
    best = searched("exact", replace(problem, radio=None))
    if best.best is None:
        return None
    proof = Search(problem).prove_bound(order_of(best.best))
    return [proof.value, *islice(proof.tighten(best.best, 1e10, lambda: False), most)], best.best_cost
