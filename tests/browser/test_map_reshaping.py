import numpy as np
import pytest
from playwright.sync_api import expect

from drpe.geo.layout import lay_out
from tests.browser.harness import TABLET
from tests.scenarios import CENTRE
from tests.ui.maps.driver import STAGE, MapDriver
from tests.ui.maps.examples import DATE_LINE, shaped


@pytest.fixture(scope="module")
def url(serve):
    return serve(STAGE) + "/?scenario="


def reshaping(page, url, at, **options):
    shown = MapDriver(page, url, **options)
    shown.pick("Reshape")
    shown.click(at)
    expect(shown.advice).to_contain_text("Drag a corner")
    return shown


def has_corners(path, *points, frame=CENTRE):
    """Within the two pixels or so by which a hand can miss."""
    return len(path) == len(points) and frame.to_metres(path) == pytest.approx(np.array(points), abs=15)


def test_an_area_is_reshaped_step_by_step_and_each_step_undone(page, url):
    shown = reshaping(page, url + "searched", (100, 200))
    view = shown.view()
    shown.drag((600, 400), (400, 300))
    shown.drag((-300, -400), (-300, -200))  # an edge, and without waiting for the first answer
    shown.click((-600, 0))  # the middle of one
    scenario = shown.after_edits(3)
    corners = (-600, -400), (-300, -200), (600, -400), (400, 300), (-600, 400), (-600, 0)
    assert has_corners(scenario.areas[0].rings[0][:-1], *corners)
    assert scenario.areas[0].name == "Box" and lay_out(scenario).covered_share == pytest.approx(1)

    shown.click((-600, -400))
    page.keyboard.press("Delete")
    assert has_corners(shown.after_edits(4).areas[0].rings[0][:-1], *corners[1:])
    page.get_by_role("button", name="Undo").click()
    assert shown.after_edits(3) == scenario
    shown.drag((-600, -400), (-500, -300))
    assert has_corners(shown.after_edits(4).areas[0].rings[0][:-1], (-500, -300), *corners[1:])
    assert shown.view() == view
    assert not shown.errors and not page.blocked


def test_a_hole_is_reshaped_and_removed_and_its_zone_keeps_all_else(page, url):
    shown = reshaping(page, url + "shaped", (-800, 300))
    quarry = shaped().no_fly[0]
    shown.drag((-350, 400), (100, 400))
    expect(shown.advice).to_contain_text("leave a hole outside")
    shown.drag((-350, 400), (-200, 300))
    zone = shown.after_edits(1).no_fly[0]
    assert has_corners(zone.rings[1][:-1], (-650, 400), (-200, 300), (-350, 700), (-650, 700))
    assert zone == quarry.changed(rings=[quarry.rings[0], zone.rings[1]])

    for corner in (-650, 400), (-650, 700):
        shown.click(corner)
        shown.frame.get_by_role("button", name="Remove corner").click()
    assert shown.after_edits(3).no_fly[0] == quarry.changed(rings=quarry.rings[:1])
    assert not shown.errors


def test_on_a_dense_outline_the_corners_between_the_handles_follow(page, url):
    shown = reshaping(page, url + "shaped", (700, 700))
    expect(shown.advice).to_contain_text("Zoom in")
    shown.drag((950, 600), (1100, 600))  # the first corner, so that the change passes the ring's end
    ring, before = shown.after_edits(1).no_fly[1].rings[0], shaped().no_fly[1].rings[0]
    metres = CENTRE.to_metres(ring)
    assert len(ring) == len(before) and metres[:, 0].max() == pytest.approx(1100, abs=15)
    assert np.hypot(*np.diff(metres, axis=0).T).max() < 1, "a bulge, and no needle"
    assert 0.7 < len(set(ring) & set(before)) / len(before) < 0.99
    tip = metres[metres[:, 0].argmax()]
    shown.drag(tip, (1200, 600))
    assert len(shown.after_edits(2).no_fly[1].rings[0]) == len(before), "the tip has a handle, so no corner is added"
    assert not shown.errors


def test_a_trail_shows_the_corners_that_the_map_had_left_out_and_snaps_to_another(page, url):
    shown = reshaping(page, url + "shaped", (150, -400))
    shown.drag((0, -400), (0, -20))
    points = shown.after_edits(1).trails[1].points
    assert has_corners(points, (-600, -400), (-300, -400), (0, 0), (300, -400), (600, -400))
    shown.click((600, -400))
    page.keyboard.press("Backspace")
    assert shown.after_edits(2).trails[1].points == points[:-1]


def test_a_corner_is_dragged_across_the_180th_meridian(page, url):
    shown = reshaping(page, url + "date-line", (-900, 50), frame=DATE_LINE)
    shown.drag((-600, 100), (200, 400))
    assert has_corners(shown.after_edits(1).trails[0].points[:2], (-1200, 0), (200, 400), frame=DATE_LINE)


def test_a_finger_moves_adds_and_removes_corners_and_still_pans(new_page, url):
    shown = MapDriver(new_page(viewport=TABLET, has_touch=True), url + "searched")
    tap = shown.page.touchscreen.tap
    shown.frame.get_by_role("button", name="Reshape").tap()
    tap(*shown.pixel((100, 200)))
    expect(shown.advice).to_contain_text("Drag a corner")
    view = shown.view()
    shown.swipe((580, 380), (400, 300))
    shown.after_edits(1)
    tap(*shown.pixel((-600, 0)))
    shown.after_edits(2)
    tap(*shown.pixel((-590, 390)))
    shown.frame.get_by_role("button", name="Remove corner").tap()
    assert has_corners(shown.after_edits(3).areas[0].rings[0][:-1], (-600, -400), (600, -400), (400, 300), (-600, 0))
    assert shown.view() == view
    shown.swipe((0, -200), (200, -200))
    assert shown.view() != view
    assert not shown.errors
