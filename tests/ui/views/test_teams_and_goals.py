"""The pages with several teams, the goal of finding soonest, and limits."""

from dataclasses import replace

import pytest

from drpe.planning.solving import solve
from drpe.ui import charts
from drpe.ui.results.chances import trade_off
from drpe.ui.results.ranking import proven_gap, recommended
from drpe.ui.storage.plans import same_plan
from tests.scenarios import meadow
from tests.ui.views.window import Window


def weighted(**changes):
    places = meadow().destinations
    return meadow(
        destinations=[*(place.changed(weight=1) for place in places[:-1]), places[-1].changed(weight=50)], **changes
    )


def titles(window):
    return " ".join(each.label for each in (*window.app.status, *window.app.expander))


def plan_quickly(window, label="Plan and compare"):
    window.set("number_input", "Time for Auto", 1)
    window.click(label)


def test_one_team_with_no_limit_gets_nothing_new():
    window = Window("compare", meadow(), "pract", "rts")
    assert not {"Chance reached", "Closest approach"} & set(window.app.table[0].value.columns)
    assert "Team" not in [box.label for box in window.app.selectbox]
    assert "Flying over" not in window.said("caption")


@pytest.mark.parametrize("tab", ["Timeline and battery", "Height profile", "Stress test"])
def test_each_tab_shows_all_teams_or_one(tab):
    window = Window("compare", meadow().with_teams(2), "rts")
    assert "Closest approach" in window.app.table[0].value.columns
    assert list(window.app.table[1].value.index) == ["Team 1", "Team 2"]
    for team in -1, 1:
        window.app.session_state["compare-details"] = tab
        window.set("selectbox", "Team", team)
        assert not window.said("error")
        if tab == "Stress test":
            sorties = len((plan := window.workspace.plans()["rts"]).sorties if team < 0 else plan.teams[1].sorties)
            assert len(window.app.table[2].value) == 1 + sorties
    assert "Team 2 only" in window.said("markdown")


def test_a_hold_before_the_launch_is_no_forced_landing_and_makes_another_plan():
    plan = solve(meadow().with_teams(2), "rts")
    bars = charts.timeline(plan).layer[0].data.query("Who.str.startswith('Drone')")
    held = bars.query("What == 'Held for another drone'")
    assert (held["end"] - held["start"]).sum() == pytest.approx(sum(sortie.held for sortie in plan.sorties))
    assert len(held)
    assert "Forced landing" not in set(bars["What"])
    assert not same_plan(plan, replace(plan, sorties=tuple(replace(sortie, held=0) for sortie in plan.sorties)))


def test_the_recommended_plan_reaches_most_and_then_serves_the_goal():
    plan = solve(meadow(), "rts")
    first, last = plan.sorties[0].visits[0], plan.sorties[-1].visits[-1]
    quick, soon = (
        replace(plan, weights=tuple(50 if index == likeliest else 1 for index in range(12)))
        for likeliest in (last, first)
    )
    soon = replace(soon, scenario=meadow(goal="find"), makespan=plan.makespan + 600)
    assert recommended([replace(quick, scenario=soon.scenario), soon]) is soon
    assert recommended([quick, replace(soon, scenario=quick.scenario)]) is quick
    assert "sooner** on average" in trade_off(soon, quick)
    assert trade_off(soon, quick).endswith("ends **10 min later**.")

    cut_short = replace(quick, sorties=quick.sorties[:1], makespan=1.0, lower_bound=1.0)
    assert recommended([quick, cut_short]) is quick
    assert proven_gap(replace(quick, lower_bound=None), [cut_short]) is None


def test_finding_soonest_is_set_beside_finishing_soonest():
    window = Window("compare", weighted(goal="find"))
    plan_quickly(window)
    assert "the plan to find soonest reaches the person" in window.said("markdown")
    assert "not the same as seeing them" in window.said("caption")
    assert window.find("metric", "Mean time to reach the person")
    assert {plan.scenario.goal for plan in window.workspace.plans().values()} == {"find"}


def test_on_weighted_ground_the_other_goal_is_one_click_away_and_lapses_with_the_mission():
    window = Window("compare", weighted(), "rts")
    plan_quickly(window, "Compare with finding soonest")
    assert "the plan to find soonest" in window.said("markdown")
    assert list(window.workspace.plans()) == ["rts"]

    window.workspace.change(weighted(batteries=9))
    plan_quickly(window, "Plan again")
    assert "the plan to find soonest" not in window.said("markdown")


def test_what_a_limit_cuts_off_is_for_the_next_shift_and_no_fault():
    window = Window("compare", meadow(batteries=1), "rts")
    count = len(window.workspace.plans()["rts"].left_out)
    assert f"leaves {count} destinations for the next shift" in titles(window)
    assert "leaves out" not in titles(window)
    assert window.find("metric", "Chance reached").value == f"{int(1000 * (12 - count) / 12) / 10:g}%"
