import pytest

from drpe.errors import InputError
from drpe.exports.archive import zipped
from drpe.model.files.documents import to_json
from drpe.model.files.scenario_file import scenario_to_dict
from drpe.model.scenario import Scenario
from drpe.ui.state.uploads import Upload, with_uploads, without_what_they_bring
from drpe.ui.views.scenario.tables import edited
from tests.scenarios import meadow

POINTS = b"name,lat,lon\nHut,47.001,11.001\nLake,47.002,11.004\n"


def test_the_planners_role_overrules_the_guess():
    upload = Upload("points.csv", POINTS)
    upload.roles[1] = "rl"
    scenario, _ = with_uploads(meadow(), [upload])
    assert (scenario.destinations[-1].name, scenario.rls[-1].name) == ("Hut", "Lake")


def test_replacing_clears_only_what_the_files_bring():
    uploads = [Upload("points.csv", POINTS)]
    scenario, _ = with_uploads(without_what_they_bring(meadow(), uploads), uploads)
    assert [place.name for place in scenario.destinations] == ["Hut", "Lake"]
    assert (scenario.rls, scenario.trails) == (meadow().rls, meadow().trails)


def test_an_answer_mends_a_refusal():
    upload = Upload("utm.csv", b"name,x,y\nHut,652049,5207105\n")
    assert upload.refusal.option == "crs"
    upload.answer(crs="EPSG:32632")
    assert upload.refusal is None
    assert upload.reading.features[0].position == pytest.approx((11, 47), abs=0.01)


def test_a_scenario_file_keeps_its_settings():
    scenario = meadow(skip_unreachable=True)
    assert Upload("saved.geojson", to_json(scenario_to_dict(scenario))).saved.scenario == scenario


def test_a_zip_of_terrain_and_points_loses_neither():
    upload = Upload("all.zip", zipped({"N47E011.hgt": bytes(2 * 1201 * 1201), "points.csv": POINTS}))
    scenario, _ = with_uploads(Scenario(), [upload])
    assert (len(scenario.destinations), len(scenario.terrain)) == (2, 1)


def test_table_edits_change_delete_and_add():
    edits = {"edited_rows": {0: {"name": "Hut"}}, "deleted_rows": [1], "added_rows": [{"lat": 47.0, "lon": 11.0}, {}]}
    assert [place.name for place in edited(meadow().destinations[:3], edits)] == ["Hut", "D3", "Point 4"]


def test_a_row_without_a_position_is_named():
    with pytest.raises(InputError, match="Row 13 needs both"):
        edited(meadow().destinations, {"edited_rows": {}, "deleted_rows": [], "added_rows": [{"lat": 47.0}]})
