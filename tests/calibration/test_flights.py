import pytest

from tests.calibration import writers
from tests.calibration.invented import STANDBY_AMPS, Trace, book, mission, parked

FLIGHT = mission()


def figures(flight):
    return flight.seconds, flight.metres, flight.mah


def test_a_ride_on_the_rover_between_two_flights_is_no_flight():
    carried = FLIGHT.then(300, STANDBY_AMPS, (900, 0, 60))
    first, second = book(writers.table(mission(corners=[(1100, 0), (900, 0)], ground=60, after=carried))).flights
    assert figures(first) == pytest.approx(FLIGHT.in_the_air, rel=0.01)
    assert second.metres == pytest.approx(400, rel=0.01)
    assert second.name == "invented.csv, flight 2"


@pytest.mark.parametrize("ground", [-40, 25])
def test_a_flight_ends_where_it_lands_on_a_hill_or_in_a_valley(ground):
    (flight,) = book(writers.table(mission(ground=ground))).flights
    assert flight.landed
    assert flight.seconds == pytest.approx(FLIGHT.in_the_air[0] - ground / 3, abs=1)


@pytest.mark.parametrize("write", [writers.table, writers.dataflash, writers.telemetry])
def test_a_clock_that_starts_anew_gives_another_flight(write):
    data = write(FLIGHT)
    again = data.partition(b"\n")[2] if write is writers.table else data
    assert list(map(figures, book(data + again).flights)) == [pytest.approx(FLIGHT.in_the_air, rel=0.01)] * 2


def test_a_wild_fix_a_wild_time_and_a_lost_link_change_little():
    rows = FLIGHT.rows.copy()
    rows[500, 1], rows[700, 0] = 90_000, 5e6
    (flight,) = book(writers.table(Trace(rows[(rows[:, 0] < 100) | (rows[:, 0] > 108)]))).flights
    assert figures(flight) == pytest.approx(FLIGHT.in_the_air, rel=0.02)


def test_a_flight_across_the_date_line():
    (flight,) = book(writers.table(FLIGHT, origin=(179.999, -17))).flights
    assert figures(flight) == pytest.approx(FLIGHT.in_the_air, rel=0.01)


def test_a_log_on_the_bench_holds_no_flight():
    found = book(writers.table(parked().then(60, 0.3).then(30, 4).then(20, 0.3).noisy(0)))
    assert not found.flights
    assert "holds no flight" in found.warnings[0]


def test_with_no_current_a_landing_is_seen_though_the_barometer_has_drifted():
    trace = mission(ground=-7).upright(-7.5, 1, STANDBY_AMPS)
    (flight,) = book(writers.table(trace, "battery (%)")).flights
    assert flight.landed
    assert flight.seconds == pytest.approx(FLIGHT.in_the_air[0] + 7 / 3, abs=1.5)
