import copy
import json
import random
from pathlib import Path

import pytest

import drpe
from data.scenarios.make_lost_walker import lost_walker
from data.scenarios.make_occhito import occhito
from drpe.model.files.documents import to_json, write_atomically
from drpe.model.files.drone_file import drone_from_dict, drone_to_dict
from drpe.model.files.scenario_file import scenario_from_dict, scenario_to_dict
from drpe.planning.opening import plan_from_dict

FIXTURES = Path(__file__).parents[2] / "fixtures"
READERS = {
    f"{kind}-{version}.{suffix}": reader
    for kind, suffix, reader in (
        ("scenario", "geojson", scenario_from_dict),
        ("plan", "json", plan_from_dict),
        ("drone", "json", drone_from_dict),
    )
    for version in (1, 2)
}


def saved(name):
    return json.loads((FIXTURES / name).read_text("utf-8"))


def assert_holds(new, old, tolerance=0.0):
    """Every value of the old file is in the new, which may have further members and longer waypoints."""
    if isinstance(old, dict):
        for key in old.keys() - {"version"}:
            assert_holds(new[key], old[key], tolerance)
    elif isinstance(old, list):
        is_waypoint = len(old) == 9 and isinstance(old[0], float)
        for one, other in zip(new[:9] if is_waypoint else new, old, strict=True):
            assert_holds(one, other, tolerance)
    else:
        assert new == (pytest.approx(old, rel=tolerance, abs=tolerance) if isinstance(old, float) else old)


def test_a_scenario_of_version_1_opens_whole():
    scenario = drpe.load(FIXTURES / "scenario-1.geojson")
    assert_holds(scenario_to_dict(scenario), saved("scenario-1.geojson"))
    assert (scenario.drone.acceleration, scenario.rover.margin) == (None, 0)
    assert (scenario.wind.speed, scenario.rules.radio_range, scenario.trails[1].level) == (0.5, 3000, 1)
    again = drpe.load(FIXTURES / "scenario-1.geojson")
    assert scenario.terrain[0].heights.shape == again.terrain[0].heights.shape == (20, 20)
    assert scenario == again


def test_a_plan_of_version_1_opens_whole():
    plan, document = drpe.load_plan(FIXTURES / "plan-1.json"), saved("plan-1.json")
    assert plan.safe
    assert plan.makespan == pytest.approx(document["makespan"])
    assert [list(sortie.visits) for sortie in plan.sorties] == [sortie["visits"] for sortie in document["sorties"]]
    for part in "history", "sorties", "left_out", "scenario":
        assert_holds(json.loads(to_json(plan.to_dict()))[part], document[part], tolerance=1e-9 * (part == "sorties"))
    assert any("Stops and turns are not counted" in note for note in plan.notes)
    assert (len(plan.history.sorties), len(plan.left_out)) == (1, 1)


def test_a_drone_of_version_1_opens_whole():
    drone = drpe.load_drone(FIXTURES / "drone-1.json")
    assert_holds(drone_to_dict(drone), saved("drone-1.json"))
    assert (drone.acceleration, drone.turn_time, drone.top_speed) == (None, 0, None)


def test_a_plan_of_version_1_can_be_planned_again_with_stops():
    old = drpe.load_plan(FIXTURES / "plan-1.json")
    new = drpe.solve(old.scenario.with_motion(), "rts")
    assert new.makespan > drpe.solve(old.scenario, "rts").makespan
    assert not any("not counted" in note for note in new.notes)


def test_the_files_of_version_2_open_whole():
    assert_holds(scenario_to_dict(drpe.load(FIXTURES / "scenario-2.geojson")), saved("scenario-2.geojson"))
    assert_holds(drone_to_dict(drpe.load_drone(FIXTURES / "drone-2.json")), saved("drone-2.json"))
    plan, document = drpe.load_plan(FIXTURES / "plan-2.json"), saved("plan-2.json")
    for part in "makespan", "safe", "history", "sorties", "left_out", "scenario":
        assert_holds(json.loads(to_json(plan.to_dict()))[part], document[part], tolerance=1e-9)
    assert plan.safe
    assert {sortie.team for sortie in plan.sorties} == {0, 1}
    assert any(sortie.backward for sortie in plan.sorties)


@pytest.mark.parametrize("name", READERS)
def test_a_newer_version_is_refused(name):
    document = saved(name)
    document.get("drpe", document)["version"] = 99
    with pytest.raises(drpe.InputError, match=f"{name}: a newer drpe"):
        READERS[name](document, name)


def slots(value):
    for key in value if isinstance(value, dict) else range(min(3, len(value))):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from slots(value[key])


@pytest.mark.parametrize("name", READERS)
def test_a_damaged_file_gives_a_result_or_a_clear_error(name):
    rng, intact, refused = random.Random(0), saved(name), 0
    for _ in range(120):
        document = copy.deepcopy(intact)
        holder, key = rng.choice(list(slots(document)))
        holder[key] = rng.choice([None, -1, 0, 1e9, "x", [], {}, [[]], True])
        try:
            READERS[name](document, name)
        except drpe.DrpeError:
            refused += 1
    assert refused > 30


@pytest.mark.parametrize(
    "damage",
    [
        lambda history: history["sorties"][0]["path"].clear(),
        lambda history: history["sorties"][0]["path"][1].__setitem__(1, 147.0),
        lambda history: history["sorties"][0]["land_spot"].__setitem__(1, 0.0),
        lambda history: history["drives"].append({"origin": 0, "to": 1, "sortie": 1, "path": [[0, 0, 0], [1, 1, 9]]}),
    ],
)
def test_a_history_that_no_map_could_show_is_refused(damage):
    document = saved("plan-1.json")
    damage(document["history"])
    with pytest.raises(drpe.InputError, match=r"plan-1\.json: its history .* is damaged"):
        READERS["plan-1.json"](document, "plan-1.json")


def test_a_broken_feature_is_named():
    document = saved("scenario-1.geojson")
    document["features"][2]["geometry"]["coordinates"] = [11, 147]
    with pytest.raises(drpe.InputError, match=r"mine\.geojson, feature 3: .*lat is 147"):
        scenario_from_dict(document, "mine.geojson")


def test_a_write_that_fails_leaves_the_old_file(tmp_path, monkeypatch):
    write_atomically(path := tmp_path / "plan.json", b"old")

    def disk_full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", disk_full)
    with pytest.raises(drpe.InputError, match="no space left"):
        write_atomically(path, b"new")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"old"]


def test_the_demo_is_what_its_script_makes_and_says_that_it_is_invented():
    demo = drpe.load("occhito")
    assert demo == occhito()
    assert (len(demo.destinations), len(demo.rls), demo.invented) == (100, 115, True)
    assert demo.start != demo.target
    assert all(14.96 <= p.lon <= 14.9921 and 41.562 <= p.lat <= 41.5861 for p in demo.destinations + demo.rls)


def test_the_second_example_shows_lines_two_teams_and_a_last_known_position():
    example = drpe.load("lost-walker")
    assert example == lost_walker()
    assert (example.invented, example.flies_lines, example.n_teams) == (True, True, 2)
    plan = drpe.solve(example, "rts")
    assert (plan.warnings, plan.coverage.missed, len(set(plan.weights)) > 20) == ((), (), True)
