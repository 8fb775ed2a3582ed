import math

import numpy as np
import pytest

from drpe.model.drone import Drone
from drpe.model.files.drone_file import drone_presets
from drpe.model.motion import CHARGE, SECONDS, corner_speeds, flown_steps
from drpe.model.physics import airframe, slope_cost
from drpe.model.rescaling import at_height, at_speed
from drpe.model.vertical import descent_of, landing_cost, takeoff_cost

CRAFT = airframe(Drone(speed=10, acceleration=2))


def seconds(steps, pace, craft=CRAFT, wind=(0, 0)):
    return sum(row[SECONDS] for row in flown_steps(craft, wind, 0, steps, pace))


@pytest.mark.parametrize(("length", "expected"), [(300, 35), (50, 10), (8, 4), (0, 0)])
def test_a_level_leg_from_rest_to_rest(length, expected):
    assert seconds([(length, 0, 0)], [0, 0]) == pytest.approx(expected)
    assert seconds([(length / 4, 0, 0)] * 4, [0, *[math.inf] * 3, 0]) == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(8))
def test_a_hilly_leg_takes_as_long_as_in_centimetre_steps(seed):
    rng = np.random.default_rng(seed)
    steps = np.c_[rng.uniform(5, 80, 6), np.zeros(6), rng.uniform(-15, 15, 6)]
    lengths = np.linalg.norm(steps, axis=1)
    steady = lengths / [slope_cost(CRAFT, (3, 1), *step)[0] for step in steps]
    bit = lengths.sum() / 40_000
    at = bit * (np.arange(40_000) + 0.5)
    limits = np.r_[0, steady[np.searchsorted(np.cumsum(lengths), at)] ** 2, 0]
    ramp = 2 * CRAFT.acceleration * np.r_[0, at, lengths.sum()]
    squares = np.minimum(
        np.minimum.accumulate(limits - ramp) + ramp, np.minimum.accumulate((limits + ramp)[::-1])[::-1] - ramp
    )
    expected = np.sum(bit / np.sqrt(squares[1:-1]))
    assert seconds(steps.tolist(), [0, *[math.inf] * 5, 0], wind=(3, 1)) == pytest.approx(expected, rel=5e-3)


def test_a_ramp_draws_the_greater_current():
    [row] = flown_steps(CRAFT, (0, 0), 20_000, [(300, 0, 0)], [0, 0])
    assert row[CHARGE] == pytest.approx(25 * CRAFT.cruise_current + 10 * 20_000)


def test_a_sharp_corner_is_slow_and_a_change_of_slope_is_none():
    straight, square, back = corner_speeds([(9, 0, 0), (9, 0, 5), (0, 9, 0), (0, -9, 0)], acceleration=2)
    assert (straight, square, back) == pytest.approx((math.inf, 2, 0), abs=1e-6)


def test_a_tailwind_never_takes_the_drone_past_its_top_speed():
    craft = airframe(Drone(speed=12, top_speed=15))
    assert slope_cost(craft, (8, 0), 1500, 0, 0)[0] == pytest.approx(100)
    assert slope_cost(craft, (8, 0), -400, 0, 0)[0] == pytest.approx(100)


def test_only_the_quick_parts_of_take_off_and_landing_grow_with_the_height():
    drone = Drone(takeoff_time=29, landing_time=68)  # 4 m/s up; 2 m/s down, then 10 m at 0.5 m/s
    assert (takeoff_cost(drone, 200)[0], landing_cost(drone, 200)[0]) == pytest.approx((54, 118))
    assert landing_cost(drone, 50) == pytest.approx((43, drone.landing_charge * 43 / 68))


def test_times_too_short_for_their_fixed_parts_are_taken_as_they_are():
    assert descent_of(Drone(landing_time=20)).speed == 5
    assert landing_cost(Drone(landing_time=0), 50)[0] == takeoff_cost(Drone(takeoff_time=0), 50)[0] == 0


@pytest.mark.parametrize("name", drone_presets())
def test_a_change_of_height_or_speed_can_be_undone(name):
    drone = drone_presets()[name]
    back = at_speed(at_speed(at_height(at_height(drone, 6), drone.height), 19), drone.speed)
    for figure in "takeoff_time", "landing_time", "landing_charge", "cruise_current":
        assert getattr(back, figure) == pytest.approx(getattr(drone, figure))
    assert at_speed(drone, 25).cruise_current > drone.cruise_current
    assert (drone.acceleration is None) == (name == "sherpa-published")


def test_the_current_follows_a_measured_curve():
    drone = Drone(speed=8, cruise_current=20_000, currents=[(4, 19_000), (8, 20_000), (12, 24_000)])
    assert [at_speed(drone, speed).cruise_current for speed in (2, 10)] == pytest.approx([19_000, 22_000])
