import os
import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from lxml import html
from playwright.sync_api import sync_playwright
from pyproj import Transformer

from drpe.geo.projection import LocalFrame
from drpe.model.drone import Drone
from drpe.planning.stress import stress_test
from tests.browser.harness import NoBrowserError, launch_browser, offline_page
from tests.exports import plans
from tests.exports.readback import apart, only
from tests.scenarios import NIMBLE, meadow


def briefing(plan, **options):
    return html.fromstring(only(plan, "briefing", **options).decode())


def text(element):
    return " ".join(" ".join(element.itertext()).split())


def facts(card):
    return {text(row[0]): text(row[1]) for row in card.iter("tr")}


def steps(page):
    return [[text(cell) for cell in row] for row in page.find_class("schedule")[0].iterfind("tbody/tr")]


def test_the_schedule_runs_without_a_gap_in_clock_time():
    rows = steps(briefing(plans.level(), start_time="23:00"))
    assert (rows[0][0], rows[-1][1]) == ("23:00", "01:13 +1 d")
    assert [row[0] for row in rows[1:]] == [row[1] for row in rows[:-1]]
    assert [row[2] for row in rows[:3]] == ["Sortie 1: 1 destination", "Swap the battery", "Rover carries the drone"]
    assert steps(briefing(plans.level()))[-1][1] == "2 h 13"


def test_each_card_has_its_points_charge_and_margins():
    plan = plans.rugged()
    page = briefing(plan)
    assert "Batteries needed 6 " in text(page)
    to_utm = Transformer.from_crs(4326, 32632, always_xy=True)
    for card, sortie, margin in zip(page.find_class("card"), plan.sorties, stress_test(plan), strict=True):
        said = facts(card)
        for heading, spot in ("Launch", sortie.launch_spot), ("Land", sortie.land_spot):
            east, north = (int(metres) % 100_000 for metres in to_utm.transform(spot.lon, spot.lat))
            assert said[heading].endswith(f"{spot.lat:.5f}° N, {spot.lon:.5f}° E 32T PT {east:05} {north:05}")
        assert said["On landing"].startswith(f"{1 - sortie.battery_used:.0%} left")
        wind, capacity = re.match(r"Up to ([\d.]+) m/s more wind, or ([\d.]+)% less", said["Margin"]).groups()
        assert -1e-9 <= margin.extra_wind - float(wind) < 0.1
        assert -1e-9 <= margin.capacity_loss * 100 - float(capacity) < 0.1
        assert len(card.find_class("profile")) == 1
    assert not briefing(plans.level()).find_class("profile")


def test_a_forced_landing_is_briefed_as_it_is_exported():
    plan = plans.forced()
    unsafe, sound = briefing(plan).find_class("card")[:2]
    drone, sortie = plan.scenario.drone, plan.sorties[0]
    without_hover = 1 - (sortie.path[-1].charge + drone.landing_charge) / drone.capacity
    assert facts(unsafe)["On landing"].startswith(f"{without_hover:.0%} left")
    assert "UNATTENDED 18 min 16 s" in facts(unsafe)["Wait"]
    assert "UNSAFE SORTIE" in text(unsafe)
    assert "UNSAFE PLAN" in text(sound)


def test_the_basic_model_counts_flight_time_and_the_hover_with_it():
    plan = plans.one_sortie((500, 0), land=(1000, 0), drone=NIMBLE.changed(speed=10, max_flight_time=1027))
    assert facts(briefing(plan).find_class("card")[0])["On landing"] == "1 min of flight time left"


@pytest.mark.parametrize("frame", [LocalFrame(11, 47), plans.DATE_LINE, LocalFrame(15, 78), LocalFrame(15, 85)])
def test_maps_are_true_to_their_scale_bar_with_north_up(frame):
    plan = plans.replayed(meadow(frame, drone=plans.LONG_RANGE))
    card = briefing(plan).find_class("card")[0]
    (bar,) = card.find_class("scale-bar")
    metres_per_pixel = float(text(bar.getparent()).removesuffix(" m")) / float(re.search(r"h([\d.]+)", bar.get("d"))[1])
    line = card.find_class("sortie")[0].get("d")
    launch, north_of_it, land = np.array(re.findall(r"([\d.]+),([\d.]+)", line), float)
    sortie = plan.sorties[0]
    assert np.linalg.norm(land - launch) * metres_per_pixel == pytest.approx(apart(*sortie.path[::2]), rel=0.005)
    assert north_of_it[1] < launch[1]
    assert launch[0] < land[0]
    assert card.find_class("trail")
    assert re.search(r" (\d\d[A-Z]|Z) [A-Z]{2} \d{5} \d{5}$", facts(card)["Launch"])


