import numpy as np
import pytest

import drpe
from drpe.model.scenario import FlightRules, Scenario
from tests.scenarios import box, hills, meadow, places, trail

QUAD = drpe.load_drone("compact-quad")


def within_radio_range(**changes):
    return Scenario(
        destinations=places("D", (200, 200), (-200, 100)),
        rls=places("RL", (0, 0)),
        rules=FlightRules(radio_range=1000),
        drone=QUAD,
    ).changed(**changes)


@pytest.mark.parametrize("slope", [2, -0.9])
def test_a_distant_zone_does_not_bring_distant_heights_into_the_radio_rule(slope):
    flat = within_radio_range(terrain=[hills(lambda x, y: 2500 + slope * np.maximum(0, x - 500))])
    with_zone = flat.changed(no_fly=[box(-2500, -2500, -2450, -2450)])
    assert drpe.solve(with_zone, "rts").makespan == pytest.approx(drpe.solve(flat, "rts").makespan)


def test_a_long_valley_may_fall_by_more_than_the_radio_range():
    along = range(-3500, 3501, 500)
    valley = within_radio_range(
        destinations=places("D", *((x, 300) for x in along)),
        rls=places("RL", *((x, 0) for x in along)),
        terrain=[hills(lambda x, y: 1500 + x / 5)],
    )
    assert drpe.solve(valley, "rts").safe


def test_a_detour_elsewhere_takes_nothing_from_the_range():
    scenario = within_radio_range(
        destinations=places("D", (0, 980), (3000, 500)),
        rls=places("RL", (0, 0), (3000, 0)),
        no_fly=[box(2950, 200, 3050, 300)],
    )
    assert drpe.solve(scenario, "rts").safe


def test_a_destination_too_high_above_the_rover_is_named():
    cliff = within_radio_range(terrain=[hills(lambda x, y: 500 + 950 * (x > 100))])
    with pytest.raises(drpe.InfeasibleError, match=r"D1 .*radio range"):
        drpe.solve(cliff, "rts")


@pytest.mark.parametrize("seed", range(6))
def test_the_rule_keeps_contact_in_steep_country(seed):
    rng = np.random.default_rng(seed)
    shift, rover = rng.uniform(0, 6, 2), [{}, {"off_trail": "manhattan"}, {"stationary": True}][seed % 3]
    scenario = meadow(
        destinations=places("D", *rng.uniform((-1200, -400), (1200, 400), (25, 2))),
        terrain=[hills(lambda x, y: 900 + 200 * np.sin(x / 400 + shift[0]) * np.cos(y / 300 + shift[1]))],
        no_fly=[box(-350, 150, -250, 300)],
        rules=FlightRules(radio_range=1000),
        drone=QUAD,
        rover=rover,
        skip_unreachable=True,
    )
    loop = [trail((-1200, 0), (-600, 100), (-300, -900), (0, 0), (500, -150), (900, 0), (1300, 200))]
    plan = drpe.solve(scenario.changed(trails=[] if rover else loop), "rts")
    assert plan.safe
    assert len(plan.left_out) < 12
