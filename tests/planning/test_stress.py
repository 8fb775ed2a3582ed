import math

import pytest

import drpe
from drpe.model.drone import Drone
from drpe.model.scenario import Scenario, Wind
from drpe.planning.stress import Margin, stress_test
from tests.instances import on_a_line
from tests.scenarios import NIMBLE, hills, meadow, places, replayed


def test_margins_worked_out_on_paper():
    (margin,) = stress_test(drpe.solve(on_a_line([300], [0])))
    assert margin.capacity_loss == pytest.approx(0.3)
    assert margin.rover_delay == pytest.approx(610 + 300)


def test_the_worst_wind_for_an_out_and_back_flight_is_along_it():
    """The trip takes 2 d v / (v² - w²), which is the 300 s of the battery at w = v / sqrt(3)."""
    drone = NIMBLE.changed(speed=10, max_flight_time=300)
    (margin,) = stress_test(
        drpe.solve(Scenario(destinations=places("D", (1000, 0)), rls=places("RL", (0, 0)), drone=drone))
    )
    assert margin.extra_wind == pytest.approx(10 / math.sqrt(3), abs=0.03)
    assert margin.rover_delay == math.inf


def test_each_margin_is_where_the_replay_begins_to_object():
    scenario = meadow(terrain=[hills()])
    plan = drpe.solve(scenario, "rts")

    def breaks(number, **changes):
        return any(v.sortie == number for v in replayed(scenario.changed(**changes), plan.tour, "test").violations)

    margin = stress_test(plan)[0]
    for factor, expected in (0.95, False), (1.1, True):
        assert breaks(1, drone=Drone(health=1 - margin.capacity_loss * factor)) == expected
        winds = (Wind(speed=margin.extra_wind * factor + 0.02 * expected, from_direction=d) for d in range(0, 360, 30))
        assert any(breaks(1, wind=wind) for wind in winds) == expected


def test_a_forced_landing_has_no_margin():
    assert stress_test(drpe.solve(on_a_line([700], [0, 600]), "pract"))[0][1:] == (0, 0, 0)


def test_no_margin_reads_larger_than_it_is():
    assert Margin(1, 0.39, 0.0129, 59.9).in_words() == "0.3 m/s more wind, or 1.2% less capacity, or a rover 59 s late"
    assert Margin(1, math.nan, 0.3, math.inf).in_words() == "30% less capacity"
