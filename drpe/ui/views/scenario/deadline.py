"""The fields for a deadline: a duration, a time on the clock, or the sunset."""

from datetime import datetime

import streamlit as st

from drpe.model.scenario import Scenario
from drpe.model.wording import elapsed
from drpe.planning import deadlines
from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace
from drpe.ui.widgets.fields import choice, typed_field
from drpe.ui.widgets.text import plain

_KINDS = {"none": "None", "duration": "Some time after the start", "clock": "By the clock, or sunset"}
_AT_FIRST = 2 * 3600.0


def deadline_fields(workspace: Workspace, under_way: bool = False) -> None:
    scenario = workspace.scenario
    kind = "none" if scenario.deadline is None else "clock" if scenario.starts_at else "duration"

    def choose(kind: str) -> None:
        workspace.change(_of_kind(workspace.scenario, kind))

    choice("Deadline", _KINDS, kind, "deadline-kind", choose, "By then every team is at its target.")
    if scenario.deadline and kind == "duration":
        typed_field(
            "Time after the start",
            elapsed(scenario.deadline),
            "deadline",
            lambda text: workspace.change(deadlines.with_duration(workspace.scenario, text)),
        )
    elif scenario.starts_at and (end := deadlines.deadline_on_the_clock(scenario)):
        _by_the_clock(workspace, scenario.starts_at, end, under_way)


def _by_the_clock(workspace: Workspace, start: datetime, end: datetime, under_way: bool) -> None:
    def start_at(text: str) -> None:
        workspace.change(deadlines.with_start_moved(workspace.scenario, text))

    def end_at(text: str) -> None:
        workspace.change(deadlines.with_clock_deadline(workspace.scenario, text))

    first, second = st.columns(2)
    with first:
        label = "The mission began at" if under_way else "Start at"
        typed_field(label, f"{start:%H:%M}", "starts-at", start_at, help="As 08:30, 2026-06-01 08:30, or now.")
    with second:
        typed_field("Back by", f"{end:%H:%M}", "deadline-at", end_at)
    st.button("Until sunset", icon=":material/wb_twilight:", on_click=action(end_at, deadlines.SUNSET))
    st.caption(plain(deadlines.describe_deadline(workspace.scenario)))


def _of_kind(scenario: Scenario, kind: str) -> Scenario:
    if kind == "none":
        return scenario.changed(deadline=None, starts_at=None)
    scenario = scenario.changed(deadline=scenario.deadline or _AT_FIRST)
    if kind == "duration":
        return scenario.changed(starts_at=None)
    return scenario if scenario.starts_at else deadlines.with_start(scenario, "now")
