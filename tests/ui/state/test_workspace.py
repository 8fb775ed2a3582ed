import pytest

from drpe.errors import InputError
from drpe.model.scenario import Wind
from drpe.planning.replanning import replan
from drpe.ui.background.method_runs import Search
from drpe.ui.state.start_planning import plan_mission
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage.missions import create_mission, saved_missions
from tests.scenarios import box, meadow


@pytest.fixture
def workspace():
    return Workspace.reopen(create_mission(meadow()).id)


def planned(workspace, *methods):
    plan_mission(workspace, Search(methods, auto_seconds=1))
    assert workspace.job("compare").finished.wait(300)
    return workspace.plans()


def told(workspace):
    return " ".join(notice.text for notice in workspace.notices)


def test_the_demo_is_saved_only_once_it_is_changed():
    workspace = Workspace.reopen(None)
    assert workspace.scenario.invented
    assert not saved_missions()

    workspace.change(workspace.scenario.changed(wind=Wind(speed=1)))
    assert Workspace.reopen(workspace.mission.id).scenario.wind.speed == 1


def test_undo_and_redo_are_saved_too(workspace):
    workspace.change(meadow(wind=Wind(speed=1)))
    workspace.undo()
    assert workspace.mission.read() == meadow()
    workspace.redo()
    assert workspace.mission.read().wind.speed == 1


def test_a_refused_change_loses_nothing(workspace):
    with pytest.raises(InputError):
        workspace.change(meadow(areas=[box(-5000, -5000, 5000, 5000)], spacing=5))
    assert workspace.scenario == workspace.mission.read() == meadow()
    assert not workspace.past


def test_a_plan_is_current_until_an_input_changes(workspace):
    plan = planned(workspace, "rts")["rts"]
    workspace.change(meadow(name="Another name"))
    assert workspace.is_current(plan)
    workspace.change(meadow(wind=Wind(speed=1)))
    assert not workspace.is_current(plan)
    workspace.undo()
    assert workspace.is_current(plan)


@pytest.mark.parametrize("pattern", ["points", "lines"])
def test_an_area_is_planned_and_so_is_its_rest_once_that_is_a_mission(workspace, pattern):
    workspace.change(meadow(destinations=[], areas=[box(-400, -300, 400, 300)], pattern=pattern, spacing=100))
    whole = planned(workspace, "rts")["rts"]
    assert workspace.is_current(whole)

    later = [index for sortie in whole.sorties[1:] for index in sortie.visits]
    rest = replan(whole, scenario=workspace.scenario, flown=1, still_open=later[:-1], method="rts")
    workspace.begin(rest.scenario, [rest])
    assert workspace.is_current(rest)
    again = planned(workspace, "rts")["rts"]
    assert workspace.is_current(again)
    assert again.history == rest.history


def test_a_window_hears_of_another_windows_change_and_search(workspace):
    other = Workspace.reopen(workspace.mission.id)
    other.change(meadow(wind=Wind(speed=1)))
    planned(other, "rts")

    workspace.refresh()
    other.refresh()
    assert workspace.scenario.wind.speed == 1
    assert "changed in another window" in told(workspace)
    assert "started a search" in told(workspace)
    assert not other.notices


def test_crossing_changes_keep_both_versions(workspace):
    other = Workspace.reopen(workspace.mission.id)
    other.change(meadow(wind=Wind(speed=1)))
    workspace.change(meadow(wind=Wind(speed=2)))

    winds = {listing.name: listing.mission.read().wind.speed for listing in saved_missions()}
    assert winds == {"Meadow": 1, "Meadow (2)": 2}
    assert "Meadow (2)" in told(workspace)


def test_a_mission_deleted_elsewhere_is_saved_again(workspace):
    workspace.mission.delete()
    workspace.refresh()
    assert "deleted" in told(workspace)
    workspace.change(meadow(wind=Wind(speed=2)))
    assert [listing.mission.read().wind.speed for listing in saved_missions()] == [2]


def test_a_damaged_mission_is_not_replaced_by_the_demo(workspace):
    workspace.mission.file.write_bytes(b"{ cut")
    reopened = Workspace.reopen(workspace.mission.id)
    assert "damaged" in told(reopened)
    reopened.change(meadow())
    assert workspace.mission.file.read_bytes() == b"{ cut"


def test_planning_goes_on_when_the_disk_refuses(data_folder):
    data_folder.write_text("a file where the folder should be")
    workspace = Workspace.reopen(None)
    workspace.change(meadow())

    assert workspace.unsaved
    assert "not saved" in told(workspace)
    assert planned(workspace, "rts")["rts"].safe


def test_a_method_that_refuses_does_not_stop_the_others():
    workspace = Workspace.reopen(None)
    assert list(planned(workspace, "exact", "pract")) == ["pract"]
    assert "gave no plan" in workspace.job("compare").remarks[0]
