import pytest

from drpe.model.features import Zone
from drpe.model.team import Team
from drpe.ui.maps.plan_scene import plan_scene
from drpe.ui.maps.scenario_scene import scenario_scene
from drpe.ui.maps.situation_scene import TeamState, situation_scene
from drpe.ui.maps.team_marks import team_marks
from tests.scenarios import box, meadow
from tests.ui.maps.examples import safe_plan, teams_plan, two_teams, unsafe_plan


def of_kind(features, *kinds):
    return [each for each in features if each["kind"] in kinds]


def test_eight_teams_differ_in_tag_dashes_and_colour():
    for trait in zip(*team_marks(meadow().with_teams(8)), strict=True):
        assert len(set(trait)) == 8


@pytest.mark.parametrize(("other", "tags"), [("Bravo", ["A", "B"]), ("Alpine", ["T1", "T2"]), (" ", ["T1", "T2"])])
def test_tags_are_initials_unless_those_would_not_tell(other, tags):
    assert [mark.tag for mark in team_marks(meadow(team_name="Alpha", other_teams=[Team(name=other)]))] == tags


def test_a_team_that_is_alone_is_not_named():
    scene = plan_scene(safe_plan())
    assert [each["text"] for each in of_kind(scene["features"], "sortie")] == list("123456")
    assert not any("team" in each or "dashes" in each for each in scene["features"])
    assert scene == plan_scene(safe_plan(), 0) | {"playbacks": scene["playbacks"]}


def test_all_teams_are_told_apart_with_holds_the_closest_approach_and_the_next_shift():
    plan = teams_plan()
    scene = plan_scene(plan)
    sorties = of_kind(scene["features"], "sortie")
    assert [each["text"] for each in sorties] == ["A·1", "A·2", "A·3", "HR·1", "HR·2", "HR·3"]
    assert len({(each["colour"], each["dashes"]) for each in sorties}) == 2
    assert [each["text"] for each in of_kind(scene["features"], "held")] == ["held 5 min"]
    (closest,) = of_kind(scene["features"], "closest")
    assert closest["parts"][0] == pytest.approx([plan.closest_approach.lon, plan.closest_approach.lat], abs=1e-6)
    assert len(of_kind(scene["features"], "postponed")) == 2 and not of_kind(scene["features"], "left-out")
    assert "left out" not in scene["facts"] and "next shift" in scene["facts"]


def test_one_team_is_shown_over_the_pale_flights_of_the_others():
    scene = plan_scene(teams_plan(), 1)
    sorties = of_kind(scene["features"], "sortie")
    assert [each["text"] for each in sorties if not each.get("faded")] == ["1", "2", "3"]
    assert [each["title"] for each in sorties if each.get("faded")] == [f"Alpha: Sortie {n}" for n in (1, 2, 3)]
    assert len(scene["playbacks"]) == 1 and scene["facts"].startswith("Hill rescue · ")


def test_a_hold_is_not_played_as_a_forced_landing():
    def moods(playback):
        return {(doing["words"].partition(", ")[2], doing["mood"]) for doing in playback["actors"]["drone"]["doings"]}

    held, forced = moods(plan_scene(teams_plan())["playbacks"][1]), moods(plan_scene(unsafe_plan())["playbacks"][0])
    assert ("held, to keep clear of other drones", "waiting") in held - forced
    assert ("forced down, unattended", "danger") in forced - held


def test_the_scenario_map_has_each_teams_ends_and_areas():
    scenario = two_teams().with_teams(3).changed(areas=[box(0, 200, 300, 400).changed(team="Hill rescue")])
    features = scenario_scene(scenario)
    assert [each["text"] for each in of_kind(features, "start")] == ["Start and target A T3", "Start and target HR"]
    assert [each["text"] for each in of_kind(features, "area")] == ["Hill rescue"]


def test_a_zone_that_blocks_any_team_is_drawn_as_blocking():
    scenario = meadow(no_fly=[Zone(**dict(box(0, 200, 300, 400)), floor=200)])
    high = Team(name="High", drone=scenario.drone.changed(height=195))
    assert of_kind(scenario_scene(scenario), "high-zone")
    assert of_kind(scenario_scene(scenario.changed(other_teams=[high])), "no-fly")


def test_replan_shows_each_team_as_it_stands():
    teams = [TeamState(1, (10.99, 47), on_duty=False), TeamState(2, (11.01, 47), in_air=True)]
    features = situation_scene(teams_plan(), two_teams(), teams, [2, 3, 4, 5, 6, 7])
    assert [each["text"] for each in of_kind(features, "flown")] == ["A·1", "HR·1", "HR·2"]
    assert [each["text"] for each in of_kind(features, "sortie")] == ["HR·3"]
    assert [each["text"] for each in of_kind(features, "rover")] == ["A·Rover, drops out", "HR·Rover, drone in the air"]
    assert {each["title"]: each["detail"] for each in of_kind(features, "done")}[
        "D9"
    ] == "Done in sortie 2 of Hill rescue"
