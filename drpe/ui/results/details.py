"""The tabs below the maps: each plan over time, from the side, under stress, and with its assumptions."""

from collections.abc import Sequence

import streamlit as st

from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.ui import charts
from drpe.ui.charts.teams import team_name
from drpe.ui.results.margins import show_margins
from drpe.ui.results.ranking import describe
from drpe.ui.widgets.text import plain


def show_details(plans: Sequence[Plan], team: int | None, highlight: int | None, key: str) -> None:
    """Of one team, or with None of all."""
    names = ["Timeline and battery"]
    if isinstance(plans[0].scenario, Scenario):
        names += ["Height profile", "Stress test", "Assumptions"]
    until = max(event.end for plan in plans for event in plan.events) if all(plan.events for plan in plans) else None
    for name, tab in zip(names, st.tabs(names, key=f"{key}-details", on_change="rerun"), strict=True):
        if not tab.open:
            continue
        for plan, column in zip(plans, tab.container(key="stacking-details").columns(len(plans)), strict=True):
            shown = plan if team is None else plan.teams[team]
            with column:
                st.markdown(f"**{describe(plan)}**" + ("" if team is None else f", {plain(team_name(shown))} only"))
                if name == "Assumptions":
                    st.markdown("\n".join(f"- {plain(note)}" for note in plan.notes) or "Nothing was assumed.")
                elif not shown.sorties:
                    st.caption("No sortie is flown.")
                elif name == "Timeline and battery":
                    _over_time(shown, highlight, until)
                elif name == "Height profile":
                    for part in shown.teams:
                        _height_profile(part, highlight)
                else:
                    show_margins(shown)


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
    name = "" if plan.team is None else plain(team_name(plan))
    if number not in numbers:
        st.caption(f"{name or 'This plan'} has no sortie {number}.")
        return
    st.altair_chart(charts.height_profile(plan, number), width="stretch")
    sortie = f"{name}, sortie {number}" if name else f"Sortie {number}"
    st.caption(f"{sortie}. Choose another under Highlight, or click it on the map.")
