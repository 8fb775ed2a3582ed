import csv
import json

import numpy as np
import pytest

from drpe.cli import main, progress
from drpe.planning.opening import load_drone, load_plan
from tests.calibration import writers
from tests.calibration.invented import mission


@pytest.fixture
def drpe(tmp_path, monkeypatch, capsys):
    """Runs a command in a folder with two invented logs; gives its status, its output and its complaints."""
    (tmp_path / "logs").mkdir()
    (tmp_path / "logs/a.bin").write_bytes(writers.dataflash(mission(8)))
    (tmp_path / "logs/b.csv").write_bytes(writers.airdata(mission(12, 80)))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("DRPE_DEBUG", "1")
    return lambda line, *more: (main([*line.split(), *map(str, more)]), *capsys.readouterr())


def test_logs_become_a_profile(drpe):
    status, said, _ = drpe("calibrate logs/a.bin logs/b.csv --capacity 6000 --drone sherpa --out own.drone.json")
    drone = load_drone("own.drone.json")
    assert status == 0
    assert (drone.name, drone.capacity, drone.speed, drone.reserve) == ("own", 6000 * 3600, 3, 0.1)
    for words in "left out of the fit are off by", "kept from sherpa", "Suggested reserve: 25%", "less than suggested":
        assert words in said


def test_with_no_drone_to_start_from_it_flies_as_logged_with_the_suggested_reserve(drpe):
    assert drpe("calibrate logs/a.bin --capacity 6000 --out own.json")[0] == 0
    assert (load_drone("own.json").speed, load_drone("own.json").reserve) == (8, 0.25)


def test_a_damaged_log_in_a_folder_is_named_and_alone_it_is_an_error(drpe, tmp_path):
    (tmp_path / "logs/c.ulg").write_bytes(bytes(range(256)))
    status, _, complaint = drpe("calibrate logs/c.ulg --capacity 6000 --out own.json")
    assert status == 2
    assert "c.ulg is not a flight log, or its beginning is damaged" in complaint
    assert not (tmp_path / "own.json").exists()
    status, _, complaint = drpe("calibrate logs --capacity 6000 --out own.json")
    assert status == 0
    assert "Left out: c.ulg" in complaint
    assert drpe("calibrate logs/a.bin logs/misspelt.bin --capacity 6000 --out own.json")[0] == 2


def test_a_log_is_never_overwritten(drpe, tmp_path):
    before = (tmp_path / "logs/b.csv").read_bytes()
    assert drpe("calibrate --capacity 6000 --out logs/b.csv logs/a.bin")[0] == 2
    assert (tmp_path / "logs/b.csv").read_bytes() == before


def test_inspect_lists_the_flights_and_keeps_its_progress_apart(drpe, monkeypatch):
    monkeypatch.setattr(progress, "_PATIENCE", 0)
    status, said, aside = drpe("inspect logs/a.bin --json")
    (flight,) = json.loads(said)["flights"]
    assert status == 0
    assert [flight[key] for key in ("seconds", "metres", "mah")] == pytest.approx(mission(8).in_the_air, rel=0.01)
    assert "Reading a.bin: 100%" in aside


def test_plans_for_other_flights_of_a_calibrated_matrice_100_hold(drpe, shared, tmp_path):
    assert drpe("calibrate --capacity 4500 --out m100.json", *sorted((shared / "logs/m100").iterdir()))[0] == 0
    errors = []
    for flown in csv.DictReader((shared / "logs/m100-other-flights.csv").read_text().splitlines()):
        (tmp_path / "rls.csv").write_text("lat,lon\n{lat0},{lon0}\n".format_map(flown))
        (tmp_path / "corners.csv").write_text("lat,lon\n{lat1},{lon1}\n{lat2},{lon2}\n".format_map(flown))
        solve = "solve --rls rls.csv --destinations corners.csv --drone m100.json --method rts --out plan.json"
        assert drpe(solve, "--speed", flown["speed"], "--height", flown["height"])[0] == 0
        plan = load_plan("plan.json")
        (sortie,) = plan.sorties
        errors.append((plan.makespan / float(flown["seconds"]), sortie.battery_used * 4500 / float(flown["mah"])))
    time, charge = np.abs(np.subtract(errors, 1)).mean(axis=0)
    print(f"off by {time:.1%} in time and {charge:.1%} in charge; predicted over flown {np.mean(errors, axis=0)}")
    assert time <= 0.03
    assert charge <= 0.05
