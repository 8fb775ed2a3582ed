import math
import re
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from drpe.model.wording import duration, elapsed
from tests.scenarios import CENTRE
from tests.ui.maps.driver import STAGE, MapDriver
from tests.ui.maps.examples import (
    DATE_LINE,
    HOSTILE,
    SLUGGISH,
    planar_plan,
    safe_plan,
    second_half,
    sluggish_plan,
    teams_plan,
    unsafe_plan,
)

UNSAFE, SAFE = 0, 1  # the sides that the two plans are on


@pytest.fixture(scope="module")
def url(serve):
    return serve(STAGE) + "/?plans="


def seek(shown, time):
    move = "(slider, time) => { slider.value = time; slider.dispatchEvent(new Event('input')); }"
    shown.frame.get_by_label("Mission time").evaluate(move, time)


def stands_at(shown, actor, point, side=0):
    box = shown.surface(side).locator(f".actor.{actor}").bounding_box()
    centre = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    return centre == pytest.approx(shown.pixel(point, side), abs=2)


def halfway(before, after, frame=CENTRE):
    return (before.time + after.time) / 2, frame.to_metres([before[:2], after[:2]]).mean(axis=0)


def test_two_plans_are_told_apart_and_move_together(page, url):
    shown = MapDriver(page, url + "both")
    headings = shown.frame.locator(".heading")
    expect(headings.nth(UNSAFE)).to_contain_text("UNSAFE")
    expect(headings.nth(SAFE)).to_have_text(re.compile(f"{duration(safe_plan().makespan)} · 6 sorties$"))
    assert {
        "Forced landing",
        "Unsafe sortie",
        "Sortie",
        "Rover",
        "Rover carries drone",
        "Drone waits",
    } <= shown.legend()
    expect(shown.hover((-600, 100), UNSAFE)).to_contain_text("forced to land")
    wait = duration(safe_plan().sorties[1].wait)
    expect(shown.hover((-600, 100), SAFE)).to_contain_text(f"waits {wait}")

    for side in UNSAFE, SAFE:
        before = shown.view(side)
        shown.drag((200, 900), (500, 800), side)
        assert shown.view(side) != before
        assert shown.view(UNSAFE) == pytest.approx(shown.view(SAFE), abs=1e-4)
    scale = shown.frame.locator(".leaflet-control-scale").nth(UNSAFE).inner_text()
    shown.frame.get_by_role("button", name="Zoom in").nth(SAFE).click()
    expect(shown.frame.locator(".leaflet-control-scale").nth(UNSAFE)).not_to_have_text(scale)
    assert shown.view(UNSAFE) == pytest.approx(shown.view(SAFE), abs=1e-4)
    assert not shown.errors and not page.blocked


def test_a_second_map_goes_and_comes_back_in_step(page, url):
    shown = MapDriver(page, url + "both")
    fitted = shown.view()
    page.get_by_text("One map").click()
    expect(shown.frame.locator(".side:visible")).to_have_count(1)
    expect(shown.frame.locator(".side:visible")).not_to_contain_text("UNSAFE")
    shown.drag((200, 300), (500, 200))
    page.get_by_text("One map").click()
    expect(shown.frame.locator(".side:visible")).to_have_count(2)
    for side in UNSAFE, SAFE:
        assert shown.view(side) == pytest.approx(fitted, abs=1e-4)


def test_the_slider_puts_drone_and_rover_where_the_plans_have_them(page, url):
    shown = MapDriver(page, url + "both")
    plan = safe_plan()
    time, place = halfway(*plan.sorties[1].path[1:3])
    seek(shown, time)
    assert stands_at(shown, "drone", place, SAFE)
    level = 1 - sum(at.charge for at in plan.sorties[1].path[1:3]) / 2 / plan.scenario.drone.full_charge
    expect(shown.frame.locator(".crew").nth(SAFE)).to_contain_text(f"{level:.0%}sortie 2, flying")

    wait = next(event for event in plan.events if (event.actor, event.activity, event.sortie) == ("rover", "wait", 3))
    seek(shown, (wait.start + wait.end) / 2)
    assert stands_at(shown, "rover", (0, 0), SAFE)
    expect(shown.frame.locator(".crew").nth(SAFE)).to_contain_text("waiting for the drone")

    seek(shown, unsafe_plan().sorties[1].end - 10)
    assert stands_at(shown, "drone", (-600, 100), UNSAFE)
    expect(shown.frame.locator(".crew").nth(UNSAFE)).to_contain_text("forced down")


def test_the_drone_stands_still_and_then_gathers_speed(page, url):
    shown = MapDriver(page, url + "sluggish")
    here, there = sluggish_plan().sorties[0].path[1:3]
    origin, goal = CENTRE.to_metres([here[:2], there[:2]])
    leaves = here.time + here.stay + here.pause
    assert here.stay and here.pause
    seek(shown, leaves - 1)
    assert stands_at(shown, "drone", origin)
    seek(shown, leaves + 28)
    way = SLUGGISH.acceleration * 28**2 / 2
    assert stands_at(shown, "drone", origin + (goal - origin) * way / math.dist(origin, goal))


