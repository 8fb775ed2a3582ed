from drpe.geo.layout import lay_out
from drpe.model.scenario import Scenario
from drpe.ui.views.scenario.tables import edited, rows_of
from tests.scenarios import meadow
from tests.ui.maps.examples import under_airspace


def test_the_zones_that_block_come_first_with_their_floors():
    rows = rows_of(lay_out(under_airspace()), "No-fly zones")
    assert rows[["name", "lifted", "authorisation", "floor"]].to_numpy().tolist() == [
        ["Airfield", False, "Needs authorisation", "20 m above the ground"],
        ["Prison", False, "", "at the surface"],
        ["Reserve", True, "Needs authorisation", "at the surface"],
        ["Airway", False, "", "600 m above the ground"],
        ["Elsewhere", False, "", "at the surface"],
    ]
    assert [words.split()[0] for words in rows["standing"]] == ["Blocks", "Blocks", "Lifted:", "Above", "Beyond"]
    assert rows_of(lay_out(Scenario()), "No-fly zones").empty


def test_an_edit_reaches_the_zone_that_its_row_shows():
    scenario = under_airspace()
    order = list(rows_of(lay_out(scenario), "No-fly zones").index)
    edits = {"edited_rows": {"0": {"lifted": True}}, "deleted_rows": [4], "added_rows": []}
    _, reserve, airway, airfield, prison = scenario.no_fly
    assert edited(scenario.no_fly, edits, order) == (reserve, airway, airfield.changed(lifted=True), prison)


def test_a_place_without_a_name_is_listed_by_the_one_that_it_goes_by():
    scenario = meadow(rls=[rl.changed(name="") for rl in meadow().rls[:2]])
    assert list(rows_of(lay_out(scenario), "Meeting points")["name"]) == ["M1", "M2"]
