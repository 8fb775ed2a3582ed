from itertools import permutations

import numpy as np
import pytest
from scipy.sparse.csgraph import minimum_spanning_tree

from drpe.errors import InputError
from drpe.solvers.bounds.held_karp import _parents
from drpe.solvers.ordering.proof import prove
from drpe.solvers.ordering.shortest import flight_times, starting_order
from drpe.solvers.search import Search
from tests.solvers.naive import flight_length
from tests.solvers.problems import random_problem


def shortest(times):
    return min(flight_length(times, order) for order in permutations(range(len(times) - 2)))


@pytest.mark.parametrize("kind", ["plain", "asymmetric", "coincident"])
@pytest.mark.parametrize("n", [1, 2, 3, 4, 7])
def test_the_starting_order_is_the_shortest_on_tiny_problems(kind, n):
    for seed in range(5):
        problem = random_problem(kind, seed, n)
        times = flight_times(problem)
        assert flight_length(times, starting_order(Search(problem))) == pytest.approx(shortest(times))


@pytest.mark.parametrize("kind", ["plain", "no triangle inequality", "forbidden legs"])
@pytest.mark.parametrize("n", [1, 2, 7])
def test_the_proof_finds_the_shortest_order_from_a_poor_one(kind, n):
    for seed in range(4):
        times = flight_times(random_problem(kind, seed, n))
        order = prove(times, np.arange(n), lambda: 60)
        assert sorted(order) == list(range(n))
        assert flight_length(times, order) == pytest.approx(shortest(times))


def test_the_usual_order_is_within_a_percent_of_the_proven_one():
    problem = random_problem("plain", 0, n=50)
    usual, proven = (
        flight_length(flight_times(problem), starting_order(Search(problem, proven_order=p))) for p in (False, True)
    )
    assert proven - 1e-6 <= usual <= 1.01 * proven


def test_a_proof_that_cannot_finish_is_refused():
    with pytest.raises(InputError, match="up to 250"):
        prove(np.ones((302, 302)), np.arange(300), lambda: 1)


def test_the_spanning_tree_is_minimal():
    rng = np.random.default_rng(0)
    edges, penalty = rng.uniform(1, 9, (20, 20)), rng.uniform(0, 2, 20)
    edges += edges.T
    tree = minimum_spanning_tree(edges + penalty + penalty[:, None]).toarray()
    one, other = np.arange(19), _parents(edges.astype(np.float32), penalty)[:-1]
    length, degree = np.sum(edges[one, other] + penalty[one] + penalty[other]), np.bincount(np.r_[one, other])
    assert length == pytest.approx(tree.sum())
    assert list(degree) == list(np.count_nonzero(tree + tree.T, axis=0))
