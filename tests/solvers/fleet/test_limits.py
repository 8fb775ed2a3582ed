import re
from dataclasses import replace

import numpy as np
import pytest

from drpe.errors import InfeasibleError
from drpe.model.fleet import Crew, Fleet, Goal
from drpe.model.instance import Instance
from drpe.model.planar_site import PlanarSite
from tests.solvers.fleet.fleets import judged, random_fleet, searched


@pytest.mark.parametrize("kind", ["plain", "stationary", "radio", "late rover", "lines"])
def test_the_deadline_that_the_error_names_is_the_least_that_does(kind):
    with pytest.raises(InfeasibleError, match="deadline leaves no time") as error:
        searched("auto", random_fleet(kind, 0, deadline=1.0), iterations=100)
    least = sum(
        int(count) * {"min": 60, "s": 1}[unit] for count, unit in re.findall(r"(\d+) (min|s)", str(error.value))
    )
    assert judged(searched("auto", random_fleet(kind, 0, deadline=float(least)), iterations=100))[0] > 0
    with pytest.raises(InfeasibleError, match="deadline leaves no time"):
        searched("auto", random_fleet(kind, 0, deadline=least - 1.0), iterations=100)


def along_stations(batteries, target=0):
    """The destination is two ferry sorties out."""
    instance = Instance(
        destinations=[(24, 0)],
        rls=[(0, 0), (10, 0), (20, 0)],
        start=0,
        target=target,
        drone={"speed": 1, "max_flight_time": 10},
        rover={"stationary": True},
    )
    return Fleet((Crew(PlanarSite(instance).problem, np.ones(1, bool), 0.0, batteries),), Goal(np.ones(1)), np.zeros(1))


def test_ferry_sorties_need_batteries_too():
    with pytest.raises(InfeasibleError, match=r"too few batteries.*Allow at least 5 batteries"):
        searched("auto", along_stations(4), iterations=100)
    with pytest.raises(InfeasibleError, match="Allow at least 3 batteries"):
        searched("auto", along_stations(1, target=2), iterations=100)
    assert judged(searched("auto", along_stations(5), iterations=100)) == (1, 48)


def test_with_few_batteries_one_slow_ferry_sortie_beats_two_quick_ones():
    fleet = along_stations(2, target=2)
    (crew,) = fleet.crews
    time, charge = crew.problem.flight_time.copy(), crew.problem.flight_charge.copy()
    time[1, 3], charge[1, 3] = 50, 9
    crew = crew._replace(problem=replace(crew.problem, flight_time=time, flight_charge=charge))
    assert judged(searched("auto", replace(fleet, crews=(crew,)), iterations=100)) == (1, 58)
