from datetime import UTC, datetime

import pytest

from drpe.errors import InputError
from drpe.model.features import Place
from drpe.model.scenario import Scenario
from drpe.planning.deadlines import (
    deadline_on_the_clock,
    describe_deadline,
    with_clock_deadline,
    with_duration,
    with_start,
    with_start_moved,
)

ALPS, TROMSO = (11, 47), (18.96, 69.65)


def starting(position, start, now=None):
    return with_start(Scenario(destinations=[Place(name="D", lon=position[0], lat=position[1])]), start, now)


@pytest.mark.parametrize(
    ("position", "start", "sunset"),  # by the library astral 3.2, for a height of -0.833°
    [
        ((-0.1276, 51.5072), "2026-06-21 09:00", "2026-06-21 21:21:34+01:00"),
        ((151.21, -33.87), "2026-12-21 15:00", "2026-12-21 20:05:25+11:00"),
        ((-105.27, 40.01), "2026-03-08 01:30", "2026-03-08 19:00:42-06:00"),  # summer time begins meanwhile
        ((178.44, -18.14), "2026-09-01 04:00", "2026-09-01 17:58:59+12:00"),
        ((85.32, 27.72), "2026-10-01 12:00", "2026-10-01 17:50:12+05:45"),
        ((-21.94, 64.15), "2026-06-21 12:00", "2026-06-22 00:04:06+00:00"),
    ],
)
def test_the_sunset_by_the_clock_at_the_search(position, start, sunset):
    scenario, sunset = with_duration(starting(position, start), "Sunset"), datetime.fromisoformat(sunset)
    end = deadline_on_the_clock(scenario)
    assert -65 <= end.timestamp() - sunset.timestamp() <= 5
    assert end.utcoffset() == sunset.utcoffset()
    assert "That is sunset" in describe_deadline(scenario)


@pytest.mark.parametrize(
    ("position", "start", "cause"),
    [
        (TROMSO, "2026-06-21 12:00", "does not set"),
        (TROMSO, "2026-12-21 10:00", "polar night"),
        (ALPS, "2026-12-21 17:00", "has set at the search by 17:00"),
    ],
)
def test_where_there_is_no_sunset_to_wait_for(position, start, cause):
    with pytest.raises(InputError, match=f"{cause}.*clock time or a duration"):
        with_clock_deadline(starting(position, start), "sunset")


@pytest.mark.parametrize(
    ("start", "end", "hours"),
    [
        ("2026-06-01 14:00", "18:30", 4.5),
        ("2026-06-01 14:00", "6:30 PM", 4.5),
        ("2026-06-01 22:00", "04:00", 6),
        ("2026-06-01 14:00", "2026-06-02 13:00", 23),
        ("2026-03-28 22:00", "04:00", 5),  # the night is an hour short
        ("2026-10-24 22:00", "04:00", 7),
    ],
)
def test_a_clock_time_counts_real_hours(start, end, hours):
    assert with_clock_deadline(starting(ALPS, start), end).deadline == hours * 3600


@pytest.mark.parametrize(
    ("end", "cause"),
    [
        ("13:00", "not after the start"),
        ("14:00", "not after the start"),
        ("2026-03-27 18:00", "not after the start"),
        ("02:30", "clocks skip"),
        *((text, "not a time on the clock") for text in ("25:00", "dusk", "", "2026-02-30 10:00", "13:00 pm")),
    ],
)
def test_a_clock_time_that_cannot_be_meant(end, cause):
    with pytest.raises(InputError, match=cause):
        with_clock_deadline(starting(ALPS, "2026-03-28 14:00"), end)


@pytest.mark.parametrize(
    ("end", "start", "then"),
    [
        ("16:00", "2026-12-21 15:00", "16:00"),
        ("16:00", "2026-12-21 17:00", "19:00"),
        ("sunset", "2026-06-21 9:00", "21:14"),
    ],
)
def test_moving_the_start_leaves_the_deadline_on_the_clock(end, start, then):
    scenario = with_start_moved(with_clock_deadline(starting(ALPS, "2026-12-21 14:00"), end), start)
    assert f"{deadline_on_the_clock(scenario):%H:%M}" == then


def test_now_and_today_are_those_at_the_search():
    now, sydney = datetime(2026, 6, 1, 22, 15, 40, tzinfo=UTC), (151.21, -33.87)
    assert starting(sydney, "now", now).starts_at.isoformat() == "2026-06-02T08:15:00+10:00"
    assert starting(sydney, "9:00", now).starts_at.isoformat() == "2026-06-02T09:00:00+10:00"


def test_a_duration_needs_no_place_but_the_clock_does():
    assert with_duration(Scenario(), "2:30").deadline == 9000
    with pytest.raises(InputError, match="no deadline"):
        with_duration(Scenario(), "0:00")
    with pytest.raises(InputError, match="Add the search area first"):
        with_clock_deadline(Scenario(), "18:00")
