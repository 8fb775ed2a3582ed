import pytest
from playwright.sync_api import expect

from tests.scenarios import CENTRE, meadow
from tests.ui.maps.driver import STAGE, MapDriver


@pytest.fixture(scope="module")
def url(serve):
    return serve(STAGE)


def test_search_lines_are_drawn_taken_from_a_trail_reshaped_and_deleted(page, url):
    shown = MapDriver(page, url + "/?scenario=meadow")
    shown.pick("Search line")
    shown.click((-800, 350), (0, 400), (700, 350), (700, 350))
    assert len(shown.after_edits(1).search_lines[0].points) == 3
    assert {"Search line", "Line to fly"} <= shown.legend()

    shown.pick("Search line")
    shown.click((-300, 50))
    shown.frame.get_by_role("button", name="Search this whole trail").click()
    assert shown.after_edits(2).search_lines[1].points == meadow().trails[0].points

    shown.pick("Reshape")
    shown.click((-400, 375))
    shown.drag((0, 400), (100, 250))
    bend = shown.after_edits(3).search_lines[0].points[1]
    assert CENTRE.to_metres(bend)[0] == pytest.approx((100, 250), abs=15)

    shown.pick("Delete")
    shown.click((-300, 50))
    scenario = shown.after_edits(4)
    assert [line.name for line in scenario.search_lines] == ["Line 1"] and scenario.trails == meadow().trails
    assert not shown.errors


def test_a_plan_of_lines_shows_what_it_films_and_what_it_does_not_see(page, url):
    shown = MapDriver(page, url + "/?plans=lines")
    assert {"Camera running", "Not seen", "Searched already", "Line left out", "Search line"} <= shown.legend()
    expect(shown.hover((-350, -300))).to_contain_text("of lines")
    assert not shown.errors
