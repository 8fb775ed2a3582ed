"""The planner does not wait for the page to answer."""

import time
from pathlib import Path

import pytest
from playwright.sync_api import expect

from drpe.resources import DATA
from drpe.ui.storage.plans import read_plans
from tests.browser import steps
from tests.browser.harness import PATIENCE
from tests.browser.steps import button
from tests.scenarios import meadow
from tests.ui.maps.examples import safe_plan

# As a tap does it: leaving the field and the click are one turn of the browser's.
_TAP = "(target) => { document.activeElement.blur(); target.click(); }"


@pytest.fixture
def held_up(start_server):
    return start_server(Path(__file__).with_name("held_up.py"))


def until_it_waits(server):
    deadline = time.monotonic() + PATIENCE
    while not (server.data / "waiting").exists():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_a_plan_waits_for_the_entry_before_it(held_up, page):
    mission = steps.visit_saved(page, held_up, "scenario", meadow())
    steps.open_tab(page, "Wind and sky")
    steps.field(page, "Wind (m/s)").fill("0.5")
    page.keyboard.press("Tab")
    until_it_waits(held_up)
    with page.socket.expect_event("framereceived", steps.begins_a_run):
        button(page, "Plan this mission").click()
    (held_up.data / "go").touch()
    steps.arrive(page, "Compare")
    steps.await_plans(page)
    plans = read_plans(held_up.data / "missions" / mission.id)[0]
    assert {plan.scenario.wind.speed for plan in plans.values()} == {0.5}


def test_the_notice_of_a_slow_reading_does_not_follow_to_the_next_page(held_up, page):
    steps.visit(page, held_up.url)
    steps.upload(page, DATA / "templates" / "destinations.csv")
    expect(notice := page.get_by_text("Reading destinations.csv…")).to_be_visible()
    steps.menu_link(page, "Drone").click()
    (held_up.data / "go").touch()
    steps.arrive(page, "Drone")
    assert notice.count() == 0


def test_an_entry_counts_though_a_tap_on_the_menu_ends_it(dashboard, page):
    steps.visit_saved(page, dashboard, "drone", meadow(), [safe_plan()])
    steps.field(page, "Reserve (%)").fill("35")
    steps.menu_link(page, "Export").evaluate(_TAP)
    steps.arrive(page, "Export")
    assert page.get_by_text("The plans are out of date").is_visible()
    steps.switch(page, "Drone")
    assert steps.field(page, "Reserve (%)").input_value() == "35"


def test_a_download_waits_for_the_entry_before_it(dashboard, page):
    steps.visit_saved(page, dashboard, "export", meadow(), [safe_plan()])
    page.get_by_test_id("stTimeInput").get_by_role("spinbutton").first.click()
    page.keyboard.type("0715")
    with page.expect_download() as started:
        button(page, "Briefing (HTML)").evaluate(_TAP)
    assert "07:15" in started.value.path().read_text(encoding="utf-8")


def test_an_emptied_number_comes_back_and_one_out_of_range_holds_the_plan_up(dashboard, page):
    mission = steps.visit_saved(page, dashboard, "scenario", meadow())
    steps.open_tab(page, "Rover")
    steps.enter(page, "Allow for a late rover (%)", 20)
    margin = steps.field(page, "Allow for a late rover (%)")
    margin.fill("")
    margin.blur()
    expect(margin).to_have_value("20")
    margin.fill("-5")
    button(page, "Plan this mission").click()
    expect(margin).to_be_focused()
    steps.enter(page, "Allow for a late rover (%)", 25)
    assert button(page, "Plan this mission").is_visible()
    assert not read_plans(dashboard.data / "missions" / mission.id)[0]
