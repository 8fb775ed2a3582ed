import html

import pytest

from drpe.exports.missions.failsafe import failsafe_of
from drpe.model.wording import duration
from tests.exports import flights, plans
from tests.exports.readback import exported
from tests.scenarios import box


def test_the_return_clears_the_knoll_by_the_flying_height_counted_from_either_end():
    plan = flights.down_the_valley()
    failsafe, knoll = failsafe_of(plan, plan.sorties[0]), flights.valley(1045, 250)
    assert failsafe.above_launch == pytest.approx(knoll + 100 - 605, abs=2)
    assert failsafe.above_landing == pytest.approx(knoll + 100 - 350, abs=2)
    assert not failsafe.warnings


def test_without_terrain_the_return_is_at_the_flying_height():
    assert failsafe_of(plans.level(), plans.level().sorties[0]) == (100, 100, ())


@pytest.mark.parametrize(("format", "ending"), [("qgc", ".txt"), ("dji", ".txt"), ("briefing", ".html")])
def test_a_return_through_a_zone_is_warned_of_with_its_times(format, ending):
    zones = [box(400, 400, 600, 600, name="Eyrie"), box(-600, 400, -400, 600, name="Quarry")]
    plan = plans.one_sortie((1000, 0), (1000, 200), (1000, 900), (900, 1100), (0, 1000), no_fly=zones)
    (said,) = exported(plan, format, ending)
    said, sortie = " ".join(html.unescape(said.decode()).split()), plan.sorties[0]
    first, last = (duration(sortie.path[at].time) for at in (2, 5))  # the legs between which the zone lies in the way
    assert f"Between {first} and {last} after take-off, a return to RL1 may cross the no-fly zone 'Eyrie'" in said
    assert "Quarry" not in said
