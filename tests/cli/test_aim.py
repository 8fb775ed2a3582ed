import shlex

import numpy as np
import pytest

import drpe
from drpe.cli import main
from drpe.model.files.documents import to_json
from drpe.model.files.scenario_file import scenario_to_dict
from tests.readers.rasters import geotiff
from tests.scenarios import by_lines


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    (tmp_path / "field.geojson").write_bytes(to_json(scenario_to_dict(by_lines())))
    (tmp_path / "poa.tif").write_bytes(geotiff(np.ones((20, 20), "f4")))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("DRPE_DEBUG", "1")
    return lambda line: (main([*shlex.split(line), "--method", "rts"]), "".join(capsys.readouterr()))


def test_every_source_and_the_sunset_reach_the_plan_and_a_new_clue_its_rest(run):
    status, said = run(
        "solve field.geojson --likelihood poa.tif --rate Box=40% --last-known 47.002,11 --rings '200 m 50%' "
        "--starts-at '2026-12-21 14:00' --deadline sunset --charging-time '45 min' --out plan.json"
    )
    assert status == 0, said
    assert "average of the ratings, the raster and the rings" in said
    assert "The deadline is 16:29, 2 h 29 min after the start at 14:00 on 21 Dec 2026" in said
    scenario = drpe.load_plan("plan.json").scenario
    assert (scenario.areas[0].weight, scenario.charging_time, scenario.likelihood.raster.name) == (40, 2700, "poa.tif")

    status, said = run("replan plan.json --flown 1 --detection 70% --rate Box=10 --deadline-at 16:00 --out rest.json")
    assert status == 0, said
    assert "Searched ground keeps 30% of its weight" in said
    rest = drpe.load_plan("rest.json")
    assert (rest.safe, rest.scenario.deadline, rest.scenario.areas[0].weight) == (True, 7200, 10)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--deadline soon", "--deadline: 'soon' is no deadline"),
        ("--deadline 2:00 --deadline-at 18:00", "Give one of them"),
        ("--last-known 47,11", "needs its rings"),
        ("--rings '1 km 50%'", "Give the last known position"),
        ("--rate Box=-1", "0 or more"),
        ("--rate Box=nan", "0 or more"),
        ("--rate Box", "as Ridge=40"),
        ("--rate Box=0 --goal find", "weight of 0"),
        ("--detection 60", "as 60% or 0.6"),
        ("--charging-time 45", "no duration"),
        ("--likelihood missing.tif", "missing.tif"),
    ],
)
def test_unusable_flags(run, flags, cause):
    status, said = run(f"solve field.geojson {flags}")
    assert (status, cause in said) == (2, True), said


def test_a_replan_by_the_clock_needs_to_know_when_the_mission_began(run):
    run("solve field.geojson --out plan.json")
    status, said = run("replan plan.json --flown 0 --deadline sunset")
    assert (status, "Add --starts-at" in said) == (2, True)
