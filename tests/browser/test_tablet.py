"""The pages on a tablet, held either way."""

from contextlib import suppress

from playwright.sync_api import TimeoutError

from tests.browser import steps
from tests.ui.maps.driver import MapDriver
from tests.ui.maps.examples import teams_plan

LYING, UPRIGHT = {"width": 1024, "height": 768}, {"width": 768, "height": 1024}
_CLIPPED = """() => [...document.querySelectorAll('[data-testid="stMain"], [data-testid="stMain"] div')]
    .filter((box) => box.clientWidth > 1 && box.scrollWidth > box.clientWidth + 1)
    .filter((box) => getComputedStyle(box).overflowX !== "visible")
    .map((box) => box.innerText)"""
_ZOOMED_OUT = """(before) => {
    const frame = document.querySelector("iframe").contentWindow;
    frame.drpe.then(({ view }) => (frame.zoomNow = view.firstMap.getZoom()));
    return frame.zoomNow < before;
}"""


def clipped(page):
    with suppress(TimeoutError):  # maps and charts take a moment to follow a turn
        steps.wait_until(page, f"() => !({_CLIPPED})().length")
    return page.evaluate(_CLIPPED)


def test_no_page_is_clipped_or_scrolls_sideways_and_a_map_follows_a_turn(dashboard, new_page):
    page, plan = new_page(viewport=LYING, has_touch=True), teams_plan()
    steps.visit_saved(page, dashboard, "compare", plan.scenario, [plan])
    shown = MapDriver(page, None)
    zoom = shown.view()[0]
    for title in sorted(steps.TITLES.values(), key="Compare".__ne__):
        steps.menu_link(page, title).tap()
        steps.arrive(page, title)
        for size in sorted([LYING, UPRIGHT], key=page.viewport_size.__ne__):
            page.set_viewport_size(size)
            assert clipped(page) == [], title
        if title == "Compare":
            steps.wait_until(page, _ZOOMED_OUT, zoom)
