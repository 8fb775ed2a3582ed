"""Gets the kernels compiled, or read from their cache, before any clock starts."""

import math
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress

import numpy as np
from numba.core import event

from drpe.compiled import is_cached
from drpe.model.blocks import usable_cores
from drpe.model.fleet import Crew, Fleet, Goal
from drpe.model.instance import Instance
from drpe.model.planar_site import PlanarSite
from drpe.model.problem import Problem
from drpe.solvers.budget import LARGE, Budget
from drpe.solvers.catalogue import run
from drpe.solvers.greedy import greedy_tour
from drpe.solvers.search import Search

# Between them, these use every kernel.
_locks = {kernels: threading.Lock() for kernels in ("pract", "rts", "auto", "fleet")}
_warm: set[str] = set()


def warm_up(method: str = "auto", fleet: bool = False) -> None:
    """Runs a toy mission through the kernels that the method needs; with `fleet`, for teams, finding or limits."""
    kernels = "fleet" if fleet and method == "auto" else method if method in _locks else "rts"
    with _locks[kernels]:
        if kernels in _warm:
            return
        problem = PlanarSite(_toy()).problem
        if kernels == "fleet":
            _compile_fleet_annealer(problem)
        else:
            if kernels == "auto":
                _compile_annealer(problem)
            run(kernels, Search(problem, iterations=1))
        _warm.add(kernels)


def warm_up_for(method: str, fleet: Fleet) -> None:
    aimed = fleet.limited or fleet.goal.find
    warm_up(method, fleet=aimed or len(fleet.crews) > 1)
    if not aimed and fleet.crews[0].problem.n_visits >= LARGE:  # each team's tour is then annealed on its own, too
        warm_up(method)


def _compile_annealer(problem: Problem) -> None:
    from drpe.solvers.annealing.chain import Schedule
    from drpe.solvers.annealing.population import Annealer
    from drpe.solvers.annealing.step import anneal

    search = Search(problem)
    search.offer(greedy_tour(search.costs, np.arange(search.costs.n)))
    with _the_rest_beside(anneal):
        Annealer(search, Budget(math.inf, iterations=1)).cool(Schedule(hot=1, cold=1), share=1)
    _compile_the_rest()


def _compile_fleet_annealer(problem: Problem) -> None:
    from drpe.solvers.fleet.annealing.population import FleetAnnealer
    from drpe.solvers.fleet.annealing.pricing import Schedule
    from drpe.solvers.fleet.annealing.step import anneal
    from drpe.solvers.fleet.search import FleetSearch

    ones = np.ones(problem.n_destinations)
    search = FleetSearch(Fleet((Crew(problem, ones > 0),), Goal(ones), ones))
    search.offer([greedy_tour(search.teams[0].costs, np.arange(len(ones))) or ()])
    with _the_rest_beside(anneal):
        FleetAnnealer(search, Budget(math.inf, iterations=1)).cool(Schedule(hot=1, cold=1), share=1)
    _compile_the_rest()


def _compile_the_rest() -> None:
    from drpe.solvers.methods.proving import rehearse

    warm_up("rts")
    rehearse(PlanarSite(_toy()).problem)


@contextmanager
def _the_rest_beside(annealer: Callable[..., float]) -> Iterator[None]:
    """Numba compiles one kernel at a time. So while this process does an annealer, another caches the rest."""
    with ExitStack() as others:
        if not is_cached(annealer) and usable_cores() > 1 and sys.executable:
            script = f"import sys; sys.path[:] = {sys.path!r}; import {__name__} as module; module._compile_the_rest()"
            with suppress(OSError):  # whatever the other process fails to compile is compiled here afterwards
                others.enter_context(subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.DEVNULL))
        yield


@contextmanager
def compilation_time() -> Iterator[list[float]]:
    """Afterwards, the list adds up to the seconds that the block spent compiling."""
    seconds: list[float] = []
    with event.install_timer("numba:compiler_lock", seconds.append):
        yield seconds


def _toy() -> Instance:
    return Instance(
        destinations=[(k % 6, k // 6) for k in range(24)],
        rls=[(0, 0), (5, 3)],
        start=0,
        target=1,
        drone={"speed": 1, "max_flight_time": 12},
        rover={"speed": 1},
    )
