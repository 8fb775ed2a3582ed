from itertools import permutations

import numpy as np
import pytest

from drpe.solvers.costs import order_of, with_ferries
from drpe.solvers.greedy import greedy_tour
from drpe.solvers.neighbourhood.best import best_within
from drpe.solvers.search import Search
from tests.solvers import naive
from tests.solvers.problems import KINDS, random_problem, searched

pytestmark = pytest.mark.parametrize("kind", KINDS)
SEEDS = range(4)


def makespan(search):
    claimed = search.best_cost - search.problem.swap_time
    assert naive.makespan(search.problem, search.best) == pytest.approx(claimed)
    return claimed


def shuffled(problem, seed):
    return np.random.default_rng(seed).permutation(problem.n_visits)


def shifted(order, p):
    """Each of the first p - 1 destinations at each of the last p - 1 positions, and the reverse."""
    positions = range(len(order))
    for early in positions[: p - 1]:
        for late in positions[::-1][: p - 1]:
            for source, goal in (early, late), (late, early):
                moved = list(order)
                moved.insert(goal, moved.pop(source))
                yield moved


def test_rts_finds_the_best_rls_for_its_order(kind):
    for seed in SEEDS:
        problem = random_problem(kind, seed, n=9, m=4)
        order = shuffled(problem, seed)
        search = searched("rts", problem, order=order)
        assert [min(v, problem.twin[v]) for v in order_of(search.best)] == list(order)
        assert makespan(search) == pytest.approx(naive.best_makespan(problem, [order]))


@pytest.mark.parametrize("p", [2, 3, 4])
def test_vlsn_finds_the_best_plan_in_the_neighbourhood_and_its_shifts(kind, p):
    for seed in SEEDS:
        problem = random_problem(kind, seed)
        order = shuffled(problem, seed)
        orders = [*naive.neighbourhood(order, p), *(shifted(order, p) if problem.start == problem.target else ())]
        assert makespan(searched("vlsn", problem, order=order, p=p)) == pytest.approx(
            naive.best_makespan(problem, orders)
        )


def test_exact_limop_and_auto_find_their_optima_and_the_bound_stays_below(kind):
    for seed in SEEDS:
        problem = random_problem(kind, seed)
        orders = list(permutations(range(problem.n_visits)))
        optimum = naive.best_makespan(problem, orders)
        assert makespan(searched("exact", problem)) == pytest.approx(optimum)
        assert makespan(searched("auto", problem, iterations=100)) == pytest.approx(optimum)
        assert makespan(searched("limop", problem)) == pytest.approx(
            naive.best_makespan(problem, orders, most_visits=2)
        )
        assert bound_of(problem, shuffled(problem, seed)) - problem.swap_time <= optimum + 1e-6


def test_the_bound_stays_below_exact_on_larger_problems(kind):
    for seed in range(12):
        problem = random_problem(kind, seed, n=10, m=1 + seed % 6)
        optimum = searched("exact", problem)
        assert 0 < bound_of(problem, order_of(optimum.best)) <= optimum.best_cost + 1e-6


def test_vlsn_ls_ends_in_a_local_optimum(kind):
    for seed in SEEDS:
        problem = random_problem(kind, seed, n=7)
        search = searched("vlsn-ls", problem, order=shuffled(problem, seed), p=2)
        assert makespan(search) == pytest.approx(
            naive.best_makespan(problem, naive.neighbourhood(order_of(search.best), 2))
        )


@pytest.mark.parametrize("method", ["auto", "vlsn-vnd", "rts-3nn", "sa-rts-3opt"])
def test_the_heuristics_are_safe_and_no_worse_than_rts(kind, method):
    for seed in SEEDS:
        problem = random_problem(kind, seed, n=24, m=5)
        order = shuffled(problem, seed)
        search = searched(method, problem, order=order, iterations=1500 if method == "auto" else 20, p=4)
        assert makespan(search) <= makespan(searched("rts", problem, order=order)) + 1e-6


def test_the_greedy_tour_is_safe(kind):
    for seed in SEEDS:
        problem = random_problem(kind, seed, n=20, m=5)
        tour = greedy_tour(Search(problem).costs, shuffled(problem, seed))
        assert naive.makespan(problem, with_ferries(problem, tour)) == pytest.approx(naive.makespan(problem, tour))
        assert naive.makespan(problem, tour) < np.inf


def test_a_sweep_with_narrow_fronts_claims_completeness_only_if_it_is_the_best(kind):
    for seed in SEEDS:
        problem = random_problem(kind, seed)
        order = shuffled(problem, seed)
        found = best_within(Search(problem), order, p=3, cutoff=1e9, width=1)
        best = naive.best_makespan(problem, naive.neighbourhood(order, 3))
        assert best - 1e-6 <= naive.makespan(problem, found.tour) < (best + 1e-6 if found.complete else np.inf)


def bound_of(problem, order):
    search = Search(problem)
    search.prove_bound(order)
    return search.bound
