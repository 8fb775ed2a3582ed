"""Says when stops are not counted, as in every mission from version 1.0, and offers to count them."""

import streamlit as st

from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.ui.state.start_planning import missing, plan_mission
from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace
from drpe.ui.widgets.search_form import chosen_search

_AS_PUBLISHED = "sherpa-published"  # the preset that leaves them out on purpose


def offer_stops(workspace: Workspace, plan: Plan | None = None) -> None:
    """Speaks of the plan, or without one of the mission."""
    scenario = plan.scenario if plan else workspace.scenario
    if not isinstance(scenario, Scenario) or scenario.drone.acceleration is not None:
        return
    if scenario.drone.name == _AS_PUBLISHED:
        st.caption(":material/info: Stops are not counted, as in the paper. Real flights take longer.")
        return
    margin = "" if workspace.scenario.rover.margin else " It also allows for a late rover."
    with st.container(horizontal=True, vertical_alignment="center"):
        st.warning(
            "**Stops are not counted**, so real flights take longer and use more charge than planned.",
            icon=":material/warning:",
        )
        st.button(
            "Plan again with stops" if workspace.plans() else "Plan with stops",
            help=f"Gives the drone a usual acceleration, unless it has its own.{margin} Exported plans are kept.",
            disabled=bool(missing(workspace.layout)),
            on_click=action(_plan_with_stops, workspace, then="compare"),
        )


def _plan_with_stops(workspace: Workspace) -> None:
    search = chosen_search("compare")
    workspace.change(workspace.scenario.with_motion())
    plan_mission(workspace, search)
