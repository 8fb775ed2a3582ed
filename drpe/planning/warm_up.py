"""Gets the kernels compiled, or read from their cache, before any clock starts."""

import math
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import numpy as np
from numba.core import event

from drpe.compiled import is_cached
from drpe.model.instance import Instance
from drpe.model.planar_site import PlanarSite
from drpe.solvers.budget import Budget, usable_cores
from drpe.solvers.catalogue import run
from drpe.solvers.greedy import greedy_tour
from drpe.solvers.search import Search

_locks = {method: threading.Lock() for method in ("pract", "rts", "auto")}  # between them, these use every kernel
_warm: set[str] = set()


def warm_up(method: str = "auto", fleet: bool = False) -> None:
    """Runs a toy mission through the kernels that the method needs."""
    method = method if method in _locks else "rts"
    with _locks[method]:
        if method not in _warm:
            if method == "auto":
                _compile_side_by_side()
            run(method, Search(PlanarSite(_toy()).problem, iterations=1))
            _warm.add(method)


def _compile_side_by_side() -> None:
    """Numba compiles one kernel at a time. So while this process does the annealer, another caches the rest."""
    from drpe.solvers.annealing.chain import Schedule
    from drpe.solvers.annealing.population import Annealer
    from drpe.solvers.annealing.step import anneal

    if is_cached(anneal) or usable_cores() < 2 or not sys.executable:
        return
    script = f"import sys; sys.path[:] = {sys.path!r}; import {__name__} as module; module.warm_up('rts')"
    search = Search(PlanarSite(_toy()).problem)
    search.offer(greedy_tour(search.costs, np.arange(search.costs.n)))
    # Whatever the other process fails to compile is simply compiled here afterwards.
    with suppress(OSError), subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.DEVNULL):
        Annealer(search, Budget(math.inf, iterations=1)).cool(Schedule(hot=1, cold=1), share=1)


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
