"""What a planner does in the dashboard, in words that tests, screenshots and the click benchmark share."""

import re
from contextlib import contextmanager

from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

_MAP = 'iframe[title*="st_folium"]'
_SETTLED = """() => document.querySelector('[data-test-script-state="notRunning"]')
    && !document.querySelector('[data-stale="true"]')
    && ![...document.querySelectorAll('[data-testid="stSkeleton"]')].some((each) => each.checkVisibility())"""
TITLES = {
    "scenario": "Scenario",
    "drone": "Drone",
    "compare": "Compare",
    "export": "Export",
    "replan": "Re-plan",
    "what_if": "What if",
    "missions": "Missions",
    "benchmarks": "Benchmarks",
}


def settle(page):
    """Waits until the server has answered, nothing on the page is left from before, and nothing has yet to load."""
    wait_until(page, _SETTLED)


def wait_until(page, condition, argument=None):
    """Unlike `expect`, which soon looks only once a second, it ends when the wait does."""
    page.wait_for_function(condition, arg=argument, polling=25)


@contextmanager
def answered(page):
    """Waits for the end of the run that the block sets off. Settling alone could end before that run has begun."""
    settle(page)
    with page.socket.expect_event("framereceived", _ends_a_run):
        yield
    _idle(page)  # by then the answer is on the page
    settle(page)


def _idle(page):
    """Waits for the next frame, and then until the browser has nothing left to do."""
    page.evaluate("new Promise((resolve) => requestAnimationFrame(() => requestIdleCallback(resolve)))")


def begins_a_run(frame):
    return ForwardMsg.FromString(frame).HasField("new_session")


def _ends_a_run(frame):
    message = ForwardMsg.FromString(frame)
    return message.HasField("script_finished") and message.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY


def arrive(page, title):
    wait_until(page, "(title) => document.querySelector('h1')?.innerText.trim() === title", title)
    settle(page)


def visit(page, url, name="scenario"):
    page.goto(f"{url}/{name}")
    arrive(page, TITLES[name])


def visit_saved(page, server, name, scenario, plans=()):
    mission = server.save(scenario, plans)
    page.goto(f"{server.url}/{name}?mission={mission.id}")
    arrive(page, TITLES[name])
    return mission


def menu_link(page, title):
    return page.locator(".st-key-menu").get_by_role("link").filter(has_text=title)


def switch(page, title):
    menu_link(page, title).click()
    arrive(page, title)


def open_tab(page, name):
    """For a tab whose content is drawn only while it is open."""
    with answered(page):
        page.get_by_role("tab", name=name, exact=True).click()


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=True).filter(visible=True)


def field(page, label):
    return page.locator(f'input[aria-label="{label}"]')


def enter(page, label, value):
    field(page, label).fill(str(value))
    with answered(page):
        field(page, label).press("Enter")


# A panel has a height of its own only while it unfolds, and until then what is in it scrolls.
_PANELS_AT_REST = """() => [...document.querySelectorAll("details")]
    .every((panel) => !panel.checkVisibility() || !(panel.style.height || panel.getAnimations().length))"""


def bring_into_view(page, target):
    """And waits until the page has stopped moving and scrolling."""
    _idle(page)
    page.wait_for_function(_PANELS_AT_REST)
    target.scroll_into_view_if_needed()
    _idle(page)
    settle(page)


def select(page, label, option):
    box = page.get_by_role("combobox", name=re.compile(f"^{re.escape(label)}"))
    bring_into_view(page, box)  # its list closes if the page still moves
    box.click()
    with answered(page):
        page.get_by_role("option", name=option, exact=True).click()


def upload(page, *files):
    page.locator('[class*="st-key-"][class*="upload-"] input[type=file]').last.set_input_files(files)


def use_files(page, *files):
    upload(page, *files)
    expect(page.get_by_text(re.compile(f"Use {len(files)} files?"))).to_be_visible()
    settle(page)
    button(page, "Use these files").click()
    expect(button(page, "Plan this mission")).to_be_visible()
    settle(page)


def limit_search(page, seconds, untick=()):
    button(page, "Methods and time").click()
    enter(page, "Time for Auto (s)", seconds)
    for label in untick:
        with answered(page):
            page.get_by_test_id("stPopoverBody").get_by_text(label, exact=True).click()
    page.keyboard.press("Escape")


def await_plans(page):
    wait_until(page, "() => document.querySelector('.st-key-verdicts')?.innerText.includes('✓ Recommended')")
    settle(page)  # until then the map that was shown during the search is there too
    button(the_map(page), "Play").wait_for()


def download(page, name):
    with page.expect_download() as started:
        button(page, name).click()
    return started.value.path()


def the_map(page):
    return page.frame_locator(_MAP)


def reveal_map(page):
    """What is inside a map cannot scroll the page round it."""
    page.locator(_MAP).evaluate("frame => frame.scrollIntoView({ block: 'end' })")
    return the_map(page)


def draw(page, tool, *points):
    """Clicks with a tool of the map, at pixels from the middle of it."""
    frame = the_map(page)
    button(frame, tool).click()
    surface = frame.locator(".leaflet-container")
    size = surface.bounding_box()
    for x, y in points:
        surface.click(position={"x": size["width"] / 2 + x, "y": size["height"] / 2 + y})
    if len(points) > 1:
        button(frame, "Finish").click()
    expect(frame.locator('[aria-busy="true"]')).to_have_count(0)
    settle(page)


def go_to_place(page, coordinates):
    box = the_map(page).get_by_label("Go to coordinates")
    box.fill(coordinates)
    box.press("Enter")
    expect(the_map(page).get_by_text("Choose Area")).to_be_visible()
