import re
from dataclasses import replace

import gpxpy
import pytest
from lxml import html

from drpe.exports.catalogue import FORMATS
from drpe.exports.labels.meetings import Meetings
from tests.exports import plans
from tests.exports.readback import exported, only


def with_names(*names):
    scenario = plans.level().scenario
    rls = [rl.changed(name=name) for rl, name in zip(scenario.rls, names, strict=True)]
    return plans.replayed(scenario.changed(rls=rls))


@pytest.mark.parametrize("format", [name for name in FORMATS if name != "plan"])
def test_every_format_calls_a_meeting_point_what_the_scenario_calls_it(format):
    plan = with_names("Gate", "", "Gate", "M9", "Ford", "Barn")
    said = b" ".join(exported(plan, format, ".txt" if FORMATS[format].flyable else "")).decode()
    said = " ".join(re.sub(r' d="[^"]*"', "", said).split())
    assert all(name in said for name in ("Gate (2)", "M2", "M9", "Ford"))
    assert set(re.findall(r"\bM\d\b", said)) == {"M2", "M9"}
    assert len(re.findall(r"\bRLs?\b", said)) == (format == "briefing")


def test_long_names_fit_a_gps_unit_and_the_maps_and_stay_apart():
    long = [f"Car park at the {side} end of the old forestry road by the lake" for side in ("north", "south")]
    plan = with_names(*long, *(f"Junction of the ridge trail and the mill road {n}" for n in range(4)))
    waypoints = gpxpy.parse(only(plan, "gpx")).waypoints
    assert len({point.name for point in waypoints}) == 6
    assert max(len(point.name) for point in waypoints) <= 30
    assert {point.description.partition(".")[0] for point in waypoints} == set(plan.scenario.rl_names)

    overview, *cards = html.fromstring(only(plan, "briefing").decode()).find_class("map")
    assert len({label.text for label in overview.find_class("code")}) == 6
    for card, sortie in zip(cards, plan.sorties, strict=True):
        labels = card.find_class("code")
        assert len(labels) == len({sortie.launch, sortie.land})
        for label in labels:
            width = 7 * len(label.text)
            left = float(label.get("x")) - width * {"start": 0, "middle": 0.5, "end": 1}[label.get("style")[12:]]
            assert 0 <= left <= 340 - width


def test_a_name_that_a_replan_gave_to_another_place_is_told_apart():
    plan = plans.replanned()
    moved = [plan.scenario.rls[0].changed(lat=47.01), *plan.scenario.rls[1:]]
    meetings = Meetings(replace(plan, scenario=plan.scenario.changed(rls=moved)))
    assert [meeting.name for meeting in meetings][:2] == ["RL1 (earlier)", "RL3"]
