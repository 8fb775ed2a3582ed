import pytest

import drpe
from drpe.cli import main
from tests.downloads.mock import Answer, serving
from tests.readers.files import feature, geojson
from tests.scenarios import box


@pytest.fixture
def mock(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "valley.geojson").write_text(geojson(feature("Polygon", box(-100, -100, 100, 100).rings)))
    with serving(monkeypatch) as server:
        yield server


def download(mock, *arguments):
    addresses = "--overpass", mock.services.overpass, "--elevation", mock.services.elevation
    return main(["download", *addresses, "--out", "got", *arguments])


def test_an_outline_becomes_a_mission_that_plans_offline(mock, capsys):
    assert download(mock, "--area", "valley.geojson") == 0
    assert capsys.readouterr().out.startswith(f"{mock.host} (trails) and {mock.host} (terrain) will see")
    mock.asked.clear()
    mission = drpe.load("got/mission.geojson")
    assert (len(mission.areas), len(mission.trails), len(mission.terrain)) == (1, 10, 1)
    assert drpe.solve(mission, method="rts").safe
    assert mock.asked == []


def test_the_files_beside_the_mission_give_the_same_trails_and_credits(mock, tmp_path):
    download(mock, "--area", "valley.geojson")
    mission = drpe.load("got/mission.geojson")
    again = drpe.load(area="valley.geojson", trails="got/trails.json", terrain=["got/terrain.tif"])
    assert (again.trails, again.note) == (mission.trails, mission.note)
    assert (tmp_path / "got/credits.txt").read_text("utf-8").strip() == mission.note


def test_a_failure_halfway_leaves_every_file_as_it_was(mock, tmp_path, capsys):
    download(mock, "--area", "valley.geojson", "--only", "terrain")
    before = {path: path.read_bytes() for path in (tmp_path / "got").iterdir()}
    assert {part for part, *_ in mock.asked} == {"terrain"}
    mock.next["terrain"] = [None, Answer(400)]
    assert download(mock, "got/mission.geojson") == 1
    assert "HTTP 400" in capsys.readouterr().err
    assert {path: path.read_bytes() for path in (tmp_path / "got").iterdir()} == before
