from dataclasses import replace
from datetime import time

import pytest

from drpe.exports.labels.clock import Clock
from drpe.exports.labels.waiting import latest_descent, who_waits
from drpe.exports.missions.flight import stops_of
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


@pytest.mark.parametrize(
    ("flown", "start", "said"),
    [
        (1439.9, None, "23 min 59 s after take-off (0 h 33 on schedule)"),
        (1439.9, time(9, 0, 30), "23 min 59 s after take-off (09:34 on schedule)"),
        (3779, time(23, 0), "1 h 2 min after take-off (00:12 +1 d on schedule)"),
    ],
)
def test_the_time_to_start_down_is_never_rounded_up(flown, start, said):
    sortie = replace(plans.level().sorties[0], start=600, descend_by=600 + flown)
    assert latest_descent(sortie, Clock(start)) == said
