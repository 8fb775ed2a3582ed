"""One or two plans on maps and in charts."""

from collections.abc import Sequence

import streamlit as st

from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.ui import charts
from drpe.ui.maps.base import BaseMap, choose_base_map
from drpe.ui.maps.comparison import plan_maps
from drpe.ui.results.margins import show_margins
from drpe.ui.results.ranking import describe, recommended
from drpe.ui.results.verdict import show_cautions
from drpe.ui.widgets.picks import pick, set_pick
from drpe.ui.widgets.text import plain


def show_plans(plans: Sequence[Plan], *, key: str) -> None:
    """The plans are all of one mission, in the order of the table."""
    scenario = plans[0].scenario
    with st.container(horizontal=True, vertical_alignment="bottom"):
        shown = _choose_plans(plans, key)
        numbers = sorted({sortie.number for plan in shown for sortie in plan.sorties})
        sorties = {0: "All sorties"} | {number: f"Sortie {number}" for number in numbers}
        highlight = pick("Highlight", sorties, 0, f"{key}-sortie", width=150) or None
        base = choose_base_map(scenario, key=f"{key}-base") if isinstance(scenario, Scenario) else BaseMap()

    def choose(number: int | None) -> None:
        set_pick(f"{key}-sortie", number or 0)

    plan_maps(shown, key=f"{key}-maps", base=base, highlight=highlight, on_choose=choose, height=560)
    for plan, column in zip(shown, st.columns(len(shown)), strict=True):
        with column:
            show_cautions(plan)
    _details(shown, highlight, key)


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


def _details(plans: Sequence[Plan], highlight: int | None, key: str) -> None:
    names = ["Timeline and battery"]
    if isinstance(plans[0].scenario, Scenario):
        names += ["Height profile", "Stress test", "Assumptions"]
    until = max(event.end for plan in plans for event in plan.events) if all(plan.events for plan in plans) else None
    for name, tab in zip(names, st.tabs(names, key=f"{key}-details", on_change="rerun"), strict=True):
        if not tab.open:
            continue
        for plan, column in zip(plans, tab.columns(len(plans)), strict=True):
            with column:
                st.markdown(f"**{describe(plan)}**")
                if name == "Timeline and battery":
                    _over_time(plan, highlight, until)
                elif name == "Height profile":
                    _height_profile(plan, highlight)
                elif name == "Stress test":
                    show_margins(plan)
                else:
                    st.markdown("\n".join(f"- {plain(note)}" for note in plan.notes) or "Nothing was assumed.")


@st.cache_resource(max_entries=12, hash_funcs={Plan: id}, show_spinner=False)
def _over_time(plan: Plan, highlight: int | None, until: float | None) -> Plan:
    """Converting the charts is most of the page's work, and Streamlit replays what a cached function drew.

    Returning the plan keeps it alive, so that its id cannot pass to another.
    """
    st.altair_chart(charts.timeline(plan, highlight, until=until), width="stretch")
    st.altair_chart(charts.battery(plan, highlight, until=until), width="stretch")
    return plan


def _height_profile(plan: Plan, highlight: int | None) -> None:
    numbers = [sortie.number for sortie in plan.sorties]
    number = highlight or min(numbers, default=1)
    if number not in numbers:
        st.caption(f"This plan has no sortie {number}.")
        return
    st.altair_chart(charts.height_profile(plan, number), width="stretch")
    st.caption(f"Sortie {number}. Choose another under Highlight, or click it on the map.")
