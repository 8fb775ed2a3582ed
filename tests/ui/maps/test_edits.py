import pytest

from drpe.errors import InputError
from drpe.geo.layout import lay_out
from drpe.model.scenario import Scenario
from drpe.ui.maps import edits
from tests.scenarios import CENTRE, lonlat, meadow
from tests.ui.maps.examples import DATE_LINE, searched

SPOT = lonlat((120, 30))[0]
SQUARE = (700, -300), (1300, -300), (1300, 300), (700, 300)


def shown(scenario):
    return lay_out(scenario).scenario


def test_an_added_place_gets_a_name_that_no_other_has():
    scenario = edits.delete(meadow(), "destination", meadow().destinations[2])
    for _ in range(2):
        scenario = edits.add_place(scenario, "destination", SPOT)
    assert [(place.name, place.position) for place in scenario.destinations[-2:]] == [("D3", SPOT), ("D13", SPOT)]


def test_an_added_rl_joins_the_generated_ones_and_does_not_replace_them():
    *generated, added = shown(edits.add_place(searched(), "rl", SPOT)).rls
    assert tuple(generated) == shown(searched()).rls
    assert not added.generated


@pytest.mark.parametrize(
    ("role", "edited", "other"), [("destination", "destinations", "rls"), ("rl", "rls", "destinations")]
)
def test_moving_a_generated_place_writes_in_all_of_its_kind_and_no_others(role, edited, other):
    first, *rest = getattr(shown(searched()), edited)
    moved = edits.move_place(searched(), role, first, SPOT)
    assert [place.position for place in getattr(moved, edited)] == [SPOT, *(place.position for place in rest)]
    assert getattr(shown(moved), edited) == getattr(moved, edited)
    assert not getattr(moved, other)


def test_adding_a_destination_leaves_the_photo_points_where_they_are():
    scenario = edits.add_place(searched(), "destination", SPOT)
    assert shown(scenario).destinations[:-1] == shown(searched()).destinations
    assert scenario.destinations[-1].position == SPOT


def test_the_start_goes_along_with_its_rl():
    moved = edits.move_place(meadow(), "rl", meadow().rls[0], SPOT)
    assert (moved.start, moved.target) == (SPOT, meadow().target)
    assert lay_out(moved).start == 0


def test_the_last_generated_place_is_not_deleted_only_to_come_back():
    scenario = searched().changed(destinations=shown(searched()).destinations[:1])
    with pytest.raises(InputError, match="Delete its search area or line instead"):
        edits.delete(scenario, "destination", scenario.destinations[0])


def test_a_new_area_is_covered_even_after_photo_points_were_edited():
    edited = edits.delete(searched(), "destination", shown(searched()).destinations[0])
    assert lay_out(edited).covered_share < 0.999
    assert lay_out(edits.add_area(edited, lonlat(*SQUARE))).covered_share == pytest.approx(1)


def test_a_new_area_leaves_the_planners_rl_among_generated_ones():
    scenario = edits.add_area(edits.add_place(searched(), "rl", SPOT), lonlat(*SQUARE))
    *generated, own = shown(scenario).rls
    assert own.position == SPOT
    assert tuple(generated) == shown(edits.add_area(searched(), lonlat(*SQUARE))).rls
    assert len({rl.name for rl in scenario.rls}) == len(scenario.rls)


def test_deleting_an_area_drops_its_photo_points_and_keeps_the_planners_own():
    scenario = edits.add_place(shown(searched()), "destination", SPOT)
    remaining = edits.delete(scenario, "area", scenario.areas[0])
    assert [place.position for place in shown(remaining).destinations] == [SPOT]


def test_a_new_trail_gets_rls_and_a_deleted_rl_stays_deleted():
    unwanted = shown(searched()).rls[1]
    scenario = edits.add_trail(edits.delete(searched(), "rl", unwanted), lonlat((0, 0), (0, 400)))
    positions = [rl.position for rl in shown(scenario).rls]
    assert CENTRE.to_metres(positions)[:, 1].max() > 300
    assert unwanted.position not in positions
    assert len(set(positions)) == len(positions)


def test_a_trail_closes_and_reopens():
    closed = edits.toggle_trail(meadow(), meadow().trails[0])
    assert closed.trails[0].closed
    assert edits.toggle_trail(closed, closed.trails[0]) == meadow()


@pytest.mark.parametrize("frame", [CENTRE, DATE_LINE])
def test_an_outline_is_closed_and_loses_its_repeated_clicks(frame):
    a, b, c, d = lonlat((-300, 0), (0, -200), (300, 0), (100, 200), frame=frame)
    assert edits.add_no_fly_zone(Scenario(), [a, b, b, c, d]).no_fly[0].rings == ((a, b, c, d, a),)


@pytest.mark.parametrize(
    ("edit", "points", "cause"),
    [
        (edits.add_area, [(0, 0), (100, 0), (0, 0)], "three corners"),
        (edits.add_no_fly_zone, [(0, 0), (100, 0), (0, 100), (100, 100)], "crosses itself"),
        (edits.add_area, [(0, 0), (90_000, 0), (0, 90_000)], "5,000"),
        (edits.add_trail, [(0, 0), (0, 0)], "two points"),
    ],
)
def test_a_shape_that_cannot_be_used_is_refused(edit, points, cause):
    with pytest.raises(InputError, match=cause):
        edit(Scenario(), lonlat(*points))
