"""Compiles the solvers while the planner is still looking at the map."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module

from drpe.errors import CancelledError
from drpe.ui.background.jobs import Job, start_job

_PREPARING = "Preparing the solvers for this computer. That takes up to a minute, and happens only once"
_HALF_DONE = 20.0  # seconds, as a rule; the compiler cannot tell how far it has got


@cache
def start_warming() -> Job:
    """Only the first call starts anything."""
    return start_job("", "compare", _compile)


def await_solvers(job: Job) -> None:
    """Holds a job back until the solvers are ready, and has it say why."""
    while not start_warming().finished.wait(0.1):
        job.stage = _PREPARING
        job.share = 1 - 0.5 ** ((time.monotonic() - start_warming().started) / _HALF_DONE)
        if job.cancel.is_set():
            raise CancelledError("The search was cancelled before it began.")
    job.share = 0.0


@contextmanager
def explaining_delays(job: Job) -> Iterator[None]:
    """The kernels for teams, goals and terrain are compiled only when a mission needs them. The job then says so."""
    from numba.core import event

    own_thread, stages = threading.get_ident(), []

    class Listener(event.Listener):
        def on_start(self, _: object) -> None:
            if threading.get_ident() == own_thread:
                stages.append(job.stage)
                job.stage = _PREPARING

        def on_end(self, _: object) -> None:
            if threading.get_ident() == own_thread:
                job.stage = stages.pop()

    with event.install_listener("numba:compile", Listener()):
        yield


def _compile(_: Job) -> None:
    import_module("drpe.ui.charts")  # else the first search would wait for Altair
    from drpe.planning.warm_up import warm_up  # numba is slow even to import

    for method in ("auto", "vlsn-ls", "pract"):
        warm_up(method)
