"""The planner's next event comes before the page has answered the last one.

A widget that was found before a run stands for a browser that has yet to get that run's answer.
"""

import pytest
from streamlit.runtime.scriptrunner import StopException

from drpe.model.files.drone_file import drone_presets
from drpe.ui.state.workspace import Workspace
from tests.scenarios import meadow
from tests.ui.views.window import Window


def on_tab(tab, scenario):
    window = Window("scenario", scenario)
    window.app.session_state["panel"] = tab
    window.app.run()
    return window


def test_an_entry_whose_run_is_cut_short_counts_before_the_next_click(monkeypatch):
    def cut_short(*_):
        raise StopException

    window = Window("replan", meadow(), "rts")
    wind, button = window.find("number_input", "Wind (m/s)"), window.find("button", "Plan the rest")
    with monkeypatch.context() as patch:
        patch.setattr(Workspace, "change", cut_short)
        wind.set_value(0.5).run()
    assert window.workspace.scenario.wind.speed == 0
    button.click().run()
    assert planned_rest(window).scenario.wind.speed == 0.5
    assert window.find("number_input", "Wind (m/s)").value == 0.5


def planned_rest(window):
    job = window.workspace.job("replan")
    assert job.finished.wait(300)
    window.app.run()
    return job.results[0]


def test_a_field_that_the_browser_has_yet_to_update_does_not_undo_an_entry():
    window = Window("drone", meadow(drone=drone_presets()["survey-quad"]))
    events = [
        window.find("number_input", label).set_value(value).root.get_widget_states()
        for label, value in (("Reserve", 35), ("Battery health", 90))
    ]
    for fields in events:  # both name the preset, which the answer to the first replaces by "changed"
        window.app._run(fields)
    drone = window.workspace.scenario.drone
    assert (drone.reserve, drone.health) == pytest.approx((0.35, 0.9))


def test_two_entries_for_a_team_that_come_together_both_count():
    window = on_tab("Rover", meadow().with_teams(2))
    window.find("number_input", "Joins after").set_value(30)
    next(field for field in window.app.text_input if field.label == "Name").set_value("Bravo").run()
    team = window.workspace.scenario.teams[1]
    assert (team.name, team.joins_at) == ("Bravo", 1800)


def test_the_rest_is_planned_from_the_answers_that_come_with_the_click():
    window = Window("replan", meadow(), "rts")
    window.find("number_input", "Sorties flown").set_value(2)
    window.find("button", "Plan the rest").click().run()
    assert len(planned_rest(window).history.sorties) == 2


def test_a_replan_is_not_flown_if_the_wind_changes_with_the_click():
    window = Window("replan", meadow(), "rts")
    window.click("Plan the rest")
    mission = window.workspace.mission
    window.find("number_input", "Wind (m/s)").set_value(0.5)
    window.click("Fly this plan")
    assert window.workspace.mission == mission
    assert window.find("button", "Fly this plan").disabled


def test_no_search_starts_on_the_heels_of_a_refused_entry():
    window = Window("drone", meadow())
    window.set("number_input", "Capacity", 100)
    window.open("compare")
    window.click("Plan and compare")
    assert "Nothing was started" in window.said("error")
    assert "take-off and landing alone" in window.said("error")
    assert not window.workspace.plans()
    window.click("Plan and compare")
    assert window.workspace.plans()
