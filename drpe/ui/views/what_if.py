"""Sweeps one setting, and plots the mission time."""

from typing import NamedTuple

import numpy as np
import pandas as pd
import streamlit as st

from drpe.errors import InputError
from drpe.model.dials import Dial
from drpe.model.scenario import Scenario
from drpe.model.setting import COUNT
from drpe.model.wording import counted, duration
from drpe.planning.what_if import Outcome, dials_to_vary, sweep
from drpe.ui import charts
from drpe.ui.background.jobs import Job
from drpe.ui.background.warming import await_solvers
from drpe.ui.shell import empty_state
from drpe.ui.state.start_planning import missing
from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace
from drpe.ui.widgets.search_progress import show_ending, watch
from drpe.ui.widgets.text import plain

_SERIES = {False: "With the rover", True: "One fixed base, no rover"}


class _Question(NamedTuple):
    scenario: Scenario
    dial: Dial


def show(workspace: Workspace) -> None:
    if lack := missing(workspace.layout):
        empty_state(f"There is nothing to vary yet. {lack}", "scenario", "Go to the map")
        return
    job = workspace.job("what_if")
    if job and job.running:
        watch(workspace, job, _chart)
        return
    _form(workspace)
    if job is None:
        st.markdown(
            "Plans the whole mission at several values of one setting, with no deadline and enough batteries, and "
            "plots the time. The mission is not changed."
        )
        return
    show_ending(workspace, job)
    if job.subject.scenario.fingerprint != workspace.scenario.fingerprint:
        st.warning("**Out of date.** The mission has changed since this sweep. Run it again.", icon=":material/update:")
    if job.results:
        _chart(job)
        _table(job)


def _form(workspace: Workspace) -> None:
    scenario = workspace.scenario
    dials = dials_to_vary(scenario)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.selectbox(
            "Vary",
            list(dials),
            format_func=lambda name: dials[name].setting.label,
            key="vary",
            width=240,
            persist_state="session",
        )
        now = _shown(dials[name], scenario)
        from_nothing = {"wind": scenario.drone.speed * 0.6, "margin": 45.0}
        low, high = (0.0, from_nothing[name]) if name in from_nothing else (now / 2, now * 2 or 10.0)
        low, high = (1.0, max(4.0, now)) if name == "teams" else (low, high)
        step = 500.0 if now > 1000 else 1.0 if name == "teams" else 0.5
        for label, value in (("From", low), ("To", high)):
            key = f"sweep-{label}-{name}-{value}"
            st.number_input(label, 0.0, None, round(value, 2), step, "%g", key, width=140, persist_state="session")
        st.number_input("Values", 2, 20, 4, key="sweep-values", width=130, persist_state="session")
        help = "The time that each plan gets. Short searches make a slightly uneven line."
        st.number_input("Seconds each", 1, 600, 3, key="sweep-seconds", help=help, width=130, persist_state="session")
    with st.container(horizontal=True, vertical_alignment="center"):
        keys = f"sweep-From-{name}-{low}", f"sweep-To-{name}-{high}"
        st.button(
            "Run the sweep",
            type="primary",
            icon=":material/play_arrow:",
            on_click=action(_start, workspace, dials[name], *keys),
        )
        help = "Every sortie leaves from the start and returns to it. Far destinations may then be out of reach."
        st.checkbox("Compare with one fixed base, no rover", True, "sweep-base", help, persist_state="session")


def _start(workspace: Workspace, dial: Dial, low_key: str, high_key: str) -> None:
    state = st.session_state
    if state[low_key] >= state[high_key]:
        raise InputError("“To” must be larger than “From”. Correct one of them.")
    values = np.linspace(state[low_key], state[high_key], state["sweep-values"]).round(3).tolist()
    values = sorted({round(value) for value in values}) if dial.setting.unit == COUNT else values
    seconds, fixed_base = state["sweep-seconds"], state["sweep-base"]
    workspace.ensure_saved()
    scenario, total = workspace.scenario, len(values) * (1 + fixed_base)

    def work(job: Job) -> None:
        await_solvers(job)
        job.stage = f"Plan 1 of {total}"
        for outcome in sweep(scenario, dial, values, time_limit=seconds, fixed_base=fixed_base, cancel=job.cancel):
            job.results.append(outcome)
            job.share = len(job.results) / total
            job.stage = f"Plan {min(len(job.results) + 1, total)} of {total}"

    workspace.start("what_if", work, subject=_Question(scenario, dial))


def _chart(job: Job) -> None:
    series: dict[str, list[tuple[float, float | None]]] = {}
    for outcome in list(job.results):
        series.setdefault(_SERIES[outcome.fixed_base], []).append((outcome.value, outcome.makespan))
    if series:
        scenario, dial = job.subject
        st.altair_chart(charts.sweep(series, dial.setting.label, current=_shown(dial, scenario)), width="stretch")


def _shown(dial: Dial, scenario: Scenario) -> float:
    return dial.read(scenario) / dial.setting.scale


def _table(job: Job) -> None:
    rows: dict[str, dict[str, str]] = {}
    for outcome in job.results:
        rows.setdefault(f"{outcome.value:g}", {})[_SERIES[outcome.fixed_base]] = _cell(outcome)
    table = pd.DataFrame.from_dict(rows, orient="index").fillna("not run").rename_axis(job.subject.dial.setting.label)
    st.table(table, border="horizontal")


def _cell(outcome: Outcome) -> str:
    if outcome.makespan is None:
        return plain(f"No safe plan: {outcome.reason}")
    return f"**{duration(outcome.makespan)}** with {counted(outcome.sorties, 'sortie')}"
