"""From an empty screen to an exported mission, with the network blocked."""

import json
import zipfile

from playwright.sync_api import expect

from drpe.planning.opening import load_plan
from drpe.resources import DATA
from tests.browser import steps
from tests.browser.steps import button

TEMPLATES = DATA / "templates"


def plan_quickly(page, label="Plan and compare"):
    steps.switch(page, "Compare")
    steps.limit_search(page, 1)
    with steps.answered(page):
        button(page, label).click()
    steps.await_plans(page)


def test_upload_compare_and_download(dashboard, page):
    steps.visit(page, dashboard.url)
    expect(page.get_by_text("Invented data").first).to_be_visible()
    expect(page.get_by_text("100 destinations")).to_be_visible()

    steps.use_files(page, TEMPLATES / "trails.geojson", TEMPLATES / "destinations.csv")
    button(page, "Plan this mission").click()
    steps.await_plans(page)
    for method in ("PRACT", "VLSN-LS"):
        expect(page.get_by_role("table").get_by_text(method)).to_be_visible()
    expect(steps.the_map(page).locator(".leaflet-container")).to_have_count(2)

    steps.switch(page, "Export")
    plan = load_plan(steps.download(page, "Plan file (JSON)"))
    assert plan.safe
    assert plan.scenario.trails
    visited = [index for sortie in plan.sorties for index in sortie.visits]
    assert sorted(visited) == list(range(len(plan.scenario.destinations)))
    assert len(visited) < 100, "the demo's destinations must not come along"
    assert page.blocked == []


def test_draw_plan_play_export_reload_and_reopen(dashboard, page, new_page):
    steps.visit(page, dashboard.url)
    button(page, "New mission").click()
    expect(page.get_by_text("The mission is empty")).to_be_visible()
    steps.go_to_place(page, "47.0, 11.0")
    steps.draw(page, "Area", (-90, -70), (90, -70), (90, 70), (-90, 70))
    expect(page.get_by_text("100% of the area")).to_be_visible()
    steps.draw(page, "Trail", (-120, 10), (0, -20), (120, 20))
    expect(page.get_by_text("Every destination is in reach")).to_be_visible()
    button(page, "Undo").click()
    expect(button(page, "Plan this mission")).to_be_disabled()
    button(page, "Redo").click()
    expect(button(page, "Plan this mission")).to_be_enabled()

    plan_quickly(page)
    maps = steps.reveal_map(page)
    button(maps, "Play").click()
    expect(maps.get_by_label("Mission time")).not_to_have_value("0")
    for tab, sign in (("Height profile", "Choose another under Highlight"), ("Stress test", "Whole plan")):
        page.get_by_role("tab", name=tab).click()
        expect(page.get_by_text(sign).first).to_be_visible()

    steps.switch(page, "Export")
    names = zipfile.ZipFile(steps.download(page, "Download everything (zip)")).namelist()
    assert {name.rpartition(".")[2] for name in names} >= {"plan", "waypoints", "gpx", "kml", "html", "json"}
    exported = json.loads(steps.download(page, "Plan file (JSON)").read_bytes())

    page.reload()
    steps.arrive(page, "Export")
    assert json.loads(steps.download(page, "Plan file (JSON)").read_bytes())["sorties"] == exported["sorties"]

    page.goto("about:blank")
    dashboard.restart()
    later = new_page()
    steps.visit(later, dashboard.url, "missions")
    button(later, "Open").first.click()
    steps.arrive(later, "Scenario")
    steps.switch(later, "Export")
    assert json.loads(steps.download(later, "Plan file (JSON)").read_bytes())["sorties"] == exported["sorties"]

    steps.switch(later, "Drone")
    steps.enter(later, "Reserve (%)", 20)
    steps.switch(later, "Export")
    expect(later.get_by_text("The plans are out of date")).to_be_visible()
    expect(later.get_by_test_id("stDownloadButton")).to_have_count(0)

    plan_quickly(later, "Plan again")
    later.get_by_text("Kept plans (1)").click()
    button(later, "Export again").click()
    steps.arrive(later, "Export")
    assert json.loads(steps.download(later, "Plan file (JSON)").read_bytes())["sorties"] == exported["sorties"]
    assert page.blocked == later.blocked == []


def test_a_table_with_strange_columns_is_mapped_by_hand(dashboard, page, tmp_path):
    table = tmp_path / "notes.csv"
    table.write_text("what,first,second\nHut,47.001,11.001\nLake,47.002,11.004\n")
    steps.visit(page, dashboard.url)
    steps.upload(page, table)
    expect(button(page, "Use these files")).to_be_disabled()
    steps.select(page, "Latitude", "first")
    steps.select(page, "Longitude", "second")
    steps.select(page, "Role of 2 points", "meeting point")
    button(page, "Use these files").click()
    expect(page.get_by_text("2 meeting points", exact=True)).to_be_visible()


def test_a_table_edit_reaches_the_mission(dashboard, page):
    steps.visit(page, dashboard.url)
    page.get_by_text("Edit as tables").click()
    grid = page.get_by_test_id("data-grid-canvas")
    expect(grid).to_be_visible()
    steps.bring_into_view(page, grid)
    rows = grid.locator("table").get_attribute("aria-rowcount")
    page.locator(".dvn-scroller").click(position={"x": 15, "y": 50})  # the first row's tick box
    page.get_by_role("button", name="Delete row(s)").click()
    expect(grid.locator("table")).not_to_have_attribute("aria-rowcount", rows)
    button(page, "Apply changes").click()
    expect(page.get_by_text("99 destinations")).to_be_visible()
    button(page, "Undo").click()
    expect(page.get_by_text("100 destinations")).to_be_visible()


def test_a_name_stays_text(dashboard, page):
    name = "**a** <b>b</b> [c](d) ![e](f) :red[g] :smile: :material/add: $h$ `i` www.j.test k@l.test -> {{7*7}}"
    steps.visit(page, dashboard.url, "missions")
    button(page, "Rename").click()
    steps.enter(page, "Name of the mission", name)
    shown = page.locator(".st-key-heading strong")
    expect(shown).to_contain_text("**a**")
    assert shown.inner_text().replace("\u2060", "") == name
    assert shown.locator("*").count() == 0
