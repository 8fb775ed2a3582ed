import pytest
from playwright.sync_api import expect

from drpe.geo.layout import lay_out
from tests.browser.harness import TABLET
from tests.scenarios import CENTRE, meadow
from tests.ui.maps.driver import STAGE, MapDriver
from tests.ui.maps.examples import DATE_LINE, HOSTILE, searched


@pytest.fixture(scope="module")
def url(serve):
    return serve(STAGE) + "/?scenario="


@pytest.fixture
def open_map(page, url):
    opened = []

    def open_(name, **options):
        opened.append(MapDriver(page, url + name, **options))
        return opened[-1]

    yield open_
    assert not page.blocked
    assert not opened[-1].errors


def lies_at(position, point, frame=CENTRE):
    """Within the two pixels or so by which a click can miss."""
    return frame.to_metres(position)[0] == pytest.approx(point, abs=15)


def test_a_mission_is_drawn_on_an_empty_map(open_map):
    shown = open_map("empty")
    expect(shown.advice).to_contain_text("Type the coordinates")
    shown.go_to("47°00'00\"N 11°00'00\"E")
    expect(shown.advice).to_contain_text("Choose Area")

    shown.pick("Area")
    shown.click((-600, -400), (600, -400), (600, 400), (-600, 400), (-600, -400))
    shown.pick("Trail")
    shown.click((-700, 100), (0, 200))
    shown.page.mouse.dblclick(*shown.pixel((700, 100)))
    shown.pick("No-fly")
    shown.click((100, -300), (300, -300), (500, 500))
    shown.frame.get_by_role("button", name="Back").click()
    shown.click((200, -100))
    shown.page.keyboard.press("Enter")
    shown.pick("Destination")
    shown.click((10, 10))  # on the pin

    scenario = shown.after_edits(4)
    (area,), (zone,), (trail,) = scenario.areas, scenario.no_fly, scenario.trails
    assert [len(area.rings[0]), len(zone.rings[0]), len(trail.points)] == [5, 4, 3]
    assert lies_at(area.rings[0][2], (600, 400)) and lies_at(zone.rings[0][2], (200, -100))
    assert scenario.destinations[-1].position == (11, 47)
    assert {"Search area", "Photo footprint", "No-fly zone", "Trail", "Meeting point"} <= shown.legend()


def test_what_cannot_be_done_is_explained_and_the_drawing_is_kept(open_map):
    shown = open_map("meadow")
    shown.go_to("by the lake")
    expect(shown.advice).to_contain_text("“by the lake” is not a position")
    shown.pick("No-fly")
    shown.click((-300, 200), (300, 200), (-300, 450), (300, 450), (-300, 200))
    expect(shown.advice).to_contain_text("crosses itself")
    shown.frame.get_by_role("button", name="Back").click()
    shown.frame.get_by_role("button", name="Finish").click()
    assert len(shown.after_edits(1).no_fly[0].rings[0]) == 4


def test_places_are_added_moved_and_deleted(open_map):
    shown = open_map("meadow")
    shown.pick("Meeting point")
    shown.click((-300, 62))
    added = shown.after_edits(1).rls[-1]
    east, north = CENTRE.to_metres(added.position)[0]
    assert north == pytest.approx(-east / 6, abs=2), "it snaps onto the trail"

    shown.pick("Move")
    view = shown.view()
    shown.drag((-1000, 600), (-800, 300))
    assert lies_at(shown.after_edits(2).destinations[1].position, (-800, 300))
    assert shown.view() == view

    shown.pick("Delete")
    shown.click((-800, 300), (east, north))
    scenario = shown.after_edits(4)
    assert scenario.rls == meadow().rls
    assert [place.name for place in scenario.destinations] == ["D1", *(f"D{number}" for number in range(3, 13))]


def test_quick_clicks_each_delete_what_they_hit(open_map):
    shown = open_map("meadow")
    shown.pick("Delete")
    for pixel in [shown.pixel((east, 600)) for east in range(-1000, 1300, 450)]:
        shown.page.mouse.click(*pixel)
    assert shown.after_edits(6).destinations == meadow().destinations[::2]


def test_start_and_target_are_set_and_a_trail_is_closed_and_reopened(open_map):
    shown = open_map("tangled")
    assert {"Closed", "Not for this vehicle", "Cut off", "Joined gap", "Unusable meeting point"} <= shown.legend()
    expect(shown.hover((300, 900))).to_contain_text("from the nearest trail")

    shown.pick("Start")
    shown.click((-590, 110))
    shown.pick("Target")
    shown.click((500, -150))
    layout = lay_out(shown.after_edits(2))
    assert (layout.start, layout.target) == (1, 3)

    shown.pick("Close trail")
    shown.click((0, 250), (900, 250))
    closed = [trail.name for trail in shown.after_edits(4).trails if trail.closed]
    assert closed == ["Spur"]


