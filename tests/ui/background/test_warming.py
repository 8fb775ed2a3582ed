from types import SimpleNamespace

import numba
from numba.extending import overload

from drpe.ui.background import warming
from drpe.ui.background.jobs import Job
from drpe.ui.background.warming import explaining_delays


def test_a_job_says_so_while_it_compiles():
    job, said = SimpleNamespace(stage="Planning"), []

    def probe():
        pass

    @overload(probe)
    def _():
        said.append(job.stage)
        return lambda: 1

    with explaining_delays(job):
        numba.njit(lambda: probe())()
    assert said[0].startswith("Preparing the solvers")
    assert job.stage == "Planning"


def test_the_bar_moves_while_a_job_waits_for_the_first_compiling(monkeypatch):
    job, shares = Job(), []

    def wait(_):
        shares.append(job.share)
        compiling.started -= 10
        return len(shares) == 4

    compiling = Job(finished=SimpleNamespace(wait=wait))
    monkeypatch.setattr(warming, "start_warming", lambda: compiling)
    warming.await_solvers(job)
    assert 0 == shares[0] < shares[1] < shares[2] < shares[3] < 1
    assert job.stage.startswith("Preparing the solvers")
