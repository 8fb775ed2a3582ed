import json
import os
import subprocess
import sys

import pytest

from drpe.errors import InputError
from drpe.exports.archive import zipped
from drpe.model.drone import Drone
from drpe.model.files.documents import to_json
from drpe.planning.solving import solve
from drpe.resources import APP_ROOT
from drpe.ui.storage.missions import ConflictError, Mission, create_mission, missions_folder, saved_missions, tidy_up
from drpe.ui.storage.plans import add_plan, plan_files, read_plans
from drpe.ui.storage.profiles import delete_profile, save_profile, saved_profiles
from drpe.ui.storage.transfer import pack_mission, unpack_mission
from tests.scenarios import meadow


@pytest.fixture(scope="module")
def plan():
    return solve(meadow(), "rts")


def test_a_copy_has_its_own_name_and_the_plans(plan):
    first = create_mission(meadow(), [plan])
    copy = create_mission(first.read(), plans_of=first)
    first.delete()

    assert [listing.name for listing in saved_missions()] == ["Meadow (2)"]
    assert read_plans(copy.folder)[0]["rts"].tour == plan.tour


def test_only_the_version_that_was_read_is_overwritten():
    mission = create_mission(meadow())
    read = mission.stamp
    mission.write(meadow(name="Theirs"), replacing=read)

    with pytest.raises(ConflictError):
        mission.write(meadow(name="Mine"), replacing=read)
    assert mission.read().name == "Theirs"


def test_a_kill_in_mid_write_leaves_the_mission_as_it_was():
    mission = create_mission(meadow())
    dying = (
        "import os; from drpe.ui.storage.missions import Mission; os.fsync = lambda _: os._exit(9);"
        f"m = Mission({mission.id!r}); m.write(m.read().changed(name='Half'), m.stamp)"
    )
    assert subprocess.run([sys.executable, "-c", dying], cwd=APP_ROOT).returncode == 9

    assert mission.read() == meadow()
    mission.write(meadow(name="Whole"), mission.stamp)
    assert [listing.name for listing in saved_missions()] == ["Whole"]


@pytest.mark.parametrize("work", ["m.write(m.read(), m.stamp)", "create_mission(m.read(), plans_of=m)"])
def test_what_a_kill_leaves_is_tidied_up(work, plan, data_folder):
    mission = create_mission(meadow(), [plan])
    whole = set(data_folder.rglob("*"))
    dying = (
        "import os; from drpe.ui.storage.missions import *; os.fsync = lambda _: os._exit(9);"
        f"m = Mission({mission.id!r}); {work}"
    )
    assert subprocess.run([sys.executable, "-c", dying], cwd=APP_ROOT).returncode == 9
    [draft] = data_folder.rglob("*.part")
    os.utime(draft, (0, 0))  # for Windows
    Mission.new().folder.mkdir()

    tidy_up()
    assert set(data_folder.rglob("*")) == whole


def test_tidying_up_makes_no_folder_and_spares_a_plan_without_its_scenario(plan, data_folder):
    tidy_up()
    assert not data_folder.exists()
    add_plan(missions_folder() / "stray", plan)
    tidy_up()
    assert plan_files(missions_folder() / "stray")


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [(lambda data: data[:200], "damaged"), (lambda data: data.replace(b'"version":', b'"version":9'), "newer")],
)
def test_unreadable_files_are_named_and_left_untouched(plan, spoil, cause):
    mission = create_mission(meadow(), [plan])
    spoilt = {path: spoil(path.read_bytes()) for path in (mission.file, *plan_files(mission.folder))}
    for path, data in spoilt.items():
        path.write_bytes(data)

    add_plan(mission.folder, plan)
    plans, [fault] = read_plans(mission.folder)

    assert cause in saved_missions()[0].fault
    assert cause in fault
    assert list(plans) == ["rts"]
    assert {path: path.read_bytes() for path in spoilt} == spoilt


def test_a_new_plan_replaces_only_the_one_by_its_method(plan):
    mission = create_mission(meadow(), [plan, solve(meadow(), "pract"), plan])
    assert [json.loads(path.read_bytes())["method"] for path in plan_files(mission.folder)] == ["pract", "rts"]


@pytest.mark.parametrize("mission_id", ["..", "../x", "a/b", "a\\b", "", "C:"])
def test_a_link_cannot_lead_out_of_the_data_folder(mission_id):
    with pytest.raises(InputError):
        Mission(mission_id)


def test_a_downloaded_mission_uploads_with_its_plans(plan):
    scenario, [read] = unpack_mission("m.zip", pack_mission(create_mission(meadow(), [plan])))
    assert scenario == meadow()
    assert read.tour == plan.tour


def test_a_plan_file_alone_is_a_mission(plan):
    scenario, [read] = unpack_mission("plan.json", to_json(plan.to_dict()))
    assert scenario.fingerprint == read.plan.scenario.fingerprint == plan.scenario.fingerprint


@pytest.mark.parametrize("data", [b"", b"{}", b"PK\x03\x04cut", zipped({"notes.txt": b"hello"})])
def test_other_files_are_refused_by_name(data):
    with pytest.raises(InputError, match=r"other\.bin"):
        unpack_mission("other.bin", data)


def test_a_profile_may_have_any_name(data_folder):
    drone = Drone(name="../Città 山", speed=7)
    save_profile(drone)
    assert saved_profiles() == ({drone.name: drone}, [])
    assert [path.parent for path in data_folder.rglob("*.json")] == [data_folder / "drones"]

    delete_profile(drone.name)
    assert saved_profiles() == ({}, [])
