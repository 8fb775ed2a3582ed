import json
import re
from collections import Counter
from pathlib import Path

import numpy as np
import pytest

from drpe.geo.layout import lay_out
from drpe.model.scenario import Scenario
from drpe.model.timeline import LeftOut
from drpe.ui import maps, palette
from drpe.ui.maps.plan_scene import plan_scene, surroundings
from drpe.ui.maps.scenario_scene import scenario_scene
from drpe.ui.maps.situation_scene import TeamState, situation_scene
from tests.scenarios import lonlat, meadow, trail
from tests.ui.maps.examples import (
    lined,
    lines_plan,
    planar_plan,
    safe_plan,
    searched,
    second_half,
    tangled,
    teams_plan,
    under_airspace,
    unsafe_plan,
)


def of_kind(features, kind):
    return [feature for feature in features if feature["kind"] == kind]


def test_the_scenario_map_says_why_a_place_cannot_be_used():
    features = scenario_scene(tangled(), [LeftOut(3, "D4", "It is too far.")])
    assert [(each["title"], each["detail"]) for each in of_kind(features, "out-of-reach")] == [("D4", "It is too far.")]
    assert "from the nearest trail" in of_kind(features, "unusable-rl")[0]["detail"]
    kinds = Counter(feature["kind"] for feature in features)
    assert [kinds[kind] for kind in ("destination", "rl", "trail", "closed-trail", "barred-trail")] == [11, 6, 3, 1, 1]


def test_each_photo_point_has_a_footprint():
    layout = lay_out(searched())
    (footprints,) = of_kind(scenario_scene(searched()), "footprints")
    assert (len(footprints["parts"]), footprints["radius"]) == (
        len(layout.scenario.destinations),
        layout.footprint_radius,
    )


def test_an_unfinished_or_unusable_scenario_is_still_shown():
    assert scenario_scene(Scenario()) == []
    assert [feature["kind"] for feature in scenario_scene(Scenario(start=(11, 47)))] == ["start"]
    all_closed = meadow(trails=[meadow().trails[0].changed(closed=True)])
    assert {feature["kind"] for feature in scenario_scene(all_closed)} >= {"closed-trail", "rl", "destination"}


def test_a_place_goes_by_the_name_that_it_has_everywhere_else():
    scenario = meadow(rls=[rl.changed(name="Gate" * (index < 2)) for index, rl in enumerate(meadow().rls)])
    names = ["Gate", "Gate (2)", "M3", "M4", "M5", "M6"]
    assert [each["title"] for each in of_kind(scenario_scene(scenario), "rl")] == names
    assert [each["title"] for each in of_kind(surroundings(scenario), "spare-rl")] == names


def test_a_trail_keeps_its_bends_and_loses_the_points_between():
    recorded = trail(*((east, 0) for east in range(500)), (499, 5))
    assert len(scenario_scene(Scenario(trails=[recorded]))[0]["parts"][0]) == 2 * 3


def test_only_sorties_with_a_violation_are_drawn_as_unsafe():
    plan = unsafe_plan()
    scene, unsafe = plan_scene(plan), {violation.sortie for violation in plan.violations}
    assert 0 < len(unsafe) < len(plan.sorties) and scene["violations"]
    assert {each["sortie"] for each in scene["features"] if each.get("colour") == palette.DANGER} == unsafe
    assert {each["sortie"] for each in of_kind(scene["features"], "forced-landing")} == unsafe


def test_each_wait_is_put_down_to_whoever_comes_first():
    features = plan_scene(unsafe_plan())["features"]
    assert [each["sortie"] for each in of_kind(features, "drone-waits")] == [2, 3, 4, 5]
    assert [each["sortie"] for each in of_kind(features, "rover-waits")] == [1, 6]  # it does not move for these


@pytest.mark.parametrize("make_plan", [safe_plan, unsafe_plan, second_half, planar_plan])
def test_drone_and_rover_are_together_at_each_take_off_and_landing(make_plan):
    plan = make_plan()
    tracks = [np.array(actor["track"]) for actor in plan_scene(plan)["playbacks"][0]["actors"].values()]
    assert len(tracks) == 2
    for times, lon, lat, _ in (track.T for track in tracks):
        assert (np.diff(times) >= 0).all()
        for sortie in plan.sorties:
            for time, spot in (sortie.start, sortie.launch_spot), (sortie.end, sortie.land_spot):
                assert [np.interp(round(time, 1), times, axis) for axis in (lon, lat)] == pytest.approx(
                    spot[1:3], abs=2e-6
                )


def test_fixed_stations_have_no_rover_to_play():
    assert list(plan_scene(planar_plan({"stationary": True}))["playbacks"][0]["actors"]) == ["drone"]


def test_every_kind_has_a_symbol_and_every_scene_is_json():
    plans = safe_plan(), unsafe_plan(), second_half(), planar_plan(), lines_plan(), teams_plan()
    features = [*scenario_scene(tangled(), [LeftOut(0, "D1", "Far.")]), *scenario_scene(searched())]
    features += scenario_scene(under_airspace()) + scenario_scene(lined(), [LeftOut(0, "L1.1", "Far.")])
    features += situation_scene(lines_plan(), lined(), [TeamState(1)], [4])
    features += situation_scene(safe_plan(), meadow(), [TeamState(1, (11, 47), lonlat((-1000, 0))[0])], [5])
    features += [feature for plan in plans for feature in surroundings(plan.scenario) + plan_scene(plan)["features"]]
    script = "".join(path.read_text(encoding="utf-8") for path in Path(maps.__file__).parent.glob("web/*symbols.js"))
    symbols = set(re.findall(r'^  "?([a-z-]+)"?:', script, re.MULTILINE))
    assert {feature["kind"] for feature in json.loads(json.dumps(features, allow_nan=False))} <= symbols
