import time

import pytest

from drpe.solvers.methods import first_plan
from drpe.solvers.methods.first_plan import FirstPlan
from drpe.solvers.search import Search
from tests.solvers.problems import random_problem, searched


@pytest.mark.parametrize("kind", ["plain", "lines", "dear hovering", "late rover"])
def test_it_is_the_plan_of_rts(kind):
    problem = random_problem(kind, 0, n=60, m=6)
    search = Search(problem, deadline=time.perf_counter() + 1e6)
    FirstPlan(search).warn_if_rts_may_be_shorter()
    assert search.best_cost == pytest.approx(searched("rts", problem).best_cost)
    assert not search.caveats


def test_with_no_time_for_that_auto_says_so():
    search = searched("auto", random_problem("plain", 0, n=60, m=6), deadline=0.0)
    assert search.best
    assert "RTS with no limit may find a shorter plan" in "".join(search.caveats)


def test_a_large_mission_gets_the_plan_of_rts_even_with_no_time(monkeypatch):
    problem = random_problem("plain", 0, n=60, m=6)
    greedy = searched("auto", problem, deadline=0.0)
    monkeypatch.setattr(first_plan, "_QUICK_EFFORT", 0)
    monkeypatch.setattr(first_plan, "_LEAST_SECONDS", 1e9)
    search = searched("auto", problem, deadline=0.0)
    assert search.best_cost == pytest.approx(searched("rts", problem).best_cost)
    assert search.best_cost < greedy.best_cost
