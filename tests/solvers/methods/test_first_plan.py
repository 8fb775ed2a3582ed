import time

import numpy as np
import pytest

from drpe.solvers.costs import cost_of
from drpe.solvers.greedy import greedy_tour
from drpe.solvers.methods.first_plan import FirstPlan
from drpe.solvers.neighbourhood.best import best_within
from drpe.solvers.search import Search
from tests.solvers import naive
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


def test_with_no_time_a_few_rls_are_still_tried_for_the_best_meetings():
    problem, order = random_problem("plain", 0, n=60, m=40), np.arange(60)
    search = searched("auto", problem, order=order, deadline=0.0)
    assert search.best_cost < cost_of(search.costs, greedy_tour(search.costs, order))
    assert naive.makespan(problem, search.best) + problem.swap_time == pytest.approx(search.best_cost)


def test_a_sweep_over_the_nearest_rls_never_claims_to_be_complete():
    search, order = Search(random_problem("plain", 0, n=20, m=12)), np.arange(20)
    few, every = (best_within(search, order, 1, 1e9, 128, nearest=count) for count in (2, 12))
    assert every.complete and not few.complete
    assert every.cost < few.cost < 1e9
