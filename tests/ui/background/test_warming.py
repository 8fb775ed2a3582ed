from types import SimpleNamespace

import numba
from numba.extending import overload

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
