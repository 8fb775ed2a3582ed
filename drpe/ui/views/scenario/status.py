"""What the mission holds, what stands in the way of a plan, and the button that plans it."""

import streamlit as st

from drpe.geo.layout import Layout
from drpe.model.timeline import LeftOut
from drpe.model.wording import counted
from drpe.ui.results.amounts import amount_left_out, amounts
from drpe.ui.results.out_of_reach import check_reach, list_too_far
from drpe.ui.results.stops import offer_stops
from drpe.ui.results.verdict import folded_list
from drpe.ui.state.start_planning import missing, plan_mission
from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage.missions import saved_missions
from drpe.ui.widgets.fields import bound
from drpe.ui.widgets.search_form import chosen_search
from drpe.ui.widgets.text import plain

_WORDS = (
    "A **destination** is a point that the drone must visit. At a **meeting point** it can land on the rover for a "
    "fresh battery: the paper calls that a replenishment location, or RL."
)


def show(workspace: Workspace) -> tuple[LeftOut, ...]:
    """Gives the destinations that are out of reach, as far as that is known yet."""
    layout = workspace.layout
    st.container(key="inventory").markdown(_inventory(layout), help=_WORDS)
    lack = missing(layout)
    reach = None if lack else check_reach(workspace)
    with st.container():
        if lack:
            st.info(lack, icon=":material/arrow_forward:")
        elif reach and reach.refusal:
            st.error(plain(reach.refusal), icon=":material/error:")
        elif reach and reach.too_far:
            list_too_far(layout.scenario, reach.too_far)
            _offer_to_go_on(workspace)
        elif reach and not reach.in_zones:
            lines = any(place.line for place in layout.scenario.destinations)
            st.caption(f":material/check: {'Everything' if lines else 'Every destination'} is in reach.")
        if reach and reach.in_zones:
            title = f":orange[{amount_left_out(layout.scenario, reach.in_zones)} in no-fly zones, left out]"
            folded_list(title, [place.reason for place in reach.in_zones], ":material/block:")
    with st.container():
        if not lack:
            offer_stops(workspace)
        if notes := _notes(layout):
            folded_list(f"What was joined, covered or left out ({len(notes)})", notes, ":material/info:")
    st.button(
        "Plan this mission",
        type="primary",
        icon=":material/play_arrow:",
        width="stretch",
        disabled=bool(lack),
        on_click=action(lambda: plan_mission(workspace, chosen_search("compare")), then="compare"),
    )
    if workspace.stamp is None and (latest := next((m for m in saved_missions() if not m.fault), None)):
        opening = action(workspace.open, latest.mission)
        st.button(plain(f"Or go on with “{latest.name}”"), icon=":material/history:", width="stretch", on_click=opening)
    return reach.too_far + reach.in_zones if reach else ()


def _offer_to_go_on(workspace: Workspace) -> None:
    st.checkbox(
        "Go on without them",
        help="The plan and its exports list what was left out.",
        **bound(
            "skip-unreachable",
            workspace.scenario.skip_unreachable,
            lambda skip: workspace.change(workspace.scenario.changed(skip_unreachable=skip)),
        ),
    )


def _inventory(layout: Layout) -> str:
    scenario = layout.scenario
    counts = {
        "search line": len(scenario.search_lines),
        "meeting point": len(scenario.rls),
        "trail": len(scenario.trails),
        "no-fly zone": len(scenario.no_fly),
        "terrain tile": len(scenario.terrain),
        "team": scenario.n_teams if scenario.other_teams else 0,
    }
    parts = [*amounts(scenario.destinations), *(counted(count, noun) for noun, count in counts.items() if count)]
    if layout.coverage:
        parts.append(f"{layout.coverage.percent} of the area covered")
    return " · ".join(f"**{part}**" for part in parts or ["The mission is empty"])


def _notes(layout: Layout) -> list[str]:
    unusable = [f"{layout.scenario.rl_names[index]}: {reason}" for index, reason in layout.unusable_rls.items()]
    seen = (*layout.coverage.notes(), *layout.coverage.warnings()) if layout.coverage else ()
    return [*seen, *layout.notes, *unusable]
