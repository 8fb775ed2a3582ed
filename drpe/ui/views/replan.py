"""Plans the rest of a mission that is under way."""

from functools import partial

import streamlit as st

from drpe.errors import InputError
from drpe.model.features import LonLat
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.wording import counted, duration, elapsed
from drpe.ui.background.method_runs import Search, run_methods, solver_for_the_rest
from drpe.ui.maps.base import choose_base_map
from drpe.ui.maps.situation_scene import TeamState, situation_scene
from drpe.ui.maps.viewer import show_features
from drpe.ui.navigation import link_to
from drpe.ui.results.to_fly import choose_plan_being_flown, flyable_plans
from drpe.ui.results.verdict import show_verdict
from drpe.ui.results.viewer import show_plans
from drpe.ui.shell import empty_state
from drpe.ui.state.keeping import keep
from drpe.ui.state.window import act_now
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage.plans import Kept, same_plan
from drpe.ui.views.scenario.aim import show_new_clue
from drpe.ui.views.scenario.settings import wind_fields
from drpe.ui.views.situation import Situation, ask_situation
from drpe.ui.widgets.search_progress import show_ending, watch
from drpe.ui.widgets.text import plain

_SEARCH = Search(["auto"], auto_seconds=6)  # with the replay, an answer within ten seconds


def show(workspace: Workspace) -> None:
    job = workspace.job("replan")
    if job and job.running:
        watch(workspace, job)
        _situation_map(workspace, *job.subject[1:])
        return
    plans = flyable_plans(workspace)
    if not plans:
        advice = "When a mission goes off plan, the rest of it is planned here. There is no plan under way yet."
        empty_state(advice, "compare", "Plan the mission")
        return

    with st.container(key="stacking"):
        happened, changed = st.columns([68, 32])
    with happened.container(border=True):
        plan = choose_plan_being_flown(workspace, plans)
        situation = ask_situation(plan)
        if st.button("Plan the rest", type="primary", icon=":material/play_arrow:"):
            act_now(_start, workspace, plan, situation)
    with changed.container(border=True):
        st.markdown("**What has changed?**")
        wind_fields(workspace)
        show_new_clue(workspace)
        link_to("scenario", "Edit zones, destinations or trails")
        if not workspace.is_current(plan):
            st.caption("The mission has changed since that plan. The rest is planned with those changes.")

    current = False
    with st.container():
        if job:
            show_ending(workspace, job)
        if job and job.results:
            scenario, begun_from, asked = job.subject
            unchanged = scenario.fingerprint == workspace.scenario.fingerprint
            current = unchanged and asked == situation and same_plan(begun_from, plan)
            _answer(workspace, job.results[0], asked, current)
    if not current:
        _situation_map(workspace, plan, situation)


def _situation_map(workspace: Workspace, plan: Plan, situation: Situation) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        help = "If the last flown sortie broke off, click its route at that spot."
        st.markdown("**Where the mission stands**", width="content", help=help)
        base = choose_base_map(workspace.scenario, key="situation-base")
    with st.container():
        try:
            teams = [TeamState(**team.arguments()) for team in situation.teams]
            features = situation_scene(plan, workspace.scenario, teams, situation.still_open)
        except InputError as error:
            st.warning(plain(f"The map leaves out the rovers and breaks. {error}"), icon=":material/warning:")
            teams = [TeamState(team.flown, in_air=team.in_air, on_duty=team.on_duty) for team in situation.teams]
            features = situation_scene(plan, workspace.scenario, teams, situation.still_open)
    fit = f"{plan.scenario.fingerprint} {[team.coordinates for team in situation.teams]}"  # these may lie anywhere

    def mark_break(team: int, position: LonLat) -> None:
        st.session_state[situation.teams[team].broke_off_key] = f"{position[1]:.6f}, {position[0]:.6f}"

    show_features(features, key="situation-map", base=base, fit=fit, height=480, on_accept=mark_break)


def _start(workspace: Workspace, plan: Plan, situation: Situation) -> None:
    workspace.ensure_saved()
    keep(workspace, plan, "chosen")
    solver = solver_for_the_rest(plan, scenario=workspace.scenario, **situation.arguments())
    subject = workspace.scenario, plan, situation
    workspace.start("replan", partial(run_methods, solver=solver, search=_SEARCH), subject)


def _answer(workspace: Workspace, plan: Plan, asked: Situation, current: bool) -> None:
    st.subheader(f"The rest, from {elapsed(plan.history.until)}", anchor=False)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            f"After {counted(len(plan.history.sorties), 'flown sortie')}, the mission ends at "
            f"**{duration(plan.history.until + plan.makespan)}**."
        )
        if st.button(
            "Fly this plan",
            type="primary",
            icon=":material/check:",
            disabled=not current,
            help="Saves it as a mission of its own, and opens Export. This mission stays as it is.",
        ):
            act_now(_adopt, workspace, plan, asked.flown, then="export")
    with st.container():
        show_verdict([plan], current)
    if current:
        show_plans([plan], key="replan")


def _adopt(workspace: Workspace, plan: Plan, flown: int) -> None:
    assert isinstance(plan.scenario, Scenario)
    name = workspace.scenario.name.partition(", after sortie ")[0]
    workspace.begin(plan.scenario.changed(name=f"{name}, after sortie {flown}"), [Kept.now(plan, "chosen")])
