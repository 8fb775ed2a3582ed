"""The methods on one of the paper's random instances."""

from functools import partial

import streamlit as st

from drpe.bench.generator import SETTINGS, SIZES, generate
from drpe.model.wording import counted
from drpe.ui.background.method_runs import run_methods, solver_for
from drpe.ui.results.ranking import in_order
from drpe.ui.results.verdict import show_verdict
from drpe.ui.results.viewer import show_plans
from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace
from drpe.ui.widgets.search_form import chosen_search, search_options
from drpe.ui.widgets.search_progress import show_ending, watch
from drpe.ui.widgets.text import plain


def show(workspace: Workspace) -> None:
    job = workspace.job("benchmarks")
    if job and job.running:
        watch(workspace, job)
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.selectbox("Size", list(SIZES), format_func=str.title, key="size", width=130, persist_state="session")
        help = "The paper's nine settings vary the rover's speed, the battery, and how dense the places are."
        st.selectbox("Setting", list(SETTINGS), key="setting", help=help, width=180, persist_state="session")
        st.number_input("Instance number", 0, 2**31 - 1, 1, key="draw", width=150, persist_state="session")
        st.button(
            "Generate and compare", type="primary", icon=":material/play_arrow:", on_click=action(_start, workspace)
        )
        search_options("benchmarks")
    if job is None:
        st.markdown(
            "Draws a random instance as the paper does, and plans it by each ticked method. It is invented, lies on "
            "no map, and leaves your mission as it is. `drpe bench` reruns the paper's whole tables."
        )
        return
    with st.container():
        show_ending(workspace, job)
        instance = job.subject
        places = f"{counted(len(instance.destinations), 'destination')}, {counted(len(instance.rls), 'meeting point')}"
        st.caption(plain(f"Invented instance {instance.name}: {places}."))
        if job.results:
            show_verdict(in_order(job.results))
    if job.results:
        show_plans(in_order(job.results), key="benchmarks")


def _start(workspace: Workspace) -> None:
    state = st.session_state
    instance = generate(state["size"], state["setting"], state["draw"])
    work = partial(run_methods, solver=solver_for(instance), search=chosen_search("benchmarks"))
    workspace.start("benchmarks", work, subject=instance)
