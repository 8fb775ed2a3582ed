from itertools import permutations

import numpy as np
import pytest

import drpe
from drpe.model.instance import Instance
from drpe.model.scenario import Scenario
from drpe.planning.preparing import prepare
from drpe.planning.reach import OutOfReachError, out_of_reach
from tests.scenarios import hills, places


def tabled(times, battery):
    """The last node is the only RL."""
    return Instance(
        destinations=[(0, k) for k in range(1, len(times))],
        rls=[(0, 0)],
        start=0,
        target=0,
        rover={"stationary": True},
        drone={"max_flight_time": battery, "times": times},
    )


CHAIN = [[0, 1, 2, 1], [1, 0, 1, 3], [2, 1, 0, 1], [1, 3, 1, 0]]


@pytest.mark.parametrize("method", ["auto", "exact", "rts", "vlsn-ls"])
def test_a_destination_may_be_reached_by_way_of_others(method):
    assert drpe.solve(tabled(CHAIN, 4), method, iterations=100).makespan == pytest.approx(4)


def test_one_that_no_way_reaches_is_still_named():
    with pytest.raises(OutOfReachError, match="D2"):
        drpe.solve(tabled(CHAIN, 3.5))


@pytest.mark.parametrize("seed", range(40))
def test_no_destination_that_some_sortie_serves_is_out_of_reach(seed):
    times = np.random.default_rng(seed).choice([1, 2, 9], (6, 6)) * (1 - np.eye(6))
    runs = (run for size in range(1, 6) for run in permutations(range(5), size))
    served = {visit for run in runs if times[[5, *run], [*run, 5]].sum() <= 6 for visit in run}
    assert not served & {entry.destination for entry in out_of_reach(prepare(tabled(times.tolist(), 6)))}


def test_the_way_round_a_peak_may_lead_over_other_destinations():
    peak = hills(lambda x, y: 500 + 3000 * (np.hypot(x, y - 500) < 100))
    scenario = Scenario(
        destinations=places("D", (0, 1000), (-400, 500), (400, 500)), rls=places("RL", (0, 0)), terrain=[peak]
    )
    with pytest.raises(OutOfReachError):
        drpe.solve(scenario.changed(destinations=scenario.destinations[:1]), "rts")
    (sortie,) = drpe.solve(scenario, "rts").sorties
    assert sortie.visits[1] == 0
