from datetime import datetime, timedelta

import pytest

from drpe.errors import InputError
from tests.calibration import writers
from tests.calibration.invented import book, mission

FLIGHT = mission(10, 30, [(150, 0), (0, 0)])
HEADER, *ROWS = writers.table(FLIGHT).decode().splitlines()


def text(header=HEADER, rows=ROWS):
    return "\n".join([header, *rows])


def timed(title, spell):
    rows = (f"{spell(float(row.split(',')[0]))},{row.partition(',')[2]}" for row in ROWS)
    return text(HEADER.replace("time (s)", title), rows).encode()


def just_before_midnight(seconds):
    return datetime(2024, 5, 31, 23, 59, 20) + timedelta(seconds=seconds)


SPELLINGS = {
    "semicolons and decimal commas": text().replace(",", ";").replace(".", ",").encode(),
    "tabs in UTF-16": text().replace(",", "\t").encode("utf-16"),
    "a title, a mark and old line ends": f"Flight 7, invented\n\n{text()}".replace("\n", "\r").encode("utf-8-sig"),
    "newest first": text(rows=ROWS[::-1]).encode(),
    "other titles": text("Elapsed [s],GPS Lat,GPS Lng,Height_m,Battery current (A)").encode(),
    "milliseconds with thousands": timed("time_ms", lambda seconds: f'"{seconds * 1000:,.0f}"'),
    "ISO moments": timed("timestamp", lambda seconds: just_before_midnight(seconds).isoformat() + "Z"),
    "a clock that passes midnight": timed("time", lambda seconds: just_before_midnight(seconds).time()),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_table_reads_the_same_however_it_is_spelt(spelling):
    expected, found = book(text().encode()).summary(), book(SPELLINGS[spelling]).summary()
    assert found["flights"] == [pytest.approx(expected["flights"][0], rel=0.005)]
    assert not found["warnings"]


def test_a_unit_that_had_to_be_assumed_is_named():
    warnings = book(text("time,lat,lon,alt,current").encode()).warnings
    assert [warning.rpartition(" ")[2] for warning in warnings] == ["seconds.", "metres.", "amperes."]


def test_milliseconds_that_pass_for_seconds_are_refused():
    with pytest.raises(InputError, match=r"time \(ms\)"):
        book(timed("time", lambda seconds: round(seconds * 1000)))


def test_a_column_of_words_is_refused_at_its_first_row():
    with pytest.raises(InputError, match=r"invented.csv, row 2: “time” is 'noon', not a number"):
        book(timed("time", lambda seconds: "noon"))


def test_a_log_with_only_a_percent_has_no_charge_and_one_with_neither_says_so():
    assert book(writers.table(FLIGHT, "battery (%)")).summary()["flights"][0]["mah"] is None
    assert "no battery data" in book(writers.table(FLIGHT, "voltage (V)")).warnings[0]
