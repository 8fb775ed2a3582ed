"""One or two plans on maps and in charts."""

from collections.abc import Sequence

import streamlit as st

from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.ui.background.merit import chance_matters
from drpe.ui.charts.teams import team_name
from drpe.ui.maps.base import BaseMap, choose_base_map
from drpe.ui.maps.comparison import plan_maps
from drpe.ui.results.chances import show_chances
from drpe.ui.results.details import show_details
from drpe.ui.results.ranking import describe, recommended
from drpe.ui.results.teams import show_teams
from drpe.ui.results.verdict import show_cautions
from drpe.ui.widgets.picks import pick, set_pick


def show_plans(plans: Sequence[Plan], *, key: str, other_goal: Plan | None = None) -> None:
    """The plans are all of one mission, in the order of the table."""
    scenario = plans[0].scenario
    if chance_matters(plans[0]):
        with st.container():
            show_chances(plans, other_goal)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        shown = _choose_plans(plans, key)
        team = _choose_team(plans[0], key)
        parts = [plan if team is None else plan.teams[team] for plan in shown]
        numbers = sorted({sortie.number for part in parts for sortie in part.sorties})
        sorties = {0: "All sorties"} | {number: f"Sortie {number}" for number in numbers}
        highlight = pick("Highlight", sorties, 0, f"{key}-sortie", width=150) or None
        base = choose_base_map(scenario, key=f"{key}-base") if isinstance(scenario, Scenario) else BaseMap()

    def choose(number: int | None) -> None:
        set_pick(f"{key}-sortie", number or 0)

    plan_maps(shown, team=team, key=f"{key}-maps", base=base, highlight=highlight, on_choose=choose, height=560)
    for plan, column in zip(shown, st.container(key="stacking-cautions").columns(len(shown)), strict=True):
        with column:
            show_cautions(plan)
            if len(plan.teams) > 1:
                show_teams(plan)
    show_details(shown, team, highlight, key)


def _choose_team(plan: Plan, key: str) -> int | None:
    """None for all, or where there is only one."""
    if len(plan.teams) == 1:
        return None
    names = {-1: "All teams"} | {index: team_name(part) for index, part in enumerate(plan.teams)}
    team = pick("Team", names, -1, f"{key}-team", width=170)
    return None if team < 0 else team


def _choose_plans(plans: Sequence[Plan], key: str) -> list[Plan]:
    if len(plans) == 1:
        return list(plans)
    by_method = {plan.method: plan for plan in plans}
    labels = {plan.method: describe(plan) for plan in plans}
    right = recommended(plans) or plans[-1]
    left = next(plan for plan in plans if plan is not right)
    return [
        by_method[pick(f"{side} map", labels, plan.method, f"{key}-{side}", width=240)]
        for side, plan in (("Left", left), ("Right", right))
    ]
