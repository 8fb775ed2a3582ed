"""No tile provider is ever reached: the test answers for them, or the page's own block does."""

import re

import pytest
from playwright.sync_api import expect

from tests.ui.maps.driver import STAGE, MapDriver
from tests.ui.maps.examples import HOSTILE, mbtiles, png, tiles_around_the_meadow

OPEN_GROUND = 200, 330
GREEN = png((0, 160, 0))


@pytest.fixture
def server(start_server):
    return start_server(STAGE)


def is_green(colour):
    red, green, blue = colour
    return green > max(red, blue) + 30


def choose(page, name):
    page.get_by_text(name, exact=True).click()


def test_online_tiles_carry_their_credit_and_give_way_to_the_hillshade(page, server):
    shown = MapDriver(page, server.url + "/?scenario=hills")
    notice, credit = shown.frame.get_by_text("No connection"), shown.frame.locator(".leaflet-control-attribution")
    expect(shown.frame.locator("img.hillshade")).to_have_js_property("complete", True)
    west_slope, east_slope = shown.colour((60, 150)), shown.colour((900, 150))
    assert sum(west_slope) > sum(east_slope) + 30, "the light comes from the north-west"
    assert not page.blocked

    choose(page, "Topographic")
    expect(notice).to_be_visible()
    assert page.blocked and all(".tile.opentopomap.org/" in address for address in page.blocked)
    assert shown.colour((900, 150)) == east_slope

    page.route(re.compile("^https://"), lambda route: route.fulfill(body=GREEN, content_type="image/png"))
    shown.evaluate("() => window.dispatchEvent(new Event('online'))")
    expect(notice).to_be_hidden()
    expect(credit).to_contain_text("OpenStreetMap contributors, SRTM | Map style © OpenTopoMap")

    choose(page, "Satellite")
    expect(credit).to_have_text(re.compile("^EOxCloudless by EOX IT Services GmbH"))
    expect(shown.frame.locator(".leaflet-tile:not([style*='opacity: 1'])")).to_have_count(0)
    assert is_green(shown.colour(OPEN_GROUND))
    assert not shown.errors


def test_the_planners_own_map_and_choice_outlast_a_bad_upload_and_a_restart(page, server):
    def upload(name, data):
        page.locator("input[type=file]").set_input_files({"name": name, "mimeType": "", "buffer": data})

    def shows_own_map():
        expect(shown.frame.locator(".leaflet-tile-loaded[style*='opacity: 1']").first).to_be_attached()
        return is_green(shown.colour(OPEN_GROUND))

    shown = MapDriver(page, server.url + "/?scenario=meadow")
    assert not is_green(shown.colour(OPEN_GROUND))
    page.get_by_role("button", name="Own map").click()
    tiles = tiles_around_the_meadow(11, GREEN) + tiles_around_the_meadow(17, GREEN)  # none at the map's own zoom
    upload("valley.mbtiles", mbtiles(tiles, name="Valley", attribution=f"<b>Survey</b> &lt;img src=x&gt; {HOSTILE}"))
    expect(page.get_by_text("In use: Valley")).to_be_visible()
    expect(shown.frame.locator(".leaflet-control-attribution")).to_contain_text("Survey <img src=x> ${top.hacked=1}")
    upload("notes.mbtiles", b"not a database")
    expect(page.get_by_role("alert")).to_contain_text("notes.mbtiles: it is no MBTiles file")
    page.keyboard.press("Escape")
    choose(page, "Satellite")
    expect(shown.frame.get_by_text("No connection")).to_be_visible()

    page.goto("about:blank")
    server.restart()
    shown = MapDriver(page, server.url + "/?scenario=meadow")
    expect(shown.frame.get_by_text("No connection")).to_be_visible()
    assert all(address.startswith("https://tiles.maps.eox.at/") for address in page.blocked)
    assert shows_own_map()
    choose(page, "Offline")
    expect(shown.frame.get_by_text("No connection")).to_be_hidden()
    page.goto("about:blank")
    page.blocked.clear()
    shown = MapDriver(page, server.url + "/?scenario=meadow")
    assert shows_own_map() and not page.blocked

    page.get_by_role("button", name="Own map").click()
    page.get_by_role("button", name="Remove this map").click()
    expect(shown.frame.locator(".leaflet-tile-loaded")).to_have_count(0)
    assert not list(server.data.glob("*.mbtiles"))
    assert page.evaluate("window.hacked") is None


def test_the_plain_background_follows_the_theme(new_page, server):
    light, dark = (
        MapDriver(new_page(color_scheme=each), server.url + "/?scenario=meadow") for each in ("light", "dark")
    )
    assert min(light.colour(OPEN_GROUND)) > 220
    assert max(dark.colour(OPEN_GROUND)) < 60
