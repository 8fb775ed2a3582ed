import json
import os
import sys

import pytest

import drpe
from drpe.cli import main
from tests.exports import plans
from tests.scenarios import meadow


@pytest.fixture
def warns_of_stale_files(tmp_path, capsys):
    def export(plan, format):
        (tmp_path / "plan.json").write_text(json.dumps(plan.to_dict()))
        assert main(["export", str(tmp_path / "plan.json"), "--format", format, "--out", str(tmp_path / "crew")]) == 0
        return "Do not mix them up" in capsys.readouterr().err

    return export


def test_only_other_missions_of_the_kind_just_written_are_called_stale(warns_of_stale_files):
    for format in "litchi", "csv", "waypoints", "dji", "litchi":
        assert not warns_of_stale_files(plans.level(), format)
    assert not warns_of_stale_files(plans.replanned(), "csv")
    assert warns_of_stale_files(plans.replanned(), "litchi")


def test_missions_that_a_full_export_does_not_replace_are_called_stale(tmp_path, capsys):
    def export(plan):
        (tmp_path / "plan.json").write_text(json.dumps(plan.to_dict()))
        return main(["export", str(tmp_path / "plan.json"), "--out", str(tmp_path / "crew")]), capsys.readouterr().err

    assert "Do not mix them up" not in export(plans.level())[1]
    status, said = export(plans.forced())
    assert status == 1
    assert "Do not mix them up" in said


@pytest.mark.skipif(sys.platform == "win32", reason="a closed pipe raises another error there")
def test_a_reader_that_stops_early_changes_neither_the_files_nor_the_status(tmp_path, monkeypatch):
    (tmp_path / "plan.json").write_text(json.dumps(plans.forced().to_dict()))
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "w", buffering=1) as pipe, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", pipe)
        assert main(["export", str(tmp_path / "plan.json"), "--out", str(tmp_path / "crew")]) == 1
    assert sorted(path.suffix for path in (tmp_path / "crew").iterdir()) == [
        *(".csv", ".geojson", ".gpx", ".html", ".json", ".kml")
    ]


def test_one_of_several_teams_is_chosen_by_its_name(tmp_path, capsys):
    plan = drpe.solve(meadow().with_teams(2), method="rts")
    (tmp_path / "plan.json").write_text(json.dumps(plan.to_dict()))
    command = ["export", str(tmp_path / "plan.json"), "--format", "gpx", "--out", str(tmp_path / "crew"), "--team"]
    assert main([*command, "team 2"]) == 0
    assert [path.parts[-2:] for path in tmp_path.rglob("*.gpx")] == [("Team-2", "Meadow-Team-2-rover.gpx")]
    assert main([*command, "Zulu"]) == 2
    assert "Choose from: Team 1, Team 2" in capsys.readouterr().err
