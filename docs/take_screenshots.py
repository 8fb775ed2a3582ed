"""Takes the pictures in docs/images from the running dashboard: `python -m docs.take_screenshots`."""

import io
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import expect, sync_playwright

from drpe.resources import DATA
from tests.browser import steps
from tests.browser.harness import LAPTOP, Server, launch_browser, offline_page
from tests.browser.steps import button

IMAGES = Path(__file__).with_name("images")


def shoot(page, name, height=LAPTOP["height"]):
    page.set_viewport_size(LAPTOP | {"height": height})
    page.mouse.move(1000, 5)
    page.evaluate("document.activeElement.blur()")
    steps.settle(page)
    page.wait_for_timeout(2000)  # for maps and charts to finish drawing
    picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    picture.quantize(256, Image.Quantize.FASTOCTREE).save(IMAGES / f"{name}.png", optimize=True)
    page.set_viewport_size(LAPTOP)


def demo(page, url):
    steps.visit(page, url)
    expect(page.get_by_text("Every destination is in reach")).to_be_visible()
    shoot(page, "scenario")
    steps.switch(page, "Drone")
    shoot(page, "drone", 600)
    steps.switch(page, "Compare")
    button(page, "Plan and compare").click()
    steps.await_plans(page)
    shoot(page, "compare", 1030)
    steps.switch(page, "Export")
    shoot(page, "export", 650)

    steps.switch(page, "What if")
    button(page, "Run the sweep").click()
    expect(page.get_by_role("table")).to_be_visible()
    shoot(page, "what-if", 800)

    steps.switch(page, "Re-plan")
    flown = page.get_by_label("Sorties flown").first.get_attribute("aria-label")
    steps.enter(page, flown, 4)
    steps.enter(page, "Wind (m/s)", 1)
    button(page, "Plan the rest").click()
    steps.await_plans(page)
    shoot(page, "replan", 1300)

    steps.switch(page, "Scenario")
    steps.upload(page, DATA / "templates" / "trails.geojson", DATA / "templates" / "destinations.csv")
    expect(page.get_by_text("Use 2 files?")).to_be_visible()
    shoot(page, "upload")


def teams(page, url):
    steps.visit(page, url)
    page.get_by_test_id("stPopoverButton").filter(has_text="Open").click()
    page.get_by_text("Example: Lost walker").click()
    expect(page.get_by_text("An invented search.")).to_be_visible()
    button(page, "Plan this mission").click()
    steps.arrive(page, "Compare")
    steps.await_plans(page)
    shoot(page, "teams", 1500)


if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as folder,
        Server(Path(folder)) as server,
        sync_playwright() as playwright,
        offline_page(launch_browser(playwright)) as page,
    ):
        demo(page, server.url)
        teams(page, server.url)
