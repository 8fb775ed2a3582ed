"""The drone: a preset or a profile, its figures in a pilot's units, and what follows from them."""

from functools import partial
from typing import Any

import streamlit as st

from drpe.model.drone import Drone
from drpe.model.rescaling import fit_drone
from drpe.model.setting import MAS_PER_MAH
from drpe.model.wording import duration, length
from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace
from drpe.ui.views import drone_logs, drone_profiles
from drpe.ui.widgets.fields import bound
from drpe.ui.widgets.settings import setting_row

_CHARGE_FIGURES = {"capacity", "reserve", "cruise_current", "hover_current", "takeoff_charge", "landing_charge"}


def show(workspace: Workspace) -> None:
    drone = workspace.scenario.drone
    with st.container(key="stacking"):
        main, side = st.columns([68, 32])
    with main:
        _consequences(drone)
        row = partial(_row, workspace)
        with st.container(border=True):
            row("max_flight_time" if drone.max_flight_time else "capacity", "health", "reserve")
            row("speed", "cruise_current", "hover_current")
            row("swap_time", "time_on_station", "height")
        drone_logs.show(workspace)
        with st.expander("Fill in from a data sheet", icon=":material/description:"):
            _data_sheet(workspace)
        with st.expander("Motion, take-off, landing and the battery model", icon=":material/settings:"):
            row("acceleration", "turn_time", "top_speed")
            row("takeoff_time", "takeoff_charge", "spin_up_time")
            row("landing_time", "landing_charge", "spin_down_time")
            row("slow_height", "slow_speed")
            st.checkbox(
                "Count the battery as a plain flight time",
                help="The paper's basic DRP-E. Hovering is free and there is no reserve: for study, not flight.",
                **bound(
                    "basic-model",
                    drone.max_flight_time is not None,
                    lambda basic: _set(workspace, "max_flight_time", drone.endurance / drone.health if basic else None),
                ),
            )
    with side, st.container(border=True):
        drone_profiles.show(workspace)


def _consequences(drone: Drone) -> None:
    endurance, distance, radius = st.columns(3)
    help = "Cruise in still air, after take-off, landing and the reserve are paid for."
    endurance.metric("Endurance", duration(drone.endurance), help=help, border=True)
    distance.metric("Range", length(drone.range), help="Flown in that time.", border=True)
    radius.metric("Out and back", length(drone.range / 2), help="From a meeting point, with no wind.", border=True)


def _row(workspace: Workspace, *names: str) -> None:
    drone = workspace.scenario.drone
    shown = [name for name in names if not (drone.max_flight_time and name in _CHARGE_FIGURES)]
    setting_row(workspace, *(f"drone.{name}" for name in shown), *[None] * (len(names) - len(shown)))


def _data_sheet(workspace: Workspace) -> None:
    drone = workspace.scenario.drone
    st.caption("Endurances as the maker gives them, from full to empty. Currents and charges are worked out from them.")
    asked = {  # each label, the figure now, and the size of its unit
        "capacity": ("Battery (mAh)", drone.capacity, MAS_PER_MAH),
        "hover_endurance": ("Hover time (min)", drone.capacity / drone.hover_current, 60),
        "cruise_speed": ("Cruise speed (m/s)", drone.speed, 1),
        "cruise_endurance": ("Cruise time (min)", drone.capacity / drone.cruise_current, 60),
    }
    keys = {name: f"sheet-{name}-{value}" for name, (_, value, _) in asked.items()}

    def fit() -> None:
        figures = {name: st.session_state[keys[name]] * unit for name, (_, _, unit) in asked.items()}
        fitted = fit_drone(drone, **figures).changed(note="Fitted from a data sheet. Check it against flight logs.")
        workspace.change(workspace.scenario.changed(drone=fitted))
        workspace.tell("success", "The currents and charges are filled in.")

    with st.form("data-sheet", border=False):
        for column, (name, (label, value, unit)) in zip(st.columns(len(asked)), asked.items(), strict=True):
            column.number_input(label, 0.0, value=round(value / unit, 1), step=1.0, format="%g", key=keys[name])
        st.form_submit_button("Use these figures", type="primary", on_click=action(fit))


def _set(workspace: Workspace, name: str, value: Any) -> None:
    scenario = workspace.scenario
    workspace.change(scenario.changed(drone=scenario.drone.changed(**{name: value})))
