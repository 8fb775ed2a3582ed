import json
import shutil
import socket

import pytest

from drpe.cli import main
from drpe.model.files.documents import to_json
from drpe.model.files.scenario_file import scenario_to_dict
from drpe.resources import DATA
from tests.scenarios import meadow, places


@pytest.fixture
def drpe(tmp_path, monkeypatch, capsys):
    """Runs a command line in a folder with the templates and meadow.geojson; gives its status and all it printed."""
    shutil.copytree(DATA / "templates", tmp_path, dirs_exist_ok=True)
    (tmp_path / "meadow.geojson").write_bytes(to_json(scenario_to_dict(meadow())))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("DRPE_DEBUG", "1")

    def run(line):
        status = main(line.split())
        return status, "".join(capsys.readouterr())

    return run


def saved(tmp_path, name="plan.json"):
    return json.loads((tmp_path / name).read_text())


def test_solve_check_export_from_the_users_files(drpe, tmp_path):
    status, said = drpe(
        "solve --trails trails.geojson --destinations destinations.csv --method vlsn-ls --out plan.json"
    )
    assert status == 0
    assert "Level ground is assumed" in said
    assert saved(tmp_path)["format"] == "drpe-plan"
    status, said = drpe("check plan.json --stress")
    assert status == 0
    assert "m/s more wind" in said
    assert drpe("export plan.json --format gpx --out crew")[0] == 0
    assert [path.suffix for path in (tmp_path / "crew").iterdir()] == [".gpx"]


def test_settings_reach_the_scenario(drpe, tmp_path):
    flags = "--drone compact-quad --height 60 --wind 4 --wind-from 90 --rover-speed 2 --start RL3 --target 47.0,11.012"
    assert drpe(f"solve meadow.geojson {flags} --method rts --out plan.json")[0] == 0
    settings = saved(tmp_path)["scenario"]["drpe"]
    assert (settings["drone"]["height"], settings["drone"]["takeoff_time"], settings["rover"]["speed"]) == (
        60,
        pytest.approx(4 + 21 * 0.6),
        2,
    )
    assert settings["wind"] == {"speed": 4, "from_direction": 90}
    assert (settings["start"], settings["target"]) == (list(meadow().rls[2].position), [11.012, 47])


@pytest.mark.parametrize(
    ("tamper", "status", "finding"),
    [
        (lambda plan: plan["sorties"][0]["visits"].pop(), 1, "never visited"),
        (lambda plan: plan.update(makespan=1), 1, "The file gives a mission time of 1.0 s"),
        (lambda plan: plan["scenario"]["drpe"]["drone"].update(health=0.5), 1, "of a battery"),
        (lambda plan: plan["sorties"][0].update(land=99), 2, "sortie 1: there is no meeting point 99"),
        (lambda plan: plan["left_out"].append({"destination": 99, "name": "X", "reason": ""}), 2, "scenario lacks"),
    ],
)
def test_check_fails_a_plan_that_was_tampered_with(drpe, tmp_path, tamper, status, finding):
    drpe("solve meadow.geojson --method rts --out plan.json")
    tamper(plan := saved(tmp_path))
    (tmp_path / "plan.json").write_text(json.dumps(plan))
    result = drpe("check plan.json")
    assert result[0] == status
    assert finding in result[1]


def test_an_unsafe_plan_says_so_and_is_flyable_only_once_acknowledged(drpe, tmp_path):
    assert "UNSAFE" in drpe("solve occhito --method pract --out plan.json")[1]
    assert drpe("check plan.json")[0] == 1
    assert drpe("export plan.json --format qgc --out crew")[0] == 1
    assert not (tmp_path / "crew").exists()
    assert drpe("export plan.json --format qgc --out crew --acknowledge-unsafe")[0] == 0
    assert all("UNSAFE" in path.name for path in (tmp_path / "crew").iterdir())


def test_going_on_without_a_destination_out_of_reach(drpe, tmp_path):
    (far,) = places("Far", (0, 5000))
    (tmp_path / "far.csv").write_text(f"name,lat,lon\nSummit,{far.lat},{far.lon}\n")
    status, said = drpe("solve meadow.geojson --destinations far.csv --method rts")
    assert (status, "Summit is" in said, "--skip-unreachable" in said) == (1, True, True)
    status, said = drpe("solve meadow.geojson --destinations far.csv --method rts --skip-unreachable")
    assert (status, "Left out: Summit" in said) == (0, True)


def test_replan(drpe, tmp_path):
    drpe("solve meadow.geojson --method rts --out plan.json")
    first, second = ([f"D{visit + 1}" for visit in sortie["visits"]] for sortie in saved(tmp_path)["sorties"][:2])
    state = f"--flown 1 --now 0:40 --rover-at RL3 --reopen {first[0]} --drop {second[0]} --wind 0.5 --wind-from 0"
    assert drpe(f"replan plan.json {state} --out rest.json")[0] == 0
    rest = saved(tmp_path, "rest.json")
    names = {f["properties"]["name"] for f in rest["scenario"]["features"] if f["properties"]["role"] == "destination"}
    assert names == {f"D{k}" for k in range(1, 13)} - {*first[1:], second[0]}
    assert rest["history"]["until"] == 2400
    assert drpe("check rest.json")[0] == 0


def test_inspect_asks_for_what_a_file_leaves_open(drpe, tmp_path):
    (tmp_path / "grid.csv").write_text("name,x,y\nHut,652049,5207105\n")
    status, said = drpe("inspect grid.csv")
    assert (status, "--crs" in said) == (2, True)
    (point,) = json.loads(drpe("inspect grid.csv --json --crs EPSG:32632")[1])["points"]
    assert (point["name"], point["lon"], point["lat"]) == (
        "Hut",
        pytest.approx(11, abs=1e-4),
        pytest.approx(47, abs=1e-4),
    )


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("solve", "nothing to plan"),
        ("solve nowhere.geojson", "nowhere.geojson"),
        ("solve --destinations destinations.csv", "nowhere to take off"),
        ("solve meadow.geojson --drone zeppelin", "The presets are sherpa"),
        ("solve meadow.geojson --rover-speed 0", "--rover-speed"),
        ("solve meadow.geojson --wind 2", "--wind-from"),
        ("solve meadow.geojson --start somewhere", "neither a meeting point's name nor a position"),
        ("solve meadow.geojson --terrain rls.csv", "holds no terrain"),
        ("solve meadow.geojson --method rts --out rls.csv/plan.json", "cannot be written"),
        ("check meadow.geojson", "not a drpe plan"),
        ("check rls.csv", "not JSON"),
    ],
)
def test_unusable_input_is_status_2_with_its_cause(drpe, line, complaint):
    status, said = drpe(line)
    assert status == 2
    assert complaint in said


def test_a_taken_port_is_named(drpe):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, said = drpe(f"app --port {taken.getsockname()[1]}")
    assert (status, "is taken" in said) == (2, True)
