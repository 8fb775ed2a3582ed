"""The browser's own buttons, and the addresses that they go by."""

import re

from playwright.sync_api import expect

from tests.browser import steps
from tests.browser.steps import button
from tests.scenarios import meadow


def shows_mission(page, name):
    expect(page.locator(".st-key-heading strong")).to_have_text(name)


def test_back_returns_to_the_page_before(dashboard, page):
    page.goto(dashboard.url)
    steps.arrive(page, "Scenario")
    titles = ["Scenario", "Drone", "Missions", "Compare", "Export", "Re-plan", "What if"]
    for title in titles[1:]:
        steps.switch(page, title)
    for title in reversed(titles[:-1]):
        page.go_back()
        steps.arrive(page, title)
    page.go_forward()
    steps.arrive(page, "Drone")

    page.go_back()
    steps.arrive(page, "Scenario")
    page.go_back()
    expect(page).to_have_url("about:blank")


def test_the_address_follows_the_open_mission_and_back_still_leaves_the_page(dashboard, page):
    first, second = (dashboard.save(meadow(name=name)) for name in ("First", "Second"))
    page.goto(f"{dashboard.url}/drone?mission={first.id}")
    steps.arrive(page, "Drone")
    shows_mission(page, "First")
    expect(steps.menu_link(page, "Export")).to_have_attribute("href", f"export?mission={first.id}")

    steps.switch(page, "Missions")
    button(page.locator(f".st-key-mission-{second.id}"), "Open").click()
    steps.arrive(page, "Scenario")
    expect(page).to_have_url(f"{dashboard.url}/scenario?mission={second.id}")
    for name in "missions", "drone":
        page.go_back()
        steps.arrive(page, steps.TITLES[name])
        expect(page).to_have_url(f"{dashboard.url}/{name}?mission={second.id}")
    page.reload()
    shows_mission(page, "Second")


def test_a_click_on_open_counts_while_the_buttons_beside_it_are_still_arriving(dashboard, new_page):
    dashboard.save(meadow())
    page, held = new_page(), []
    page.route(re.compile("/DownloadButton"), lambda route: held.append(route))
    page.goto(f"{dashboard.url}/missions")
    button(page, "Open").hover()
    before = button(page, "Open").bounding_box()
    page.mouse.down()
    [download_button] = held
    download_button.continue_()
    expect(button(page, "Download")).to_be_visible()
    assert button(page, "Open").bounding_box() == before
    page.mouse.up()
    steps.arrive(page, "Scenario")
    shows_mission(page, "Meadow")
