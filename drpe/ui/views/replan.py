"""Plans the rest of a mission that is under way."""

from functools import partial

import streamlit as st

from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.wording import counted, duration, elapsed
from drpe.ui.background.method_runs import Search, run_methods, solver_for_the_rest
from drpe.ui.navigation import link_to
from drpe.ui.results.ranking import in_order
from drpe.ui.results.verdict import show_verdict
from drpe.ui.results.viewer import choose_plan, show_plans
from drpe.ui.shell import empty_state
from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace
from drpe.ui.views.scenario.settings import wind_fields
from drpe.ui.views.situation import Situation, ask_situation
from drpe.ui.widgets.search_progress import show_ending, watch

_SEARCH = Search(["auto"], auto_seconds=6)  # with the replay, an answer within ten seconds


def show(workspace: Workspace) -> None:
    job = workspace.job("replan")
    if job and job.running:
        watch(workspace, job)
        return
    plans = in_order(plan for plan in workspace.plans().values() if plan.sorties)
    if not plans:
        advice = "When a mission goes off plan, the rest of it is planned here. There is no plan under way yet."
        empty_state(advice, "compare", "Plan the mission")
        return

    with st.container(key="stacking"):
        happened, changed = st.columns([68, 32])
    with happened.container(border=True):
        plan = choose_plan(plans, "The plan being flown")
        situation = ask_situation(plan)
        st.button("Plan the rest", type="primary", icon=":material/play_arrow:", on_click=action(_start, workspace))
    with changed.container(border=True):
        st.markdown("**What has changed?**")
        wind_fields(workspace)
        link_to("scenario", "Edit zones, destinations or trails")
        if not workspace.is_current(plan):
            st.caption("The mission has changed since that plan. The rest is planned with those changes.")

    st.session_state["replan-asked"] = plan, situation
    if job:
        with st.container():
            show_ending(workspace, job)
        if job.results:
            scenario, asked = job.subject
            current = asked == situation and scenario.fingerprint == workspace.scenario.fingerprint
            _answer(workspace, job.results[0], asked, current)


def _start(workspace: Workspace) -> None:
    plan, situation = st.session_state["replan-asked"]
    workspace.ensure_saved()
    solver = solver_for_the_rest(plan, scenario=workspace.scenario, **situation.arguments())
    workspace.start("replan", partial(run_methods, solver=solver, search=_SEARCH), (workspace.scenario, situation))


def _answer(workspace: Workspace, plan: Plan, asked: Situation, current: bool) -> None:
    st.subheader(f"The rest, from {elapsed(plan.history.until)}", anchor=False)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            f"After {counted(len(plan.history.sorties), 'flown sortie')}, the mission ends at "
            f"**{duration(plan.history.until + plan.makespan)}**."
        )
        st.button(
            "Fly this plan",
            type="primary",
            icon=":material/check:",
            disabled=not current,
            help="Saves it as a mission of its own, and opens Export. This mission stays as it is.",
            on_click=action(_adopt, workspace, plan, asked.flown, then="export"),
        )
    with st.container():
        show_verdict([plan], current)
    show_plans([plan], key="replan")


def _adopt(workspace: Workspace, plan: Plan, flown: int) -> None:
    assert isinstance(plan.scenario, Scenario)
    name = workspace.scenario.name.partition(", after sortie ")[0]
    workspace.begin(plan.scenario.changed(name=f"{name}, after sortie {flown}"), [plan])
