"""`fixtures/data-folder-1` is as version 1.0 saved it: an invented area and trail, a plan and a drone."""

import json
import shutil

import pytest

from drpe.model.files.drone_file import drone_presets
from drpe.resources import APP_ROOT
from drpe.ui.state.keeping import kept_plans, under_way
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage.missions import saved_missions, tidy_up
from drpe.ui.storage.profiles import saved_profiles
from tests.scenarios import meadow
from tests.ui.views.window import Window

OLD = APP_ROOT / "tests/fixtures/data-folder-1"
TIMES = {plan["method"]: plan["makespan"] for path in OLD.rglob("plan-*") for plan in [json.loads(path.read_bytes())]}


@pytest.fixture
def workspace(data_folder):
    shutil.copytree(OLD, data_folder)
    tidy_up()
    [listing] = saved_missions()
    return Workspace.reopen(listing.mission.id)


def test_it_opens_whole_with_its_times_and_nothing_out_of_date(workspace):
    plans = workspace.plans()
    assert {method: plan.makespan for method, plan in plans.items()} == pytest.approx(TIMES)
    assert all(plan.safe and workspace.is_current(plan) for plan in plans.values())
    assert list(saved_profiles()[0]) == ["Ours"]
    assert not workspace.notices


@pytest.mark.parametrize("page", ["scenario", "compare", "export"])
def test_it_says_that_stops_are_not_counted(workspace, page):
    assert "Stops are not counted" in Window(page, workspace).said("warning")


def test_one_click_counts_them_and_keeps_the_plan_that_may_have_been_exported(workspace):
    window = Window("compare", workspace)
    window.click("Plan again with stops")

    assert not window.said("warning")
    assert workspace.plans()["pract"].makespan > TIMES["pract"]
    assert window.find("metric", "Cost of allowing for a rover 15% late")
    assert [(kept.why, kept.plan.makespan) for kept in kept_plans(workspace)] == [
        ("earlier", pytest.approx(TIMES["pract"]))
    ]
    assert under_way(workspace) is None


def test_the_papers_own_drone_gets_no_warning():
    window = Window("compare", meadow(drone=drone_presets()["sherpa-published"]))
    assert not window.said("warning")
    assert "as in the paper" in window.said("caption")