def test_the_checklist_is_for_the_chosen_autopilot():
    ardupilot, px4 = (text(briefing(plans.rugged(), autopilot=name)) for name in ("ardupilot", "px4"))
    for setting in "RALLY_LIMIT_KM = 0", "RALLY_INCL_HOME = 0", "FENCE_ENABLE":
        assert (setting in ardupilot, setting in px4) == (True, False)
    for setting in "RTL_TYPE = 1", "GF_ACTION", "MPC_XY_VEL_MAX = 12":
        assert (setting in ardupilot, setting in px4) == (False, True)


def test_a_known_dji_aircraft_gets_only_the_checklists_of_its_apps():
    def titles(name):
        page = briefing(plans.one_sortie((100, 0), drone=Drone(name=name)))
        return [text(checklist[0]) for checklist in page.find_class("checklist")][1:]

    assert titles("mavic-3t") == ["With DJI Pilot 2"]
    assert titles("mini-4-pro") == ["With DJI Fly", "With Litchi", "With any DJI aircraft"]


def test_each_card_says_when_to_start_down_and_what_to_do_then():
    plan = plans.level()
    drone = plan.scenario.drone
    for card, sortie in zip(briefing(plan).find_class("card"), plan.sorties, strict=True):
        said = text(card.find_class("deadline")[0])
        minutes, seconds = re.match(r"Start down by (\d+) min (?:(\d+) s )?after take-off", said).groups(0)
        hover = 60 * int(minutes) + int(seconds) - sortie.takeoff_time - sortie.flight_time
        spent = sortie.charge + (hover - sortie.hover) * drone.hover_current
        assert 0 <= drone.usable_charge - spent < drone.hover_current
        assert f"land at {sortie.land_spot.name}, rover or no rover" in said


def test_it_says_what_the_rover_margin_costs_where_that_is_known():
    assert "takes 15% longer. That margin costs at least 4 min 10 s." in text(
        briefing(replace(plans.level(), margin_cost=250))
    )
    assert not briefing(plans.level()).find_class("terms")


def test_the_flown_part_is_on_the_map_and_in_the_schedule_but_has_no_card():
    page = briefing(plans.replanned())
    assert [row[2] for row in steps(page) if "flown" in row[2]] == ["Sortie 1, flown", "Sortie 2, flown"]
    assert [text(badge) for badge in page.find_class("badge")] == list("123456")
    assert [text(card.find(".//h2")) for card in page.find_class("card")] == [f"Sortie {n}" for n in range(3, 7)]


def test_a_destination_left_out_has_its_position_for_a_ground_team():
    nest = plans.rugged().scenario.destinations[-1]
    assert re.search(
        f"Nest1 {nest.lat:.5f}° N, {nest.lon:.5f}° E 32T PT .* no-fly zone", text(briefing(plans.rugged()))
    )


def test_names_stay_text():
    plan = plans.awkward()
    page = briefing(replace(plan, warnings=("<img src=x>",)))
    assert not page.xpath("//script | //img")
    for words in *plans.AWKWARD_NAMES[:-1], plan.scenario.name, plan.scenario.note, "<img src=x>":
        assert words in text(page.body)


def printed(source):
    """The pages on each paper, how far the content sticks out at A4's width, and what it asked of the network."""
    with (
        sync_playwright() as playwright,
        launch_browser(playwright) as browser,
        offline_page(browser, viewport={"width": 703, "height": 960}) as page,
    ):
        page.emulate_media(media="print")
        page.set_content(source)
        pages = [len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) for paper in ("A4", "Letter")]
        return pages, page.evaluate("document.documentElement.scrollWidth - innerWidth"), page.blocked


@pytest.mark.slow
def test_it_prints_offline_on_both_papers_with_two_cards_a_page():
    # In a thread, since the dashboard's tests may keep Playwright's loop running in this one.
    with ThreadPoolExecutor() as thread:
        try:
            pages, overflow, asked = thread.submit(printed, only(plans.rugged(), "briefing").decode()).result()
        except NoBrowserError as error:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(str(error))
    assert all(4 <= count <= 7 for count in pages)  # by the fonts; a card a page would make at least 8
    assert (overflow, asked) == (0, [])
