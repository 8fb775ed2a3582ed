import random

import pytest

from drpe.errors import InputError
from drpe.geo.layout import lay_out
from drpe.model.features import Outline, Zone
from drpe.ui.maps import edits
from drpe.ui.maps.reshaping import Splice, reshaped
from tests.scenarios import CENTRE, box, lonlat, trail
from tests.ui.maps.examples import DATE_LINE, circle, searched, shaped


def splice(shape, start, removed, *points, path=0, frame=CENTRE):
    corners = shape.rings[path][:-1] if isinstance(shape, Outline) else shape.points
    return Splice(
        path, start, removed, lonlat(*points, frame=frame), len(corners), corners[min(start, len(corners) - 1)]
    )


def test_a_zone_and_a_trail_keep_all_but_their_corners():
    zone = Zone(**dict(box(0, 0, 100, 100)), floor=300, floor_above="sea", needs_authorisation=True, lifted=True)
    moved = reshaped(zone, splice(zone, 0, 1, (-50, -50)))
    assert moved.rings[0] == (*lonlat((-50, -50)), *zone.rings[0][1:4], *lonlat((-50, -50)))
    assert moved.changed(rings=zone.rings) == zone

    way = trail((0, 0), (100, 0), name="Bridge", closed=True, barred=["4x4"], one_way_for=["rover"], level=1)
    assert reshaped(way, splice(way, 1, 0, (50, 9))) == way.changed(points=lonlat((0, 0), (50, 9), (100, 0)))


def test_any_run_of_a_rings_corners_can_be_removed_and_the_rest_stay_exactly():
    ring, choices = Outline(rings=[circle(0, 0, 500, 12)]), random.Random(1)
    for _ in range(50):
        start, removed = choices.randrange(12), choices.randrange(10)
        *corners, last = reshaped(ring, splice(ring, start, removed)).rings[0]
        expected = [ring.rings[0][(start + removed + step) % 12] for step in range(12 - removed)]
        first = corners.index(expected[0])
        assert corners[first:] + corners[:first] == expected and last == corners[0]


@pytest.mark.parametrize(
    ("shape", "change", "cause"),
    [
        (box(0, 0, 100, 100), (0, 2), "three corners"),
        (box(0, 0, 100, 100), (0, 1, (200, 50)), "cross itself"),
        (shaped().no_fly[0], (0, 1, (-400, 650)), "hole"),
        (trail((0, 0), (100, 0)), (0, 1), "two points"),
    ],
)
def test_a_shape_that_could_not_be_used_is_refused(shape, change, cause):
    with pytest.raises(InputError, match=cause):
        reshaped(shape, splice(shape, *change))


def test_an_outline_that_came_tangled_may_stay_so_while_it_is_mended():
    bow = Outline(rings=[lonlat((0, 0), (100, 100), (100, 0), (0, 100), (0, 0))])
    assert reshaped(bow, splice(bow, 0, 1, (-10, 0))).rings[0][0] == lonlat((-10, 0))[0]


def test_a_hole_across_the_180th_meridian_is_within_its_border():
    rings = box(-500, -500, 500, 500, frame=DATE_LINE).rings + box(100, 0, 300, 200, frame=DATE_LINE).rings
    area = Outline(rings=rings)
    assert reshaped(area, splice(area, 0, 1, (-100, 0), path=1, frame=DATE_LINE)).rings[0] == rings[0]
    with pytest.raises(InputError, match="hole"):
        reshaped(area, splice(area, 0, 1, (-900, 0), path=1, frame=DATE_LINE))


@pytest.mark.parametrize("stale", [{"length": 5}, {"was": (11.1, 47.0)}, {"path": 1}])
def test_a_change_to_corners_that_are_no_longer_there_is_refused(stale):
    area = box(0, 0, 100, 100)
    with pytest.raises(InputError, match="just changed"):
        reshaped(area, splice(area, 1, 1, (150, 0))._replace(**stale))


def test_a_grown_area_is_covered_even_after_photo_points_were_edited():
    edited = edits.delete(searched(), "destination", lay_out(searched()).scenario.destinations[0])
    grown = edits.reshape(edited, "area", 0, splice(edited.areas[0], 2, 1, (1200, 900)))
    assert lay_out(grown).covered_share == pytest.approx(1)


def test_generated_meeting_points_follow_the_part_of_a_trail_that_moved():
    bent = searched().changed(trails=[trail((-700, 0), (0, 0), (700, 0))])
    unwanted = min(lay_out(bent).scenario.rls, key=lambda rl: rl.lon)
    edited = edits.delete(bent, "rl", unwanted)
    moved = edits.reshape(edited, "trail", 0, splice(bent.trails[0], 2, 1, (500, 400)))
    west = [[rl for rl in scenario.rls if rl.lon < 11] for scenario in (edited, moved)]
    east = CENTRE.to_metres([rl.position for rl in moved.rls if rl.lon > 11])
    assert west[0] == west[1] and len(east) > 1
    assert east[:, 1] == pytest.approx(0.8 * east[:, 0], abs=1)
    assert len({rl.name for rl in moved.rls}) == len(moved.rls)
