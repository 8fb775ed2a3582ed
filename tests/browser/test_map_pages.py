"""The maps on the dashboard's own pages."""

import json

import pytest
from playwright.sync_api import expect

from drpe.ui.maps.commands import locate
from tests.browser.steps import arrive, button, enter, select, upload
from tests.scenarios import CENTRE, box, lonlat, meadow
from tests.ui.maps.driver import MapDriver
from tests.ui.maps.examples import safe_plan


@pytest.fixture
def open_page(page, dashboard):
    def open_(name, title, *contents):
        page.goto(f"{dashboard.url}/{name}?mission={dashboard.save(*contents).id}")
        arrive(page, title)

    yield open_
    assert not page.blocked


def test_an_upload_is_seen_beside_the_mission_in_the_role_chosen(page, open_page):
    open_page("scenario", "Scenario", meadow())
    geometry = {"type": "Polygon", "coordinates": box(-300, 150, 300, 450).rings}
    wood = json.dumps({"type": "Feature", "properties": {"name": "Wood"}, "geometry": geometry})
    upload(page, {"name": "wood.geojson", "mimeType": "", "buffer": wood.encode()})
    page.get_by_text("Add to this mission").click()
    expect(page.frame_locator("iframe").locator(".legend")).to_contain_text("Pale: what the mission holds already")
    shown = MapDriver(page, None)
    expect(shown.hover((0, 450))).to_have_text("WoodTaken as search area")
    expect(shown.hover((-1000, 600))).to_contain_text("D2")

    view = shown.view()
    select(page, "Role of", "no-fly zone")
    expect(shown.frame.locator(".legend")).to_contain_text("No-fly zone")
    expect(shown.hover((0, 300))).to_have_text("WoodTaken as no-fly zone")
    assert shown.view() == view

    page.get_by_text("Columns and coordinate system").click()
    page.get_by_text("Latitude and longitude are swapped").click()
    expect(shown.frame.locator(".leaflet-control-scale")).to_contain_text("00 km")
    assert shown.evaluate("(map) => map.getBounds().contains([[47, 11], [11, 47]])")
    assert not shown.errors


def test_a_zone_is_lifted_in_its_table_and_the_map_shows_it(page, open_page):
    open_page("scenario", "Scenario", meadow(no_fly=[box(-450, -400, -250, -250, name="Prison")]))
    shown = MapDriver(page, None)
    page.get_by_text("Edit as tables").click()
    page.get_by_role("radio", name="No-fly zones").click()
    table = page.get_by_test_id("stDataFrame").filter(has_text="For this mission")
    expect(table).to_contain_text("Blocks the flight")
    table.click(position={"x": 70, "y": 52})  # the first name
    expect(table.locator('[aria-selected="true"]')).to_have_text("Prison")
    page.keyboard.press("ArrowRight")
    expect(table.locator('[aria-selected="true"]')).to_have_text("false")
    page.keyboard.press("Space")
    button(page, "Apply changes").click()
    expect(shown.frame.locator(".legend")).to_contain_text("Lifted zone")
    expect(page.get_by_text("nothing says that flying there can be authorised")).to_be_visible()


def test_replan_shows_where_the_mission_stands_before_it_has_planned(page, open_page):
    open_page("replan", "Re-plan", meadow(), [safe_plan()])
    shown = MapDriver(page, None)
    assert {"Still open", "Sortie", "Rover now"} <= shown.legend() and "Done" not in shown.legend()

    enter(page, "Sorties flown, of 6", 2)
    expect(shown.frame.locator(".legend")).to_contain_text("Already flown")
    page.locator("iframe").scroll_into_view_if_needed()
    expect(shown.hover((-550, 600))).to_have_text("D4Done in sortie 2")
    expect(shown.hover((-100, 600))).to_have_text("D6Open, planned for sortie 3")
    expect(shown.hover((-600, 100))).to_contain_text("The rover")

    shown.click((-550, -300))
    button(shown.frame, "Sortie 2 broke off here").click()
    broke_off = page.locator('input[aria-label="Last sortie broke off at"]')
    expect(broke_off).not_to_have_value("")
    assert CENTRE.to_metres(locate(broke_off.input_value()))[0] == pytest.approx((-550, -300), abs=15)
    expect(shown.frame.locator(".legend")).to_contain_text("Where it broke off")
    expect(shown.hover((-550, 600))).to_have_text("D4Still open after sortie 2")

    lon, lat = lonlat((100, 300))[0]
    enter(page, "Or at these coordinates", f"{lat:.6f}, {lon:.6f}")
    page.locator("iframe").scroll_into_view_if_needed()
    expect(shown.hover((100, 300))).to_contain_text("The rover")
    enter(page, "Or at these coordinates", "by the lake")
    expect(page.get_by_text("The map leaves out the rovers")).to_be_visible()
    expect(shown.frame.locator(".legend")).not_to_contain_text("Rover now")
    assert not shown.errors