def test_deleting_a_generated_point_keeps_the_others_and_deleting_its_area_drops_them(open_map):
    shown = open_map("searched")
    first, *others = lay_out(searched()).scenario.destinations
    shown.pick("Delete")
    shown.click(CENTRE.to_metres(first.position)[0])
    assert list(shown.after_edits(1).destinations) == others
    shown.click((600, 400))
    scenario = shown.after_edits(2)
    assert not scenario.areas and not scenario.destinations


def test_the_view_stays_until_another_mission_is_loaded(open_map):
    shown = open_map("meadow")
    fitted = shown.view()
    shown.drag((200, 300), (500, 200))
    view = shown.view()
    assert view != fitted

    shown.pick("No-fly")
    shown.click((0, 200), (200, 200), (100, 400), (0, 200))
    shown.after_edits(1)
    assert "No-fly zone" in shown.legend()
    assert shown.view() == view
    shown.page.get_by_role("button", name="Undo").click()
    expect(shown.frame.locator(".legend")).not_to_contain_text("No-fly zone")
    assert shown.view() == view

    shown.page.get_by_text("Away").click()
    expect(shown.page.locator("iframe")).to_have_count(0)
    shown.page.get_by_text("Away").click()
    shown.wait_until_drawn()
    assert shown.view() == pytest.approx(view, abs=1e-4)

    shown.page.get_by_role("button", name="Load", exact=True).click()
    expect(shown.page.get_by_test_id("stCode")).to_contain_text("-179.9")
    shown.after_edits(0)
    shown.metres = DATE_LINE
    expect(shown.hover((1250, 600))).to_contain_text("D12")


def test_the_180th_meridian_is_no_edge(open_map):
    shown = open_map("date-line", frame=DATE_LINE)
    assert shown.view()[0] > 13
    expect(shown.hover((-300, 50))).to_contain_text("Meadow track")
    shown.pick("Destination")
    shown.click((-200, 300), (200, 300))
    west, east = shown.after_edits(2).destinations[-2:]
    assert west.lon > 179.99 and east.lon < -179.99
    assert lies_at(east.position, (200, 300), DATE_LINE)


def test_only_a_zone_that_blocks_is_hatched(open_map):
    shown = open_map("airspace")
    assert {"No-fly zone", "Lifted zone", "Zone above the flight"} <= shown.legend()
    reddish = [
        any(red > blue + 30 for red, _, blue in shown.colours((east, 330), width=16)) for east in (400, -780, -180)
    ]
    assert reddish == [True, False, False]
    expect(shown.hover((-900, 350))).to_contain_text("ReserveLifted: the drone may enter")
    expect(shown.hover((-300, 350))).to_contain_text("Begins 600 m above the ground")


def test_a_map_keeps_its_place_while_it_loads(page, url):
    held = []
    page.route("**/leaflet.js", lambda route: held.append(route))
    with page.expect_request("**/leaflet.js"):
        page.goto(url + "meadow")
    below = page.get_by_text("Edits: 0")
    waiting = below.bounding_box()
    held[0].continue_()
    MapDriver(page, None)
    assert below.bounding_box() == waiting
    assert page.locator(".st-key-map-place-map").evaluate("place => place.scrollHeight === place.clientHeight")


def test_names_stay_text(open_map):
    shown = open_map("hostile")
    for point, repeat in ((-1000, 600), " (2)"), ((-300, 50), ""), ((0, 0), " (3)"):
        expect(shown.hover(point).locator("strong")).to_have_text(HOSTILE + repeat)
        shown.click(point)
    expect(shown.frame.locator(".frame img")).to_have_count(0)
    assert shown.page.evaluate("window.hacked") is None


def test_a_finger_draws_on_a_tablet(new_page, url):
    shown = MapDriver(new_page(viewport=TABLET, has_touch=True), url + "meadow")
    shown.pick("No-fly")
    for corner in (-300, 200), (300, 200), (0, 450):
        shown.page.touchscreen.tap(*shown.pixel(corner))
    shown.frame.get_by_role("button", name="Finish").tap()
    assert len(shown.after_edits(1).no_fly) == 1
    assert shown.frame.get_by_role("toolbar").evaluate("bar => bar.scrollWidth <= bar.clientWidth")
