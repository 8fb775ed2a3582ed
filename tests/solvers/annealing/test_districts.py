import threading

import numpy as np
import pytest

from drpe.solvers.annealing import districts
from drpe.solvers.annealing.chain import Schedule
from drpe.solvers.annealing.district import District
from drpe.solvers.annealing.population import Annealer
from drpe.solvers.budget import Budget
from drpe.solvers.costs import cost_of, order_of
from drpe.solvers.greedy import greedy_tour
from drpe.solvers.search import Search
from tests.solvers import naive
from tests.solvers.problems import KINDS, random_problem, searched

MANY = [kind for kind in KINDS if kind != "one destination"]


def poorly_planned(kind, seed, **settings):
    search = Search(random_problem(kind, seed, n=60, m=9), **settings)
    search.offer(greedy_tour(search.costs, np.arange(60)))
    return search


def checked_cost(search, tour):
    problem = search.problem
    assert sorted(np.minimum(order_of(tour), problem.twin[order_of(tour)])) == list(range(problem.n_visits))
    assert naive.makespan(problem, tour) + problem.swap_time == pytest.approx(cost_of(search.costs, tour))
    return cost_of(search.costs, tour)


@pytest.fixture
def small_districts(monkeypatch):
    monkeypatch.setattr(districts, "LARGE", 1)
    monkeypatch.setattr(districts, "_VISITS", 1)
    monkeypatch.setattr(districts, "_LEAST_SORTIES", 2)


@pytest.mark.parametrize("kind", MANY)
def test_what_a_district_gains_the_whole_tour_gains(kind):
    for seed in range(4):
        whole = poorly_planned(kind, seed)
        tour, chosen = whole.best, np.random.default_rng(seed).permutation(len(whole.best))[:6]
        district = District(whole, tour, tuple(tour[k] for k in chosen))
        assert district.put_into(tour) == tour
        before = district.search.best_cost
        Annealer(district.search, Budget(np.inf, iterations=300)).cool(Schedule(1, 0.1), 1)
        gain = before - district.search.best_cost
        assert gain > 0
        assert checked_cost(whole, district.put_into(tour)) == pytest.approx(whole.best_cost - gain)


def test_a_district_whose_surroundings_were_reordered_changes_nothing():
    whole = poorly_planned("plain", 0)
    tour = whole.best
    district = District(whole, tour, (tour[1], tour[4]))
    Annealer(district.search, Budget(np.inf, iterations=300)).cool(Schedule(1, 0.1), 1)
    reordered = (*tour[:2], tour[3], tour[2], *tour[4:])
    assert district.put_into(tour) != tour
    assert district.put_into(reordered) == reordered


@pytest.mark.parametrize("kind", MANY)
def test_districts_shorten_a_tour_keep_it_safe_and_are_repeatable(kind, small_districts):
    first, second = poorly_planned(kind, 0), poorly_planned(kind, 0)
    before = first.best_cost
    for search in first, second:
        districts.anneal_districts(search, Budget(np.inf, iterations=600))
    assert checked_cost(first, first.best) < 0.9 * before
    assert first.best == second.best


def test_with_no_time_a_long_tour_still_beats_rts_and_only_cancel_stops_that(small_districts):
    problem, order, cancel = random_problem("plain", 0, n=200, m=9), np.arange(200), threading.Event()
    hurried = searched("auto", problem, order=order, deadline=0.0)
    assert hurried.best_cost < searched("rts", problem, order=order).best_cost
    assert not hurried.caveats
    cancel.set()
    assert searched("auto", problem, order=order, cancel=cancel).best == greedy_tour(hurried.costs, order)
