"""Cold links, reloads, and two windows on one mission."""

import pytest
from playwright.sync_api import expect

from tests.browser import steps
from tests.browser.harness import ROOT
from tests.browser.steps import button
from tests.scenarios import meadow


@pytest.mark.parametrize("name", sorted(path.stem for path in (ROOT / "pages").glob("*.py")))
def test_a_link_to_a_page_works_on_a_server_that_has_just_started(name, dashboard, page):
    mission = dashboard.save(meadow())
    dashboard.restart()
    page.goto(address := f"{dashboard.url}/{name}?mission={mission.id}")
    steps.arrive(page, steps.TITLES[name])
    expect(steps.menu_link(page, "What if")).to_have_attribute("href", f"what_if?mission={mission.id}")
    assert page.url == address
    assert page.get_by_test_id("stAlertContentError").count() == 0
    assert page.get_by_role("dialog").count() == 0
    assert page.blocked == []


def test_a_search_outlives_a_page_switch_and_a_reload_and_its_cancelling_is_noticed(dashboard, page, new_page):
    steps.visit(page, dashboard.url, "compare")
    steps.limit_search(page, 3600, untick=["PRACT", "VLSN-LS"])
    button(page, "Plan and compare").click()
    expect(page.get_by_text("Best mission time so far")).to_be_visible()
    expect(steps.the_map(page).get_by_text("Meeting point")).to_be_visible()

    steps.switch(page, "Drone")
    page.get_by_role("link", name="See the search on Compare").click()
    expect(button(page, "Cancel")).to_be_visible()
    page.reload()
    expect(page.get_by_text("Best mission time so far")).to_be_visible()

    other = new_page()
    other.goto(page.url)
    button(other, "Cancel").click()
    expect(other.get_by_text("The search was cancelled.")).to_be_visible()
    expect(page.get_by_text("cancelled in another window")).to_be_visible()
    steps.await_plans(page)


def test_two_windows_never_overwrite_each_other(dashboard, page, new_page):
    steps.visit(page, dashboard.url, "drone")
    steps.enter(page, "Reserve (%)", 15)
    expect(page.locator(".st-key-heading").get_by_text("Saved").first).to_be_visible()
    other = new_page()
    other.goto(page.url)
    steps.arrive(other, "Drone")

    endurance = page.get_by_test_id("stMetricValue").first
    before = endurance.inner_text()
    steps.enter(page, "Reserve (%)", 20)
    expect(endurance).not_to_have_text(before)
    steps.enter(other, "Reserve (%)", 30)
    expect(other.get_by_text("That version is kept, and yours is saved as")).to_be_visible()

    for window, reserve in ((page, "20"), (other, "30")):
        steps.settle(window)
        window.reload()
        expect(window.locator('input[aria-label="Reserve (%)"]')).to_have_value(reserve)
