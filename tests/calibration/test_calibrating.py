from dataclasses import replace

import numpy as np
import pytest

from drpe.calibration import report
from drpe.calibration.calibrating import calibrate
from drpe.calibration.logbook import logbook
from drpe.calibration.logs.reading import load_log
from drpe.errors import InputError
from drpe.model.files.drone_file import drone_presets
from drpe.model.rescaling import at_speed
from drpe.model.vertical import climb_of, descent_of
from tests.calibration import invented, writers
from tests.calibration.invented import CAPACITY, Trace, book, by_hand, cruise_amps, mission, parked

FORMER = drone_presets()["compact-quad"]
MISSIONS = [mission(*each).noisy(at) for at, each in enumerate([(4, 30), (6, 90), (8, 60), (10, 40), (14, 75)])]


def fit(*traces, former=FORMER, capacity=CAPACITY, write=writers.table):
    return calibrate([book(write(trace), f"{at}.csv") for at, trace in enumerate(traces)], former, capacity)


@pytest.fixture(scope="module")
def calibration():
    return fit(*MISSIONS)


def test_the_known_figures_are_found(calibration):
    drone = calibration.drone
    assert drone.acceleration == pytest.approx(invented.ACCELERATION, rel=0.05)
    assert drone.turn_time == pytest.approx(invented.PAUSE, abs=0.3)
    assert climb_of(drone) == pytest.approx((invented.CLIMB, invented.SPIN_UP), rel=0.08)
    descent = invented.SINK, invented.SPIN_DOWN, invented.SLOW_HEIGHT, invented.SLOW
    assert descent_of(drone) == pytest.approx(descent, rel=0.1)
    assert drone.hover_current == pytest.approx(1000 * invented.HOVER_AMPS, rel=0.02)
    takeoff = invented.SPIN_UP * invented.IDLE_AMPS + 100 / invented.CLIMB * invented.CLIMB_AMPS
    assert drone.takeoff_charge == pytest.approx(1000 * takeoff, rel=0.02)
    for speed in 4, 7, 10, 14:
        assert at_speed(drone, speed).cruise_current == pytest.approx(1000 * cruise_amps(speed), rel=0.01)


def test_flights_left_out_are_predicted_and_the_planners_choices_stay(calibration):
    assert calibration.time_error < 0.005
    # The model charges a ramp at the hover current, and extrapolates to the fastest flight: both on the safe side.
    assert all(0 < each.charge_error < 0.1 for each in calibration.predictions)
    assert calibration.charge_error < 0.05
    for name in "speed", "height", "reserve", "swap_time", "time_on_station", "top_speed", "health":
        assert getattr(calibration.drone, name) == getattr(FORMER, name)
    assert not calibration.warnings


@pytest.mark.parametrize("speed", [4, 12])
def test_one_mission_gives_the_acceleration_but_no_error(speed):
    found = fit(mission(speed).noisy(0))
    assert found.drone.acceleration == pytest.approx(invented.ACCELERATION, rel=0.1)
    assert found.charge_error is None
    assert found.suggested_reserve == 0.25


def test_a_position_a_second_is_enough(calibration):
    drone = fit(*(Trace(trace.rows[::10]) for trace in MISSIONS)).drone
    for name in "acceleration", "takeoff_time", "landing_time", "cruise_current", "hover_current":
        assert getattr(drone, name) == pytest.approx(getattr(calibration.drone, name), rel=0.05)


def test_a_flight_is_predicted_by_a_fit_that_never_saw_it():
    heavy = Trace(mission(9).rows * (1, 1, 1, 1, 1.25))
    found = fit(*MISSIONS, heavy)
    unladen = fit(*MISSIONS, mission(9)).predictions[-1].charge_error
    assert 0 < unladen < 0.05  # the model is cautious about changes of speed
    assert found.predictions[-1].charge_error == pytest.approx((1 + unladen) / 1.25 - 1, abs=0.005)
    left = 1 - (1 - found.suggested_reserve) * 1.25
    assert 0.135 < left < 0.2
    assert found.with_suggested_reserve().drone.reserve == found.suggested_reserve


