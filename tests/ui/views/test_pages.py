"""Each page, driven without a browser."""

import pytest

from drpe.model.files.drone_file import drone_presets
from drpe.model.scenario import Rover, Scenario
from drpe.ui.navigation import PAGES
from drpe.ui.storage.missions import saved_missions
from drpe.ui.views import drone
from tests.scenarios import box, meadow, places
from tests.ui.views.window import Window


@pytest.mark.parametrize("page", PAGES)
def test_every_page_opens_empty_and_planned(page):
    assert not Window(page, Scenario()).said("error")
    assert not Window(page, meadow(areas=[box(-300, -300, 300, 300)]), "pract", "rts").said("error")


def test_an_unforeseen_error_is_put_in_plain_words(monkeypatch):
    monkeypatch.setattr(drone, "show", lambda _: 1 / 0)
    error = Window("drone", meadow()).said("error")
    assert "Something went wrong" in error
    assert "ZeroDivision" not in error


def test_the_drone_is_typed_in_a_pilots_units():
    window = Window("drone", meadow())
    window.set("number_input", "Capacity", 8000)
    window.set("number_input", "Current in hover", 20)
    window.set("number_input", "Battery swap", 2)
    saved = window.workspace.mission.read().drone
    assert (saved.capacity, saved.hover_current, saved.swap_time) == (8000 * 3600, 20_000, 120)
    assert saved.cruise_current == meadow().drone.cruise_current, "rounding for display must not be saved"


def test_a_refused_figure_springs_back():
    window = Window("drone", meadow())
    window.set("number_input", "Capacity", 100)
    assert "take-off and landing alone" in window.said("error")
    assert window.find("number_input", "Capacity").value == 6000


def test_a_preset_fitted_to_a_data_sheet_is_kept_as_a_profile():
    window = Window("drone", meadow())
    window.set("selectbox", "Drone", "survey-quad")
    assert window.workspace.scenario.drone == drone_presets()["survey-quad"]
    window.find("number_input", "Battery (mAh)").set_value(10_000)
    window.find("number_input", "Hover time").set_value(30)
    window.click("Use these figures")
    window.set("text_input", "Keep it", "Ours")
    window.click("Save profile")

    later = Window("drone", meadow())
    later.set("selectbox", "Drone", "Ours")
    assert later.workspace.scenario.drone.hover_current == pytest.approx(20_000)


def test_the_planner_may_go_on_without_what_is_out_of_reach():
    window = Window("compare", meadow(destinations=[*meadow().destinations[:4], *places("Far", (0, 9000))]))
    window.click("Plan and compare")
    assert "Far1" in window.said("markdown")
    window.click("Go on without")
    assert [place.name for place in window.workspace.plans()["auto"].left_out] == ["Far1"]


def test_an_unsafe_plan_is_flyable_only_once_that_is_acknowledged():
    window = Window("export", meadow(rover=Rover(speed=0.2)), "pract")
    assert not window.workspace.plans()["pract"].safe
    assert "unsafe" in window.said("error").lower()
    window.set("checkbox", "I understand", True)
    assert not window.said("error")
    assert all(name.startswith("UNSAFE") for name in window.find("selectbox", "Or one file").options)


def test_a_replan_becomes_a_mission_that_keeps_the_flown_part():
    window = Window("replan", meadow(), "rts")
    flown = window.workspace.plans()["rts"].sorties[0]
    window.set("number_input", "Sorties flown", 1)
    window.set("text_input", "Mission time now", "soon")
    window.click("Plan the rest")
    assert "not a mission time" in window.said("error")

    window.set("text_input", "Mission time now", "0:45")
    window.set("number_input", "Wind", 0.5)
    window.click("Plan the rest")
    window.click("Fly this plan")
    [rest] = window.workspace.plans().values()
    assert window.workspace.is_current(rest)
    assert (rest.history.until, rest.history.sorties, rest.scenario.wind.speed) == (2700, (flown,), 0.5)
    assert len(rest.scenario.destinations) == 12 - len(flown.visits)
    assert len(saved_missions()) == 2

    window.open("compare")
    window.click("Plan again")
    assert {plan.sorties[0].number for plan in window.workspace.plans().values()} == {2}


def test_a_sweep_leaves_the_mission_alone():
    window = Window("what_if", meadow())
    window.set("number_input", "Values", 2)
    window.click("Run the sweep")
    table = window.app.table[0].value
    assert list(table.index) == ["0.5", "2"]
    assert table["One fixed base, no rover"].str.startswith("No safe plan").all()
    assert window.workspace.scenario == meadow()


def test_a_benchmark_instance_is_compared():
    window = Window("benchmarks", meadow())
    window.click("Generate and compare")
    assert list(window.app.table[0].value.index) == ["PRACT", "VLSN-LS", "Auto"]
    assert not window.workspace.plans()


def test_missions_are_copied_and_deleted():
    window = Window("missions", meadow())
    window.click("Copy")
    assert [listing.name for listing in saved_missions()] == ["Meadow (2)", "Meadow"]
    window.click("Delete for good")
    assert [listing.name for listing in saved_missions()] == ["Meadow"]
