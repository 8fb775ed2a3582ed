import math

import pytest

from drpe.errors import InputError
from drpe.model.drone import Drone
from drpe.model.files.drone_file import drone_presets
from drpe.model.physics import airframe, cruise_time, current, slope_cost, wind_vector
from drpe.model.rescaling import at_height, fit_drone
from tests.scenarios import NIMBLE

SHERPA = airframe(NIMBLE)


@pytest.mark.parametrize(("airspeed", "angle"), [(0, 0), (8, 0), (5, 0.3), (3, math.pi / 2), (2, -math.pi / 2)])
def test_the_current_is_the_papers_equation(airspeed, angle):
    k, weight, drag = 150.0, 20.0, 0.12

    def printed(v, gamma):
        return k * (weight**2 + 2 * weight * drag * math.sin(gamma) * v**2 + drag**2 * v**4) ** 0.75

    craft = airframe(Drone(speed=8, hover_current=printed(0, 0), cruise_current=printed(8, 0)))
    assert current(craft, airspeed, math.sin(angle)) == pytest.approx(printed(airspeed, angle))


def test_the_papers_landing_figure_is_a_current():
    assert current(SHERPA, 100 / 67, -1) == pytest.approx(15_202, rel=0.01)
    assert drone_presets()["sherpa"].landing_charge == 15_202 * 67
    assert drone_presets()["sherpa-published"].landing_charge == 15_202


@pytest.mark.parametrize(("from_direction", "ground_speed"), [(270, 16), (90, 4), (0, 8), (180, 8)])
def test_flying_east_at_ten_in_a_wind_of_six(from_direction, ground_speed):
    assert cruise_time(10, *wind_vector(6, from_direction), 1600, 0, 0) == pytest.approx(1600 / ground_speed)


def test_a_steep_slope_is_flown_at_the_climb_or_descent_rate():
    assert slope_cost(SHERPA, (0, 0), 10, 0, -100)[0] == pytest.approx(67)
    assert slope_cost(SHERPA, (0, 0), 40, 0, 30)[0] == pytest.approx(50 / 3)


@pytest.mark.parametrize("drone", drone_presets().values(), ids=drone_presets())
def test_a_hill_costs_more_than_the_level_way(drone):
    craft = airframe(drone)
    up, down, level = (slope_cost(craft, (0, 0), 500, 0, rise) for rise in (80, -80, 0))
    assert up[1] > level[1]
    assert up[0] + down[0] > 2 * level[0]
    assert up[1] + down[1] > 2 * level[1]


def test_a_data_sheet_gives_back_its_endurances():
    drone = fit_drone(Drone(), capacity=18e6, hover_endurance=1800, cruise_speed=12, cruise_endurance=1500)
    assert (drone.hover_current, drone.cruise_current) == (10_000, 12_000)
    assert drone.takeoff_charge / drone.takeoff_time > 10_000 > drone.landing_charge / drone.landing_time


def test_endurance_follows_reserve_health_and_height():
    drone = NIMBLE.changed(
        capacity=20e6, health=0.5, reserve=0.2, cruise_current=1e4, takeoff_charge=1e6, landing_charge=1e6
    )
    assert (drone.endurance, drone.range) == (600, 1800)
    assert at_height(drone, 50).endurance == 700


@pytest.mark.parametrize(
    ("setting", "complaint"),
    [
        ({"speed": -1}, "speed is -1"),
        ({"sped": 3}, "no setting called 'sped'"),
        ({"capacity": 1e6}, "take-off and landing alone"),
    ],
)
def test_an_impossible_drone_is_refused_in_plain_words(setting, complaint):
    with pytest.raises(InputError, match=complaint):
        Drone(**setting)
