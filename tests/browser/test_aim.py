"""The Goal tab, with its heat map."""

import numpy as np
from playwright.sync_api import expect

from drpe.model.files.documents import to_json
from drpe.model.files.scenario_file import scenario_to_dict
from tests.browser import steps
from tests.browser.steps import button
from tests.readers.rasters import geotiff
from tests.scenarios import box, by_lines

_PAINTED = """(canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data
    .reduce((sum, value, index) => sum + (index % 4 === 3 ? value : 0), 0)"""


def test_ratings_rings_a_raster_and_the_sunset(dashboard, page, tmp_path):
    mission = by_lines(areas=[box(-400, 50, 400, 450, "Meadow"), box(450, 50, 650, 450, "Ridge")])
    (tmp_path / "field.geojson").write_bytes(to_json(scenario_to_dict(mission)))
    (tmp_path / "poa.tif").write_bytes(geotiff(np.eye(12, dtype="f4")[::-1] + 0.05))
    steps.visit(page, dashboard.url)
    steps.use_files(page, tmp_path / "field.geojson")
    legend = button(steps.the_map(page), "Less to more likely")
    expect(button(steps.the_map(page), "Search area")).to_be_visible()
    expect(legend).to_have_count(0)

    with steps.answered(page):
        page.get_by_role("tab", name="Goal").click()
    steps.select(page, "Goal", "Find soonest")
    page.get_by_text("Where the person may be", exact=True).click()
    steps.enter(page, "Weight of Ridge", 3)
    expect(steps.the_map(page).get_by_text("12 times as likely")).to_be_visible()
    expect(page.get_by_text("1 place with no rating counts 1: Meadow.")).to_be_visible()

    steps.enter(page, "Last known position", "47.002, 10.997")
    steps.enter(page, "Chance within each distance", "100 m 50%, 300 m 25%")
    expect(page.get_by_text("Count the inner rings")).to_be_visible()
    expect(page.get_by_label("Chance within each distance", exact=True)).to_have_value("100 m 50%, 300 m 25%")
    steps.enter(page, "Chance within each distance", "100 m 25%, 300 m 75%")
    expect(button(steps.the_map(page), "Distance ring")).to_be_visible()
    steps.upload(page, tmp_path / "poa.tif")
    expect(page.get_by_text("average of the ratings, the raster and the rings")).to_be_visible()
    steps.settle(page)

    page.get_by_text("Daylight and batteries").click()
    steps.select(page, "Deadline", "By the clock, or sunset")
    steps.enter(page, "Start at", "2026-12-21 14:00")
    with steps.answered(page):
        button(page, "Until sunset").click()
    expect(page.get_by_text("The deadline is 16:29, 2 h 29 min after the start at 14:00")).to_be_visible()

    canvas = steps.reveal_map(page).locator(".leaflet-overlay-pane canvas").first
    shaded = canvas.evaluate(_PAINTED)
    legend.click()
    assert canvas.evaluate(_PAINTED) < shaded / 2
    assert page.blocked == []
