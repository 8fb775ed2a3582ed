"""Compiles the solvers while the planner is still looking at the map."""

from functools import cache
from importlib import import_module

from drpe.errors import CancelledError
from drpe.ui.background.jobs import Job, start_job


@cache
def start_warming() -> Job:
    """Only the first call starts anything."""
    return start_job("", "compare", _compile)


def await_solvers(job: Job) -> None:
    """Holds a job back until the solvers are ready, and has it say why."""
    while not start_warming().finished.wait(0.1):
        job.stage = "Preparing the solvers for this computer. Only the very first start takes up to a minute"
        if job.cancel.is_set():
            raise CancelledError("The search was cancelled before it began.")


def _compile(_: Job) -> None:
    import_module("drpe.ui.charts")  # else the first search would wait for Altair
    from drpe.planning.warm_up import warm_up  # numba is slow even to import

    for method in ("auto", "vlsn-ls", "pract"):
        warm_up(method)
