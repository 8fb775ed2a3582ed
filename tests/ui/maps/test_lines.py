import pytest
import shapely

from drpe.errors import InputError
from drpe.geo.air.legs import RUN_IN
from drpe.geo.layout import lay_out
from drpe.ui.maps import edits
from drpe.ui.maps.commands import carry_out
from drpe.ui.maps.features import reference
from drpe.ui.maps.plan_scene import plan_scene, surroundings
from drpe.ui.maps.reshaping import Splice
from drpe.ui.maps.scenario_scene import scenario_scene
from drpe.ui.maps.situation_scene import TeamState, situation_scene
from drpe.ui.views.scenario.tables import rows_of
from tests.scenarios import CENTRE, lonlat, meadow, places
from tests.ui.maps.examples import lined, lines_plan


def of_kind(features, kind):
    return [each for each in features if each["kind"] == kind]


def in_metres(part):
    return CENTRE.to_metres(list(zip(part[::2], part[1::2], strict=True)))


def test_stretches_are_lines_on_the_map_and_no_rows_in_the_table():
    scenario = lined().changed(destinations=places("Hut", (0, -600)))
    features, layout = scenario_scene(scenario), lay_out(scenario)
    assert len(of_kind(features, "destination-line")) == len(layout.scenario.destinations) - 1 > 5
    assert [each["title"] for each in of_kind(features, "destination")] == ["Hut1"]
    assert not of_kind(features, "footprints")
    assert [(each["title"], each["width"]) for each in of_kind(features, "search-line")] == [("Stream", 40)]
    assert list(rows_of(layout, "Destinations")["name"]) == ["Hut1"]
    assert rows_of(layout, "Search lines").to_numpy().tolist() == [["Stream", 40]]


def test_a_stretch_is_deleted_but_not_moved_and_its_ground_then_shows_as_unseen():
    stretch, *others = lay_out(lined()).scenario.destinations
    with pytest.raises(InputError, match="cannot be moved"):
        edits.move_place(lined(), "destination", stretch, (11, 47))
    without = edits.delete(lined(), "destination", stretch)
    assert list(without.destinations) == others
    assert len(of_kind(scenario_scene(without), "unseen")) > len(of_kind(scenario_scene(lined()), "unseen"))


def test_a_plans_map_has_what_is_filmed_left_out_unseen_and_searched():
    plan = lines_plan()
    features = plan_scene(plan)["features"]
    filmed = sum(
        shapely.LineString(in_metres(run)).length for each in of_kind(features, "filmed") for run in each["parts"]
    )
    flown = [plan.scenario.destinations[visit] for sortie in plan.sorties for visit in sortie.visits]
    planned = sum(shapely.LineString(CENTRE.to_metres(place.line)).length for place in flown)
    assert planned < filmed < planned + 4 * RUN_IN * len(plan.sorties), "a broken line is resumed with some overlap"
    assert len(of_kind(features, "left-out-line")) == 2 and not of_kind(features, "visit")

    pieces = [[in_metres(ring) for ring in each["parts"]] for each in of_kind(features, "unseen")]
    drawn = sum(shapely.Polygon(border, holes).area for border, *holes in pieces)
    assert drawn == pytest.approx(plan.coverage.missed_area + plan.coverage.barred_area, rel=0.02)
    assert plan.coverage.missed_area > 0 and len(of_kind(surroundings(plan.scenario), "searched")) == 1


def test_replan_tells_flown_stretches_from_open_ones():
    plan = lines_plan()
    count = len(plan.scenario.destinations)
    features = situation_scene(plan, lined(), [TeamState(1)], range(3, count))
    kinds = "done-line", "dropped-line", "open-line", "left-out-line"
    assert [len(of_kind(features, kind)) for kind in kinds] == [2, 1, count - 5, 2]


def test_a_trail_becomes_a_search_line_once():
    command = {"action": "search", "role": "trail", "ref": reference(meadow().trails[0])}
    scenario = carry_out(meadow(), command)
    assert [(line.name, line.points) for line in scenario.search_lines] == [("Meadow track", meadow().trails[0].points)]
    assert any(place.line for place in lay_out(scenario).scenario.destinations)
    with pytest.raises(InputError, match="searched already"):
        carry_out(scenario, command)


def test_every_edit_of_a_search_line_places_the_stretches_afresh():
    written = lay_out(lined()).scenario
    stream = written.search_lines[0]
    added = edits.add_search_line(written, lonlat((-500, -600), (500, -600)))
    bent = edits.reshape(written, "search-line", 0, Splice(0, 1, 1, lonlat((0, 900)), 3, stream.points[1]))
    for scenario in added, bent:
        assert not lay_out(scenario).coverage.missed
    assert bent.search_lines[0].changed(points=stream.points) == stream
    remaining = lay_out(edits.delete(written, "search-line", stream)).scenario.destinations
    assert CENTRE.to_metres([place.position for place in remaining])[:, 1].max() < 450
