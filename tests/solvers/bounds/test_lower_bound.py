from dataclasses import replace

import numpy as np
import pytest

from drpe.model.instance import Instance
from drpe.model.planar_site import PlanarSite
from drpe.solvers.bounds import held_karp
from drpe.solvers.bounds.relaxation import Legs, _min_plus
from drpe.solvers.search import Search
from tests.solvers.bounds.cases import bounds_and_optimum, tiny_case
from tests.solvers.problems import KINDS, random_problem, searched


def planar(destinations, rls, battery, rover=0.3):
    drone = {"speed": 1, "max_flight_time": battery}
    return PlanarSite(
        Instance(destinations=destinations, rls=rls, start=0, target=0, drone=drone, rover={"speed": rover})
    ).problem


@pytest.mark.parametrize("seed", range(len(KINDS)))
def test_no_bound_passes_the_optimum(seed):
    bounds, optimum = bounds_and_optimum(tiny_case(seed), most=2)
    assert len(bounds) > 1
    assert max(bounds) <= optimum + 1e-6


def test_it_sees_the_way_back_to_a_lone_base():
    bounds, optimum = bounds_and_optimum(planar([(45, 3 * k) for k in range(-3, 4)], [(0, 0)], battery=98), most=1)
    assert bounds[0] < 0.5 * optimum < 0.9 * optimum < bounds[-1] <= optimum + 1e-6


def test_it_sees_the_drives_into_each_arm():
    arms = [(100, 0), (-100, 0), (0, 100)]
    problem = planar([(x + k, y + 3) for x, y in arms for k in (0, 2)], [(0, 0), *arms], battery=20)
    bounds, optimum = bounds_and_optimum(problem, most=4)
    assert 0.9 * optimum < bounds[-1] <= optimum + 1e-6


def test_penalties_found_on_short_edges_prove_nearly_as_much(monkeypatch):
    points = np.random.default_rng(0).uniform(0, 100, (80, 2))
    apart = np.linalg.norm(points[:, None] - points, axis=2)
    order = np.concatenate(
        [op.visits for op in searched("rts", planar(points.tolist(), [points[0].tolist()], 1e4)).best]
    )

    def ascent(scale=1, like=None):
        legs = Legs(scale * apart[0], (scale * apart).astype(np.float32), scale * apart[0])
        return held_karp.path_bound(legs, np.zeros(80), order, lambda: False, like)

    dense = ascent().value
    monkeypatch.setattr(held_karp, "_MOST_DENSE", 0)
    flown = apart[0, order[0]] + apart[order[:-1], order[1:]].sum() + apart[order[-1], 0]
    assert 0.98 * dense < ascent().value <= flown
    assert 0.98 * dense < ascent(3, like=ascent()).value / 3 <= flown


def test_the_min_plus_product_is_exact_when_all_is_tried_and_optimistic_otherwise():
    left, time, charge = np.random.default_rng(0).random((3, 12, 12))
    exact = (left[:, :, None] + time + 2 * charge).min(axis=1)[:, :9]
    assert _min_plus(time, charge, 2.0, columns=9, tried=12)(left) == pytest.approx(exact)
    assert (_min_plus(time, charge, 2.0, columns=9, tried=2)(left) <= exact + 1e-12).all()


def test_a_search_stops_once_it_is_proven_good_enough():
    search = Search(replace(random_problem("plain", 0), swap_time=20.0), good_enough=0.002, bound=1020.0)
    search.best_cost = 1022.02
    assert not search.stopped
    search.best_cost = 1021.98
    assert search.stopped


def test_a_heap_of_destinations_in_one_spot_ends_the_tightening_and_keeps_the_bound():
    problem = planar([(10, 0)] * 12 + [(-10, 0)], [(0, 0)], battery=25)
    bounds, optimum = bounds_and_optimum(problem)
    assert 0 < bounds[-1] <= optimum + 1e-6
