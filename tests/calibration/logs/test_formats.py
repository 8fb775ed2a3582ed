import gzip
from functools import partial

import numpy as np
import pytest

from drpe.calibration.logbook import logbook
from drpe.calibration.logs import reading
from drpe.calibration.logs.reading import is_log, load_log, read_log
from drpe.errors import InputError
from drpe.resources import DATA
from tests.calibration import writers
from tests.calibration.invented import book, mission

FLIGHT = mission(10, 30, [(150, 0), (0, 0)])
FORMATS = {
    "table": writers.table,
    "airdata in feet": writers.airdata,
    "airdata in metres": partial(writers.airdata, unit="meters"),
    "litchi in metres": writers.litchi,
    "litchi in feet": partial(writers.litchi, unit="feet"),
    **{f"ardupilot {each}": partial(writers.dataflash, firmware=each, bulk=1) for each in ("4", "3.5", "3.2")},
    "mavlink 1": partial(writers.telemetry, version=1),
    "mavlink 2": writers.telemetry,
    "mavlink battery status": partial(writers.telemetry, status="BATTERY_STATUS"),
    **{f"px4 {each}": partial(writers.ulog, position=each) for each in ("estimate", "new receiver", "old receiver")},
}
KINDS = "table", "airdata in feet", "ardupilot 4", "mavlink 2", "px4 estimate"


@pytest.mark.parametrize("kind", FORMATS)
def test_each_format_gives_the_flight_whatever_the_file_is_called(kind, tmp_path, capfd):
    (path := tmp_path / "download").write_bytes(gzip.compress(FORMATS[kind](FLIGHT), 1))
    shares = []
    found = logbook(load_log(path, shares.append))
    (flight,) = found.flights
    assert (flight.seconds, flight.metres, flight.mah) == pytest.approx(FLIGHT.in_the_air, rel=0.025)
    assert np.ptp(flight.samples.height) == pytest.approx(30, abs=0.2)
    assert is_log(path)
    assert not found.warnings
    assert shares == sorted(shares)
    assert shares[-1] == 1
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("kind", KINDS)
def test_a_log_that_is_cut_short_gives_what_it_has(kind, pack):
    data = pack(FORMATS[kind](FLIGHT))
    found = book(data[: len(data) * 6 // 10])
    assert 0.4 < found.flights[0].seconds / FLIGHT.in_the_air[0] < 0.8
    assert "cut short" in " ".join(found.warnings)


@pytest.mark.parametrize("kind", ["table", "ardupilot 4", "mavlink 2"])
def test_a_damaged_stretch_is_skipped_and_named(kind):
    data = bytearray(FORMATS[kind](FLIGHT))
    data[20_000:22_000] = np.random.default_rng(0).bytes(2000)
    found = book(bytes(data))
    assert found.flights[0].mah == pytest.approx(FLIGHT.in_the_air[2], rel=0.02)
    assert any("damaged" in warning or "unreadable" in warning for warning in found.warnings)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", KINDS)
def test_any_damage_ends_in_flights_or_a_message_that_names_the_file(kind, capfd):
    sound, random = FORMATS[kind](FLIGHT), np.random.default_rng(1)
    for reach in [100, 400, len(sound)] * 5:
        data = np.frombuffer(sound, np.uint8).copy()
        data[random.integers(reach, size=reach // 300 + 2)] = random.integers(256, size=reach // 300 + 2)
        try:
            found = book(data.tobytes(), "broken")
        except InputError as error:
            assert str(error).startswith("broken")
        else:
            assert sum(flight.seconds for flight in found.flights) < 2 * FLIGHT.in_the_air[0]
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (bytes(range(256)) * 9, "not a flight log"),
        (b"\x1f\x8b" + bytes(range(99)), "damaged gzip"),
        (b"PK\x03\x04" + bytes(99), "zip archive"),
        (writers.dataflash(FLIGHT)[:270], "no positions"),
        (b"time,latitude,longitude,current\n0,46,11,3\n", "no column is headed height"),
    ],
    ids=range(6),
)
def test_what_is_no_log_is_refused_with_its_cause(data, cause):
    with pytest.raises(InputError, match=f"^x.bin.*{cause}"):
        read_log("x.bin", data)


def test_a_gzip_is_unpacked_only_up_to_the_limit(monkeypatch):
    monkeypatch.setattr(reading, "MAX_LOG_BYTES", 10_000)
    with pytest.raises(InputError, match="the limit for one log"):
        read_log("x.gz", gzip.compress(bytes(1_000_000)))


def test_map_files_and_missions_are_not_taken_for_logs(tmp_path):
    (tmp_path / "litchi.csv").write_text(
        "latitude,longitude,altitude(m),heading(deg),actiontype1,actionparam1,speed(m/s),photo_timeinterval\n"
        "46,11,30,0,1,0,5,-1\n"
    )
    (tmp_path / "sightings.csv").write_text("name,time,lat,lon,altitude\nA,10:05,46,11,830\n")
    (tmp_path / "misnamed.bin").write_text("name,lat,lon\nA,46,11\n")
    paths = [*tmp_path.iterdir(), *DATA.rglob("*.*json"), *DATA.rglob("*.csv"), tmp_path, tmp_path / "missing.csv"]
    assert not list(filter(is_log, paths))


def test_no_real_map_file_is_taken_for_a_log(shared):
    paths = [path for folder in ("samples", "inputs", "real") for path in (shared / folder).rglob("*")]
    assert paths
    assert not list(filter(is_log, paths))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("ardupilot-mission.tlog.gz", (360, 1086, 1491)),
        ("ardupilot-manual.bin.gz", (150, 373, 607)),  # its height also drifts above 1 m for 14 s, with the motors off
        ("px4-mission.ulg.gz", (40, 22, 142)),
        ("airdata-mavic.csv.gz", (1025, 4555, 2936)),
    ],
)
def test_real_logs(shared, name, expected):
    (flight,) = logbook(load_log(shared / "logs" / name)).flights
    assert (flight.seconds, flight.metres, flight.mah) == pytest.approx(expected, rel=0.025)
