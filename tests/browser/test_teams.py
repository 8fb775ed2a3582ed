"""Two teams search an area by lines, from the first click to the re-plan."""

from playwright.sync_api import expect

from drpe.planning.opening import load_plan
from tests.browser import steps
from tests.browser.steps import button
from tests.scenarios import by_lines


def test_two_teams_are_planned_shown_exported_and_replanned(dashboard, page):
    page.goto(f"{dashboard.url}/scenario?mission={dashboard.save(by_lines(pattern='points')).id}")
    steps.arrive(page, "Scenario")
    steps.open_tab(page, "Area")
    steps.select(page, "Search by", "Lines")
    expect(page.locator(".st-key-inventory")).to_contain_text("km of lines")
    steps.open_tab(page, "Rover")
    page.get_by_text("Several teams").click()
    with steps.answered(page):
        button(page, "Add a team").click()
    steps.enter(page, "Name", "Bravo")

    steps.switch(page, "Compare")
    steps.limit_search(page, 1, untick=["VLSN-LS"])
    button(page, "Plan and compare").click()
    steps.await_plans(page)
    expect(page.get_by_role("table").filter(has_text="Bravo")).to_have_count(2)
    steps.select(page, "Team", "Bravo")
    expect(page.get_by_text("Bravo only")).to_have_count(2)

    steps.switch(page, "Export")
    plan = load_plan(steps.download(page, "Plan file (JSON)"))
    assert plan.safe
    assert [part.scenario.team_name for part in plan.teams if part.sorties] == ["Team 1", "Bravo"]

    steps.switch(page, "Re-plan")
    page.get_by_role("tab", name="Bravo").click()
    with steps.answered(page):
        page.get_by_text("It drops out").filter(visible=True).click()
    button(page, "Plan the rest").click()
    steps.await_plans(page)
    expect(page.get_by_role("row").filter(has_text="Bravo")).to_contain_text("nothing")
    assert page.blocked == []
