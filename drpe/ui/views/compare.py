"""Plans the mission, and sets the plans side by side."""

import streamlit as st

from drpe.planning.reach import OutOfReachError
from drpe.ui.background.jobs import Job
from drpe.ui.background.merit import chance_matters
from drpe.ui.maps.viewer import mission_map
from drpe.ui.navigation import link_to
from drpe.ui.results.out_of_reach import list_too_far
from drpe.ui.results.ranking import in_order
from drpe.ui.results.stops import offer_stops
from drpe.ui.results.verdict import show_verdict
from drpe.ui.results.viewer import show_plans
from drpe.ui.shell import empty_state
from drpe.ui.state.start_planning import missing, plan_for_other_goal, plan_mission, plan_other_goal
from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage.plans import read_plans
from drpe.ui.views import kept_plans
from drpe.ui.widgets.search_form import chosen_search, search_options
from drpe.ui.widgets.search_progress import show_ending, watch
from drpe.ui.widgets.text import plain


def show(workspace: Workspace) -> None:
    job = workspace.job("compare")
    if job and job.running:
        kept_plans.close()
        watch(workspace, job)
        mission_map(workspace.scenario, key="compare-mission")
    elif kept := kept_plans.opened(workspace):
        kept_plans.show_kept(workspace, kept)
    elif lack := missing(workspace.layout):
        empty_state(f"There is nothing to plan yet. {lack}", "scenario", "Go to the map")
        kept_plans.list_kept(workspace)
    else:
        _latest_plans(workspace, job)


def _latest_plans(workspace: Workspace, job: Job | None) -> None:
    plans = list(workspace.plans().values())
    current = [plan for plan in plans if workspace.is_current(plan)]
    shown = in_order(current or [plan for plan in plans if plan.scenario.fingerprint == plans[-1].scenario.fingerprint])
    other_goal = plan_for_other_goal(workspace, shown[0]) if shown else None
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            "Plan again" if plans else "Plan and compare",
            type="secondary" if current else "primary",
            icon=":material/play_arrow:",
            on_click=action(lambda: plan_mission(workspace, chosen_search("compare"))),
        )
        search_options("compare")
        if current and chance_matters(current[0]) and not other_goal:
            st.button(
                f"Compare with {'finishing' if workspace.scenario.goal == 'find' else 'finding'} soonest",
                help="Runs Auto for the other goal, and shows what that gains and costs. Your plans stay as they are.",
                on_click=action(lambda: plan_other_goal(workspace, chosen_search("compare"))),
            )
        if current:
            link_to("export", "Export a plan")
    with st.container():
        _last_search(workspace, job)
        for fault in read_plans(workspace.mission.folder)[1]:
            st.warning(plain(f"A saved plan cannot be read, and is left as it is. {fault}"), icon=":material/warning:")
        if plans and not current:
            st.warning(
                "**Out of date.** The mission has changed since these plans were made. Plan again or, if one of "
                "them is being flown, use Re-plan.",
                icon=":material/update:",
            )
        offer_stops(workspace)
        kept_plans.list_kept(workspace)
    if not plans:
        st.caption(
            "One click plans this mission three ways: by today's rule of thumb (**PRACT**), by the paper's method "
            "(**VLSN-LS**) and by our own search (**Auto**). The best safe plan is recommended."
        )
        return
    with st.container():
        show_verdict(shown, current=bool(current))
    show_plans(shown, key="compare", other_goal=other_goal)


def _last_search(workspace: Workspace, job: Job | None) -> None:
    if job is None or job.subject != workspace.layout.scenario.fingerprint:
        return
    if not isinstance(job.error, OutOfReachError):
        show_ending(workspace, job)
        return
    list_too_far(workspace.layout.scenario, job.error.left_out, expanded=True)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Go on without them", on_click=action(_plan_without_them, workspace))
        link_to("scenario", "See them on the map")


def _plan_without_them(workspace: Workspace) -> None:
    workspace.change(workspace.scenario.changed(skip_unreachable=True))
    plan_mission(workspace, chosen_search("compare"))