def test_play_runs_to_the_end_without_the_server(page, url):
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    shown = MapDriver(page, url + "both")
    expect(page.get_by_test_id("stVegaLiteChart")).to_be_visible()
    before = len(sent)
    shown.frame.get_by_label("Playback speed").select_option("3000")
    shown.frame.get_by_role("button", name="Play").click()
    expect(shown.frame.get_by_role("button", name="Pause")).to_be_visible()
    expect(shown.frame.get_by_role("button", name="Play")).to_be_visible()
    assert all(stands_at(shown, actor, (1300, 200), side) for actor in ("drone", "rover") for side in (UNSAFE, SAFE))
    assert len(sent) == before > 0


def test_a_sortie_is_chosen_on_the_map_or_on_the_page(page, url):
    shown = MapDriver(page, url + "both")
    faded_bars = page.locator(".mark-rect path[opacity='0.3']")
    seek(shown, 5)
    view, first_destination = shown.view(), (-1000, 600)
    clear = shown.colour((-1000, 330), SAFE)

    shown.click((350, 600), side=SAFE)
    expect(page.get_by_text("Highlighted: 4")).to_be_visible()
    expect(faded_bars.first).to_be_attached()
    expect(shown.tooltip).to_contain_text("D8")
    assert sum(shown.colour((-1000, 330), SAFE)) > sum(clear), "the first sortie fades"
    page.get_by_text("Second sortie").click()
    expect(page.get_by_text("Highlighted: 2")).to_be_visible()
    shown.click(first_destination, side=UNSAFE)
    expect(page.get_by_text("Highlighted: 1")).to_be_visible()
    shown.click((100, 900))
    expect(page.get_by_text("Highlighted: None")).to_be_visible()
    expect(faded_bars).to_have_count(0)
    assert shown.view() == view
    expect(shown.frame.get_by_label("Mission time")).to_have_value("5")


def test_a_new_plan_keeps_what_was_flown_and_shows_what_is_left_out(page, url):
    shown = MapDriver(page, url + "second-half")
    expect(shown.hover((-1000, 300))).to_have_text("Sortie 1Already flown")
    expect(shown.hover((1250, 600))).to_have_text("D12It is too far. Move it.")
    expect(shown.frame.locator(".reading")).to_contain_text(f"{elapsed(second_half().history.until)} of")


def test_a_planar_plan_has_no_scale_bar_and_plays(page, url):
    shown = MapDriver(page, url + "planar", frame=None)
    expect(shown.hover((1500, 800))).to_contain_text("D3")
    expect(shown.frame.locator(".leaflet-control-scale")).to_have_count(0)
    seek(shown, planar_plan().sorties[0].path[2].time)
    assert stands_at(shown, "drone", (700, 1000))
    assert not shown.errors


def test_the_drone_crosses_the_180th_meridian_the_short_way(page, url):
    shown = MapDriver(page, url + "date-line", frame=DATE_LINE)
    before, after = next(
        (before, after)
        for sortie in safe_plan(DATE_LINE).sorties
        for before, after in pairwise(sortie.path)
        if abs(before.lon - after.lon) > 180
    )
    time, place = halfway(before, after, DATE_LINE)
    seek(shown, time)
    assert stands_at(shown, "drone", place)


def test_names_stay_text(page, url):
    shown = MapDriver(page, url + "hostile")
    for point in (-1000, 600), (-600, 100):
        expect(shown.hover(point)).to_contain_text(HOSTILE)
        shown.click(point)
    expect(shown.frame.locator(".frame img")).to_have_count(0)
    assert page.evaluate("window.hacked") is None


def test_all_teams_play_together_or_one_alone(page, url):
    shown = MapDriver(page, url + "teams")
    expect(shown.frame.locator(".legend .team")).to_have_text(["AAlpha", "HRHill rescue"])
    assert {"Closest approach", "Held before launch", "For the next shift"} <= shown.legend()
    expect(shown.hover((1250, -100))).to_contain_text("Hill rescue: ")
    seek(shown, teams_plan().teams[1].sorties[1].start - 100)
    expect(shown.frame.locator(".crew").nth(1)).to_contain_text("held, to keep clear of other drones")
    expect(shown.frame.locator(".actor.drone")).to_have_text(["A", "HR"])

    page.get_by_text("Second team").click()
    expect(shown.frame.locator(".heading")).to_contain_text("Hill rescue")
    expect(shown.frame.locator(".actor.drone")).to_have_count(1)
    assert stands_at(shown, "drone", (1300, 200))
    assert not shown.errors
