"""The map, with the mission's state, files and settings beside it."""

import streamlit as st

from drpe.model.scenario import Scenario
from drpe.planning.scenario_files import bundled_scenarios
from drpe.ui.maps.base import choose_base_map
from drpe.ui.maps.editor import scenario_map
from drpe.ui.state.fetching import take_fetched
from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace, example
from drpe.ui.storage.missions import saved_missions
from drpe.ui.views.scenario import aim, camera, files, review, settings, status, tables
from drpe.ui.widgets.text import plain

_PANELS = {
    "Files": files.show,
    "Rover": settings.rover,
    "Area": camera.show,
    "Wind and sky": settings.sky,
    "Goal": aim.show,
}


def show(workspace: Workspace) -> None:
    if take_fetched(workspace):
        st.rerun()  # for its notices, which stand above this
    with st.container(key="stacking"):
        stage, side = st.columns([54, 46] if files.pending() else [68, 32])
    if files.pending():
        with side:
            with st.container(border=True):
                mission = review.show_decision(workspace)
            review.show_files()
            files.drop_zone()
        with stage:
            review.show_map(mission)
        return

    with side:
        with st.container(border=True):
            left_out = status.show(workspace)
        for panel, tab in zip(_PANELS.values(), st.tabs(list(_PANELS), key="panel", on_change="rerun"), strict=True):
            if tab.open:
                with tab:
                    panel(workspace)
    with stage:
        with st.container(horizontal=True, vertical_alignment="center"):
            _toolbar(workspace)
            base = choose_base_map(workspace.scenario, key="scenario-base")
        scenario_map(
            lambda: workspace.scenario,
            key="scenario-map",
            base=base,
            on_change=lambda scenario: _edit(workspace, scenario),
            fit=str(workspace.loads),
            left_out=left_out,
            height=580,
        )
        if workspace.scenario.note:
            st.caption(plain(workspace.scenario.note))
    tables.show(workspace)


def _toolbar(workspace: Workspace) -> None:
    st.button("New mission", icon=":material/add:", on_click=action(workspace.begin_empty))
    # A new key after each choice closes the menu.
    with st.popover("Open", icon=":material/folder_open:", key=f"open-{workspace.loads}"):
        for name in bundled_scenarios():
            label = plain(f"Example: {example(name).name}")
            st.button(label, type="tertiary", on_click=action(workspace.begin, example(name)))
        for listing in [entry for entry in saved_missions() if not entry.fault][:5]:
            opening = action(workspace.open, listing.mission)
            st.button(
                plain(listing.name),
                type="tertiary",
                icon=":material/history:",
                on_click=opening,
                key=listing.mission.id,
            )
    st.button("Undo", icon=":material/undo:", on_click=action(workspace.undo), disabled=not workspace.past)
    st.button("Redo", icon=":material/redo:", on_click=action(workspace.redo), disabled=not workspace.future)


def _edit(workspace: Workspace, scenario: Scenario) -> None:
    """The map shows a refusal itself, beside the click."""
    workspace.notices.clear()
    workspace.change(scenario)
