import pytest

from drpe.exports.missions.flight import stops_of, who_waits
from tests.exports import plans
from tests.scenarios import NIMBLE


def test_a_wait_that_the_battery_pays_for_is_flown():
    plan = plans.level()
    assert stops_of(plan, plan.sorties[0])[-1].hold == plan.sorties[0].hover > 500
    assert who_waits(plan, plan.sorties[0]).startswith("Drone hovers 9 min")


def test_a_forced_landing_lands_at_once():
    plan = plans.forced()
    assert (plan.violations[0].kind, plan.violations[0].sortie) == ("forced-landing", 1)
    assert stops_of(plan, plan.sorties[0])[-1].hold == 0
    assert "UNATTENDED" in who_waits(plan, plan.sorties[0])


@pytest.mark.parametrize(("flight_time", "hovers"), [(1000, True), (900, False)])
def test_waiting_that_the_basic_model_counts_as_free_must_still_fit_the_flight_time(flight_time, hovers):
    plan = plans.one_sortie((500, 0), land=(1000, 0), drone=NIMBLE.changed(speed=10, max_flight_time=flight_time))
    assert plan.safe
    assert stops_of(plan, plan.sorties[0])[-1].hold == pytest.approx(1000 - 33 - 100 if hovers else 0, abs=0.1)
