"""The pages, for a mission that is searched in lines."""

import re

from drpe.model.features import Place
from drpe.ui.results.amounts import amounts
from tests.scenarios import box, lonlat, meadow, places
from tests.ui.views.window import Window


def lined(**changes):
    return meadow(
        **{"destinations": [], "areas": [box(-200, -100, 200, 100)], "pattern": "lines", "spacing": 50} | changes
    )


def test_points_are_counted_and_lines_are_measured():
    line = Place.along(lonlat((0, 0), (300, 0), (300, 400)), name="L1.1")
    assert amounts([*places("D", (0, 0), (9, 9)), line]) == ["2 destinations", "700 m of lines"]
    assert amounts([]) == []


def test_the_mission_is_given_by_the_length_of_its_lines_and_each_plan_by_what_it_sees():
    window = Window("scenario", lined(), "rts")
    assert re.search(r"\*\*[\d,.]+ k?m of lines\*\*.*100% of the area covered", window.said("markdown"))
    assert not re.search(r"\d destinations", window.said("markdown"))
    window.open("compare")
    assert list(window.app.table[0].value["Area seen"]) == ["100%"]


def test_lines_out_of_reach_are_given_by_their_length():
    window = Window("compare", lined(areas=[box(-200, -100, 200, 100), box(-100, 6000, 100, 6100, "Far")]))
    window.click("Plan and compare")
    titles = " ".join(each.label for each in (*window.app.status, *window.app.expander))
    assert re.search(r"\d m of lines out of reach", titles)


def test_an_area_wholly_in_a_zone_is_not_taken_for_no_area():
    window = Window("scenario", lined(no_fly=[box(-300, -200, 300, 200)]))
    assert "lies in no-fly zones" in window.said("info")
