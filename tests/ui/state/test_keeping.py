import pytest

from drpe.model.files.documents import to_json
from drpe.model.scenario import Wind
from drpe.planning.solving import solve
from drpe.ui.state.keeping import keep, kept_plans, let_go, under_way
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage import plans as storage
from drpe.ui.storage.missions import create_mission, saved_missions
from drpe.ui.storage.plans import add_plan
from drpe.ui.storage.transfer import pack_mission, unpack_mission
from tests.scenarios import meadow

WINDY = meadow(wind=Wind(speed=1))


@pytest.fixture(scope="module")
def calm():
    return solve(meadow(), "rts")


@pytest.fixture(scope="module")
def windy():
    return solve(WINDY, "rts")


@pytest.fixture
def workspace(calm):
    workspace = Workspace.reopen(create_mission(meadow(), [calm]).id)
    keep(workspace, calm, "exported")
    return workspace


def kept(workspace):
    return [(entry.why, entry.plan.makespan) for entry in kept_plans(workspace)]


def test_an_exported_plan_outlasts_an_edit_a_new_plan_and_a_restart(workspace, calm, windy):
    workspace.change(WINDY)
    add_plan(workspace.mission.folder, windy)
    storage._known.clear()

    later = Workspace.reopen(workspace.mission.id)
    assert later.plans()["rts"].makespan == windy.makespan != calm.makespan
    assert under_way(later).plan.to_dict() == calm.to_dict()


def test_each_plan_is_kept_once_and_the_last_exported_is_under_way(workspace, calm, windy):
    for plan in calm, windy, windy, calm:
        keep(workspace, plan, "exported")
    assert kept(workspace) == [("exported", calm.makespan), ("exported", windy.makespan)]

    let_go(workspace, under_way(workspace))
    assert kept(workspace) == [("exported", windy.makespan)]


def test_a_clock_that_was_put_back_does_not_change_which_plan_is_under_way(workspace, windy, monkeypatch):
    monkeypatch.setattr("time.time_ns", lambda: 10**18)
    keep(workspace, windy, "exported")
    assert under_way(workspace).plan is windy


def test_a_deleted_mission_with_a_kept_plan_comes_back(workspace, calm):
    workspace.mission.delete()
    assert not saved_missions()
    saved_missions(deleted=True)[0].mission.bring_back()
    assert kept(Workspace.reopen(workspace.mission.id)) == [("exported", calm.makespan)]
    assert not saved_missions(deleted=True)


def test_only_a_second_deletion_is_for_good(workspace, data_folder):
    workspace.mission.delete()
    saved_missions(deleted=True)[0].mission.delete()
    assert not list(data_folder.rglob("*.*json"))


def test_kept_plans_travel_with_a_download_and_with_a_conflicts_copy(workspace, windy):
    add_plan(workspace.mission.folder, windy)
    uploaded = Workspace.reopen(None)
    uploaded.begin(*unpack_mission("m.zip", pack_mission(workspace.mission)))
    assert [entry.file_name for entry in kept_plans(uploaded)] == [under_way(workspace).file_name]
    assert uploaded.plans()["rts"].makespan == windy.makespan

    Workspace.reopen(workspace.mission.id).rename("Theirs")
    workspace.change(WINDY)
    assert len(saved_missions()) == 3
    assert kept(workspace) == kept(uploaded)


def test_an_uploaded_plan_file_is_kept(workspace, windy):
    workspace.begin(*unpack_mission("plan.json", to_json(windy.to_dict())))
    assert kept(workspace) == [("uploaded", windy.makespan)]
    assert workspace.is_current(workspace.plans()["rts"])


def test_a_plan_is_kept_in_memory_when_the_disk_refuses(data_folder, calm):
    data_folder.write_text("a file where the folder should be")
    workspace = Workspace.reopen(None)
    keep(workspace, calm, "exported")
    assert under_way(workspace).plan is calm
    assert "download its plan file" in workspace.notices[-1].text


def test_no_click_replays_a_plan_however_many_are_kept(workspace, windy, monkeypatch):
    monkeypatch.setattr(storage, "_REMEMBERED", 1)
    keep(workspace, windy, "exported")
    first = workspace.plans(), kept_plans(workspace)
    assert (workspace.plans(), kept_plans(workspace)) == first  # plans are equal only to themselves