def test_a_log_given_twice_is_not_its_own_check():
    found = fit(MISSIONS[0], MISSIONS[0])
    assert not found.is_checked
    assert "same flight" in found.warnings[0]


@pytest.mark.parametrize(
    "write",
    [lambda trace: writers.table(trace, "battery (%)"), lambda trace: writers.litchi(trace, with_current=False)],
)
def test_the_percent_alone_gives_the_currents(write):
    drone = fit(*MISSIONS, write=write).drone
    assert drone.cruise_current == pytest.approx(1000 * cruise_amps(10), rel=0.05)
    assert climb_of(drone).speed == pytest.approx(invented.CLIMB, rel=0.05)
    assert drone.spin_up_time >= FORMER.spin_up_time


def test_a_sensor_that_reads_half_does_not_double_the_endurance():
    long = mission(4, corners=invented.BOX * 2)
    honest, half = (book(writers.airdata(long)) for _ in range(2))
    half.flights[0].samples.current[:] /= 2
    found = calibrate([half], FORMER, CAPACITY)
    assert found.drone.endurance == pytest.approx(calibrate([honest], FORMER, CAPACITY).drone.endurance, rel=0.04)
    assert "gauge" in found.warnings[0]


@pytest.mark.parametrize("seed", range(6))
def test_a_flight_by_hand_leaves_the_motion_as_it_was(seed):
    found = fit(by_hand(seed).noisy(seed))
    assert (found.drone.acceleration, found.drone.turn_time) == (FORMER.acceleration, FORMER.turn_time)
    assert found.predictions[0].time is None
    assert 13_000 < found.drone.cruise_current < 22_000
    assert "Acceleration (2.5 m/s²), pause to turn (1 s)" in " ".join(report.kept(found))


def test_a_hop_never_leaves_a_heavy_drone_with_a_light_ones_figures():
    hop = parked().take_off(3).then(30, invented.HOVER_AMPS).upright(0, 0.5, 13).then(5, 0.3)
    found = fit(hop)
    drone = found.drone
    assert found.measured == {"hover_current"}
    assert (drone.takeoff_time, drone.landing_time) == (FORMER.takeoff_time, FORMER.landing_time)
    assert min(drone.cruise_current, drone.takeoff_charge / drone.takeoff_time) > 13_500
    assert "raised" in report.kept(found)[0]
    assert "range is a guess" in report.cautions(found)[0]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"write": lambda trace: writers.table(trace, "voltage (V)")}, "0.csv has no battery data"),
        ({"capacity": 6 * 3600}, "no multirotor does from 6 mAh"),
        ({"capacity": 6e6 * 3600}, "Check the capacity"),
        ({"capacity": float("nan")}, "The capacity is nan"),
        ({"capacity": 500 * 3600, "former": FORMER.changed(reserve=0.6)}, "could not take off"),
    ],
)
def test_what_cannot_give_a_drone_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        fit(MISSIONS[2], **change)


def test_a_useless_log_among_good_ones_is_left_out_by_name():
    good = book(writers.table(MISSIONS[0]))
    found = calibrate([good, replace(good, source="bench.bin", flights=())], FORMER, CAPACITY)
    assert found.warnings[0].startswith("Left out: bench.bin holds no flight")


@pytest.mark.parametrize(
    "name", ["ardupilot-mission.tlog.gz", "ardupilot-manual.bin.gz", "px4-mission.ulg.gz", "airdata-mavic.csv.gz"]
)
def test_a_real_log_gives_a_drone_that_draws_what_it_drew(shared, name):
    found = calibrate([logbook(load_log(shared / "logs" / name))], FORMER, 3830 * 3600)
    assert -0.05 < found.predictions[0].charge_error < 0.1
    assert np.all(np.array([climb_of(found.drone).speed, descent_of(found.drone).speed]) < 5)
    assert found.drone.landing_time < 120
