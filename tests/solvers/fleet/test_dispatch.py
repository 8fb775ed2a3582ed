from dataclasses import replace

import numpy as np
import pytest

from drpe.solvers.fleet.bands import equal_bands
from drpe.solvers.fleet.outcome import outcome_of
from tests.solvers import problems
from tests.solvers.fleet.fleets import judged, random_fleet, searched

KINDS = "plain", "stationary", "radio", "late rover"


@pytest.mark.parametrize("kind", KINDS)
def test_one_team_is_planned_as_ever_and_only_sets_out_later(kind):
    fleet = random_fleet(kind, 0, teams=1)
    (crew,) = fleet.crews
    search = searched("exact", replace(fleet, crews=(crew._replace(ready=40.0),)))
    alone = problems.searched("exact", crew.problem).best_cost - crew.problem.swap_time
    assert judged(search)[1] == pytest.approx(40 + alone)
    assert search.bound == (None if kind == "radio" else pytest.approx(40 + alone))


@pytest.mark.parametrize("kind", KINDS)
def test_exact_owns_up_to_being_exact_for_each_share_only(kind):
    search = searched("exact", random_fleet(kind, 1, teams=3, n=9))
    judged(search)
    assert "only for each team's share" in next(iter(search.caveats))


def test_bands_lie_side_by_side_and_ground_that_is_given_counts_as_work():
    fleet = random_fleet("plain", 0, teams=2, n=60)
    owner = equal_bands(fleet)
    assert np.count_nonzero(np.diff(owner[fleet.across.argsort()])) == 1
    assert 24 <= owner.sum() <= 36
    barred = fleet.crews[1]._replace(may_serve=np.arange(60) >= 25)
    owner = equal_bands(replace(fleet, crews=(fleet.crews[0], barred)))
    assert not owner[:25].any()
    assert 24 <= owner.sum() <= 36


@pytest.mark.parametrize("kind", KINDS)
def test_a_method_of_the_paper_keeps_the_beginning_of_its_tour(kind):
    def order(search):
        return [visit for operation in search.best[0].tour for visit in operation.visits]

    whole = searched("rts", random_fleet(kind, 2, teams=1, n=20))
    for limit in {"deadline": 0.8 * whole.makespan}, {"batteries": len(whole.best[0].tour) - 1}:
        cut = searched("rts", random_fleet(kind, 2, teams=1, n=20, **limit))
        judged(cut)
        assert 0 < len(order(cut)) < 20
        assert order(cut) == order(whole)[: len(order(cut))]


def test_holds_count_against_the_deadline():
    def keep_apart(tours):
        return tuple((50.0 * k,) * len(tour) for k, tour in enumerate(tours))

    deadline = searched("rts", random_fleet("plain", 3, n=20)).makespan
    search = searched("rts", random_fleet("plain", 3, n=20, deadline=deadline), keep_apart=keep_apart)
    assert judged(search)[0] < search.fleet.goal.weights.sum()
    assert search.best[1].holds == (50.0,) * len(search.best[1].tour) != ()
    assert search.outcome == outcome_of(search.fleet, search.best)
