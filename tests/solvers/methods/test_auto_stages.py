import math
from contextlib import contextmanager, nullcontext

import pytest

import drpe
from benchmarks import scaling
from drpe.model.problem import Operation
from drpe.solvers.annealing.population import Annealer
from drpe.solvers.budget import Budget
from drpe.solvers.methods import auto
from drpe.solvers.search import Search
from tests.solvers.problems import random_problem


@pytest.mark.slow
def test_melting_finds_the_rover_a_better_route(monkeypatch):
    def total():
        return sum(drpe.solve(scaling.mission(n, 60), iterations=20_000).makespan for n in (240, 260, 270))

    melted = total()
    monkeypatch.setattr(auto, "_MELT_SHARE", 0.0)
    assert melted < 0.99 * total()


@pytest.mark.parametrize("seed", range(3))
def test_a_squeeze_ends_as_soon_as_it_has_saved_a_sortie(seed):
    search = Search(random_problem("stationary", seed, n=20, m=1))
    search.offer(tuple(Operation(0, (visit,), 0) for visit in range(20)))
    annealer = Annealer(search, Budget(math.inf, iterations=100_000))
    annealer.cool(auto._SQUEEZE, 1)
    assert len(search.best) < 20
    assert annealer.spent < 0.1


def test_a_counted_search_is_the_same_however_soon_the_bound_tightens(monkeypatch):
    @contextmanager
    def at_once(search, _):
        search.bound = 0.999 * search.best_cost
        yield

    def sorties(proving):
        monkeypatch.setattr(auto, "proving", proving)
        plan = drpe.solve(scaling.mission(40, 20), iterations=3000)
        return [(sortie.launch, sortie.visits) for sortie in plan.sorties]

    assert sorties(at_once) == sorties(lambda *_: nullcontext())
