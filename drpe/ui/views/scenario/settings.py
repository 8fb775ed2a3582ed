"""The panels for the rover and the sky."""

from typing import Any

import streamlit as st

from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace
from drpe.ui.views.scenario import teams
from drpe.ui.widgets.fields import choice
from drpe.ui.widgets.settings import setting_field, setting_row


def rover(workspace: Workspace) -> None:
    setting_row(workspace, "rover.vehicle", "rover.speed")
    _ends(workspace)
    if not workspace.scenario.rover.stationary:
        setting_field(workspace, "rover.margin")
    with st.expander("Trails and meeting points"):
        for path in "rover.join_distance", "rover.rl_spacing", "rover.off_trail", "rover.stationary":
            setting_field(workspace, path)
        place_afresh(workspace, "rls", "meeting points")
    teams.show(workspace)


def sky(workspace: Workspace) -> None:
    wind_fields(workspace)
    setting_row(workspace, "rules.zone_margin", "rules.radio_range")
    with st.expander("Height over terrain"):
        setting_field(workspace, "rules.altitude")
        setting_field(workspace, "rules.ceiling")
        setting_field(workspace, "rules.stop_at_waypoints")


def wind_fields(workspace: Workspace) -> None:
    setting_row(workspace, "wind.speed", "wind.from_direction")


def _ends(workspace: Workspace) -> None:
    layout, scenario = workspace.layout, workspace.scenario
    rls = layout.scenario.rls
    if not rls:
        return
    names = {index: name for index, name in enumerate(layout.scenario.rl_names) if index not in layout.unusable_rls}
    ends = (("start", "Start", "Chosen for you"), ("target", "Target", "Back at the start"))
    for column, (end, label, default) in zip(st.columns(2), ends, strict=True):

        def move(index: int, end: str = end) -> None:
            _set(workspace, **{end: rls[index].position if index >= 0 else None})

        with column:
            chosen = getattr(layout, end) if getattr(scenario, end) else -1
            choice(label, {-1: default} | names, chosen, f"end-{end}", move, "You can also click it on the map.")


def place_afresh(workspace: Workspace, field: str, noun: str) -> None:
    places = getattr(workspace.scenario, field)
    if any(place.generated for place in places):
        st.caption(f"The {noun} were edited, so they no longer follow these settings.")
        own = tuple(place for place in places if not place.generated)
        st.button(f"Place the {noun} afresh", on_click=action(lambda: _set(workspace, **{field: own})))


def _set(workspace: Workspace, **changes: Any) -> None:
    workspace.change(workspace.scenario.changed(**changes))
