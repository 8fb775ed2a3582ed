"""Uses the maps of `stage.py` as a planner would, aiming at places given in metres from a scenario's centre."""

import io
from pathlib import Path

from PIL import Image

from drpe.model.scenario import Scenario
from tests.browser.steps import wait_until
from tests.scenarios import CENTRE, lonlat

STAGE = Path(__file__).with_name("stage.py")

_DRAWN = """() => document.querySelector("iframe")?.contentDocument?.querySelector(".legend button, .advice span")"""
_EDITED = """(count) => document.querySelector('[data-testid="stText"]')?.innerText === `Edits: ${count}`
    && document.querySelector('[data-test-script-state="notRunning"]')
    && document.querySelector("iframe").contentDocument.querySelector('.map[aria-busy="false"]')"""
_ON_MAP = """async (_, [side, argument]) => {{
    const {{ view }} = await window.drpe;
    const {{ map }} = view.sides?.[side].pane ?? view;
    return ({})(map, argument);
}}"""
_PIXEL = """(map, [lon, lat]) => {
    const turns = map.options.crs.wrapLng ? Math.round((map.getCenter().lng - lon) / 360) : 0;
    const { x, y } = map.latLngToContainerPoint([lat, lon + 360 * turns]);
    return [x, y];
}"""


class MapDriver:
    def __init__(self, page, url, frame=CENTRE):
        """With no `url`, it takes the map that the page shows."""
        self.page, self.metres, self.errors = page, frame, []
        page.on("pageerror", lambda error: self.errors.append(error.message))
        if url:
            page.goto(url)
        self.frame = page.frame_locator("iframe")
        self.tooltip = self.frame.get_by_role("tooltip")
        self.advice = self.frame.get_by_role("status")
        self.wait_until_drawn()

    def wait_until_drawn(self):
        wait_until(self.page, _DRAWN)

    def evaluate(self, function, argument=None, side=0):
        return self.frame.locator("body").evaluate(_ON_MAP.format(function), [side, argument])

    def view(self, side=0):
        """The zoom, and the longitude and latitude in the top left corner."""
        corner = "map.containerPointToLatLng([0, 0])"
        return self.evaluate(f"(map) => [map.getZoom(), {corner}.lng, {corner}.lat]", side=side)

    def surface(self, side=0):
        return self.frame.locator(".map .leaflet-container").nth(side)

    def pixel(self, point, side=0):
        """On the page. Fails if the map does not show the point."""
        x, y = self.evaluate(_PIXEL, lonlat(point, frame=self.metres)[0] if self.metres else point, side)
        box = self.surface(side).bounding_box()
        assert 0 < x < box["width"] and 0 < y < box["height"], f"{point} is out of view"
        return box["x"] + x, box["y"] + y

    def colours(self, point, side=0, width=1):
        """Of a row of pixels, from the point eastward."""
        x, y = self.pixel(point, side)
        shot = self.page.screenshot(clip={"x": x, "y": y, "width": width, "height": 1})
        row = Image.open(io.BytesIO(shot)).convert("RGB")
        return [row.getpixel((column, 0)) for column in range(width)]

    def colour(self, point, side=0):
        return self.colours(point, side)[0]

    def hover(self, point, side=0):
        self.page.mouse.move(*self.pixel(point, side))
        return self.tooltip

    def click(self, *points, side=0):
        for point in points:
            self.page.mouse.click(*self.pixel(point, side))

    def drag(self, start, end, side=0):
        start, end = self.pixel(start, side), self.pixel(end, side)
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        self.page.wait_for_timeout(100)  # a hand at rest, or the map would glide on
        self.page.mouse.move(*end)
        self.page.mouse.up()

    def swipe(self, start, end):
        """Drags with a finger. Playwright itself can only tap."""
        (x0, y0), (x1, y1) = self.pixel(start), self.pixel(end)
        screen = self.page.context.new_cdp_session(self.page)
        for step in range(5):
            finger = {"x": x0 + (x1 - x0) * step / 4, "y": y0 + (y1 - y0) * step / 4}
            screen.send(
                "Input.dispatchTouchEvent", {"type": "touchMove" if step else "touchStart", "touchPoints": [finger]}
            )
        self.page.wait_for_timeout(100)  # a finger at rest, or the browser takes the next tap as the end of a fling
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def pick(self, tool):
        self.frame.get_by_role("toolbar").get_by_role("button", name=tool, exact=True).click()

    def go_to(self, text):
        self.frame.get_by_label("Go to coordinates").fill(text)
        self.page.keyboard.press("Enter")

    def legend(self):
        return set(self.frame.locator(".legend button").all_inner_texts())

    def after_edits(self, count):
        """The scenario that the page holds once it has had so many edits, and the map shows it."""
        wait_until(self.page, _EDITED, count)
        return Scenario.model_validate_json(self.page.get_by_test_id("stCode").text_content())
