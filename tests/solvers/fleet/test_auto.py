import threading
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from drpe.errors import InfeasibleError
from drpe.solvers.annealing import districts
from drpe.solvers.fleet.dispatch import run
from drpe.solvers.fleet.first_plan import offer_better_bands
from drpe.solvers.fleet.search import FleetSearch
from tests.solvers.fleet.fleets import brute_force, flown, judged, random_fleet, searched

KINDS = "asymmetric", "dear hovering", "stationary", "radio", "late rover", "lines"


@cache
def unlimited_makespan(kind, teams):
    return brute_force(random_fleet(kind, 1, teams, n=3))[1]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("teams", [1, 2])
@pytest.mark.parametrize("find", [False, True])
@pytest.mark.parametrize("limit", [None, "deadline", "batteries"])
def test_tiny_cases_match_brute_force(kind, teams, find, limit):
    limits = {limit: 1 if limit == "batteries" else 0.9 * unlimited_makespan(kind, teams)} if limit else {}
    fleet = random_fleet(kind, 1, teams, n=3, find=find, **limits)
    if (best := brute_force(fleet)) is None:
        with pytest.raises(InfeasibleError, match="Allow at least"):
            searched("auto", fleet, iterations=1500)
        return
    search = searched("auto", fleet, iterations=1500)
    assert judged(search) == pytest.approx(best)
    assert (search.bound or 0) <= best[1] * (1 + 1e-9)


@pytest.mark.parametrize("kind", [*KINDS, "forbidden legs", "coincident", "one RL", "one destination"])
@pytest.mark.parametrize("settings", [{}, {"find": True, "batteries": 3}, {"deadline": 600.0, "batteries": 4}])
def test_unlike_teams_keep_every_rule_and_beat_their_bands(kind, settings):
    fleet = random_fleet(kind, 2, teams=3, n=30, m=5, **settings)
    first, second, third = fleet.crews
    problem, n = third.problem, third.problem.n_destinations
    visit = np.minimum(np.arange(n), problem.twin)
    fewer_rls = np.unique([0, problem.start, problem.target])
    smaller = replace(problem, usable_charge=400.0, radio=None).restricted_to(np.arange(n), fewer_rls)
    crews = first._replace(may_serve=visit % 3 > 0), second, third._replace(problem=smaller, may_serve=visit % 2 > 0)
    fleet = replace(fleet, crews=crews)
    search = searched("auto", fleet, iterations=2000)
    judged(search)
    assert not searched("rts", fleet).outcome.beats(search.outcome)


def test_the_bound_is_near_where_the_work_can_be_shared_evenly():
    search = searched("auto", random_fleet("fast rover", 0, teams=3, n=80, m=12), iterations=5000)
    assert 0.6 * search.makespan < search.bound < search.makespan


def test_a_seed_and_iterations_give_the_same_orders():
    fleet = random_fleet("plain", 0, teams=3, n=40, m=6, find=True, deadline=700.0)
    first, again, other = (searched("auto", fleet, iterations=1000, seed=seed).best for seed in (1, 1, 2))
    assert first == again != other


def test_a_team_that_is_held_up_gets_less_to_do():
    def keep_apart(tours):
        return tuple((300.0 * k, *[0.0] * len(tour))[: len(tour)] for k, tour in enumerate(tours))

    search = searched("auto", random_fleet("fast rover", 0, n=80, m=8), iterations=5000, keep_apart=keep_apart)
    judged(search)
    assert search.best[1].holds[0] == 300
    assert np.ptp(search.outcome.ends) < 30


def test_time_that_is_left_goes_to_the_slightest_weight_but_not_to_none():
    fleet = random_fleet("plain", 0, teams=1, n=12)
    weights = np.r_[1.0, 0.0, np.full(10, 1e-7)]
    deadline = 1.02 * searched("exact", fleet).makespan
    search = searched(
        "auto", replace(fleet, goal=fleet.goal._replace(weights=weights, deadline=deadline)), iterations=3000
    )
    assert sorted(visit for operation in search.best[0].tour for visit in operation.visits) == [0, *range(2, 12)]


def test_a_search_that_is_cancelled_at_once_has_a_whole_plan():
    search = FleetSearch(random_fleet("plain", 0, teams=4, n=100, m=10), cancel=threading.Event())
    search.on_progress = lambda share: search.cancel.set()
    run("auto", search)
    assert judged(search)[0] == search.fleet.goal.weights.sum()


@pytest.mark.parametrize("seed", [0, 2, 4])
def test_once_all_is_found_the_team_takes_the_quickest_way_home(seed):
    search = searched("auto", fleet := random_fleet("basic", seed, teams=1, n=3, m=5, find=True), iterations=1500)
    *earlier, last = search.best[0].tour
    ends = (flown(fleet.crews[0], (*earlier, last._replace(land=rl)), fleet.goal.weights)[0] for rl in range(5))
    assert search.makespan == pytest.approx(min(ends))


@pytest.mark.parametrize("kind", KINDS)
def test_long_bands_are_annealed_before_the_chains_begin(kind, monkeypatch):
    def bands():
        search = FleetSearch(random_fleet(kind, 0, teams=2, n=90, m=6), iterations=1000)
        offer_better_bands(search)
        return judged(search)[1]

    plain = bands()
    monkeypatch.setattr(districts, "LARGE", 1)
    monkeypatch.setattr(districts, "_LEAST_SORTIES", 1)
    assert bands() < plain
