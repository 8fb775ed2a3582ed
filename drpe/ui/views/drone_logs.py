"""Fitting the drone to its own flight logs."""

from dataclasses import dataclass, field

import streamlit as st

from drpe.calibration import report
from drpe.calibration.calibrating import Calibration, calibrate
from drpe.calibration.logbook import Logbook, logbook
from drpe.calibration.logs.reading import MAX_LOG_BYTES, read_log
from drpe.errors import InputError
from drpe.model.drone import Drone
from drpe.model.setting import MAS_PER_MAH
from drpe.model.wording import counted
from drpe.readers.limits import MEGABYTE
from drpe.ui.charts.calibration import current_by_speed, flown_charge, flown_time
from drpe.ui.state.window import act_now, action, explain
from drpe.ui.state.workspace import Workspace
from drpe.ui.widgets.fields import number_field
from drpe.ui.widgets.file_drop import file_drop
from drpe.ui.widgets.text import plain

_KEY = "drone-logs"
_MOST_WARNINGS = 8


@dataclass
class _Logs:
    """What this window has been given. Nothing of it reaches the mission before the planner accepts the fit."""

    unread: list[tuple[str, bytes]] = field(default_factory=list)
    books: list[Logbook] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    capacity: float | None = None  # mAh, once typed
    fitted: tuple[tuple[int, Drone, float], Calibration] | None = None

    def calibration(self, drone: Drone, capacity: float) -> Calibration:
        inputs = len(self.books), drone, capacity
        if not self.fitted or self.fitted[0] != inputs:
            self.fitted = inputs, calibrate(self.books, drone, capacity * MAS_PER_MAH)
        return self.fitted[1]


def show(workspace: Workspace) -> None:
    logs: _Logs = st.session_state.setdefault(_KEY, _Logs())
    with st.expander("Fit to your flight logs", icon=":material/monitoring:"):
        file_drop(
            "ArduPilot .bin or .tlog, PX4 .ulg, Airdata or Litchi CSV, or a table of time, position and battery",
            "flight-logs",
            lambda name, data: logs.unread.append((name, data)),
            many=True,
            max_upload_size=MAX_LOG_BYTES // MEGABYTE,
            help="Best are five or more missions of one aircraft, with its usual load, at different speeds.",
        )
        _read(logs)
        for fault in logs.faults:
            st.error(plain(fault))
        if logs.books:
            _fit(workspace, logs)
        if logs.books or logs.faults:
            st.button("Remove the logs", icon=":material/close:", on_click=action(st.session_state.pop, _KEY))


def _read(logs: _Logs) -> None:
    bar = st.empty()
    while logs.unread:
        name, data = logs.unread[0]  # a click may end this run, and the next then takes it up again

        def advance(share: float, name: str = name) -> None:
            bar.progress(share, plain(f"Reading {name}…"))

        try:
            logs.books.append(logbook(read_log(name, data, advance)))
        except Exception as error:
            logs.faults.append(explain(error))
        del logs.unread[0]
    bar.empty()


def _fit(workspace: Workspace, logs: _Logs) -> None:
    drone = workspace.scenario.drone
    capacity = number_field(
        "Battery in these flights (mAh)",
        drone.capacity / MAS_PER_MAH if logs.capacity is None else logs.capacity,
        "logs-capacity",
        lambda typed: setattr(logs, "capacity", typed),
        min_value=0.0,
        step=100.0,
        format="%g",
        width=240,
        help="From its label. Add up packs that are flown together.",
    )
    try:
        with st.spinner("Fitting…"):
            calibration = logs.calibration(drone, capacity)
    except InputError as error:
        st.error(plain(error))
        return
    st.markdown(f"**{counted(len(calibration.predictions), 'flight')}.** {plain(report.accuracy(calibration))}")
    _charts(calibration)
    _figures(calibration)
    warnings = [*report.cautions(calibration), *calibration.warnings]
    for warning in warnings[:_MOST_WARNINGS]:
        st.warning(plain(warning))
    if rest := warnings[_MOST_WARNINGS:]:
        st.caption(plain(" ".join(rest)))
    st.markdown(plain(report.reserve_advice(calibration)))
    raises = drone.reserve < calibration.suggested_reserve and st.checkbox(
        f"Raise the reserve from {drone.reserve:.0%} to {calibration.suggested_reserve:.0%}", value=True
    )
    if st.button("Use the fitted figures", type="primary"):
        act_now(_use, workspace, calibration, raises)


def _charts(calibration: Calibration) -> None:
    charts = [chart for draw in (flown_time, flown_charge, current_by_speed) if (chart := draw(calibration))]
    for column, chart in zip(st.columns(max(2, len(charts))), charts, strict=False):
        column.altair_chart(chart)
    st.caption("The dots were flown, and the dashed line is the prediction. Above it, a flight took more than planned.")


def _figures(calibration: Calibration) -> None:
    fitted, kept = st.columns(2)
    rows = [f"| {change.figure} | {change.before} | **{change.after}** |" for change in report.changes(calibration)]
    fitted.markdown("\n".join(["| Figure | Now | Fitted |", "|---|--:|--:|", *rows]))
    kept.markdown(
        "\n".join(["**Not in the logs, and kept**", *(f"- {plain(line)}" for line in report.kept(calibration))])
    )


def _use(workspace: Workspace, calibration: Calibration, raises_reserve: bool) -> None:
    chosen = calibration.with_suggested_reserve() if raises_reserve else calibration
    workspace.change(workspace.scenario.changed(drone=chosen.drone))
    del st.session_state[_KEY]
    workspace.tell("success", "The mission now uses the fitted figures. Save the profile to keep them for others.")
