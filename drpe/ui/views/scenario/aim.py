"""The panel for the goal, for where the person may be, and for the time and the batteries that are left."""

from functools import partial
from typing import Any

import streamlit as st

from drpe.errors import DrpeError
from drpe.geo.likelihood.remarks import remarks
from drpe.planning import clues
from drpe.readers.options import AnswerNeededError, ReadOptions
from drpe.ui.maps.commands import locate
from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace
from drpe.ui.views.scenario.deadline import deadline_fields
from drpe.ui.widgets.fields import bound, typed_field
from drpe.ui.widgets.file_drop import file_drop
from drpe.ui.widgets.settings import setting_field, setting_row
from drpe.ui.widgets.text import plain

_KINDS = {"areas": "Area", "search_lines": "Line", "destinations": "Destination"}
_MOST_LISTED = 8


def show(workspace: Workspace) -> None:
    setting_field(workspace, "goal")
    with st.expander("Where the person may be", key="likelihood-panel"):
        likelihood_fields(workspace)
    with st.expander("Daylight and batteries", key="limits-panel"):
        deadline_fields(workspace)
        setting_row(workspace, "batteries", "charging_time")
    show_remarks(workspace)


def show_new_clue(workspace: Workspace) -> None:
    """For a mission that is under way."""
    with st.expander("A new clue, or less daylight", key="clue-panel"):
        setting_row(workspace, "goal", "likelihood.detection")
        st.caption(
            "Flying over a person is not the same as seeing them. Below 100%, and to find soonest or under a limit, "
            "searched ground comes back with the weight that is left."
        )
        likelihood_fields(workspace)
        deadline_fields(workspace, under_way=True)
        setting_field(workspace, "batteries")


def likelihood_fields(workspace: Workspace) -> None:
    _ratings(workspace)
    _rings(workspace)
    _raster(workspace)


def show_remarks(workspace: Workspace) -> None:
    try:
        for remark in remarks(workspace.layout):
            st.caption(plain(remark))
    except DrpeError as error:
        st.warning(plain(error), icon=":material/warning:")


def _ratings(workspace: Workspace) -> None:
    scenario = workspace.scenario
    things = {
        (field, index): item.name or f"{kind} {index + 1}"
        for field, kind in _KINDS.items()
        for index, item in enumerate(getattr(scenario, field))
        if field != "destinations" or not item.generated
    }
    st.caption("Rate an area by the chance that the person is in it, on any scale. Draw areas on the map.")
    listed = list(things)
    if len(listed) > _MOST_LISTED:
        listed = [st.selectbox("Place to rate", listed, format_func=things.__getitem__, key="place-to-rate")]
    for first in range(0, len(listed), 2):
        for column, (field, index) in zip(st.columns(2), listed[first : first + 2], strict=False):
            rate = partial(_rate, workspace, field, index)
            column.number_input(
                plain(f"Weight of {things[field, index]}"),
                min_value=0.0,
                value=None,
                step=1.0,
                format="%g",
                placeholder="not rated",
                **bound(f"weight-{field}-{index}", getattr(scenario, field)[index].weight, rate),
            )


def _rate(workspace: Workspace, field: str, index: int, weight: float | None) -> None:
    workspace.change(clues.rated(workspace.scenario, field, index, weight))


def _rings(workspace: Workspace) -> None:
    known = workspace.scenario.likelihood

    def move(text: str) -> None:
        _know(workspace, **({"last_known": locate(text)} if text.strip() else {"last_known": None, "rings": ()}))

    at = f"{known.last_known[1]:.5f}, {known.last_known[0]:.5f}" if known.last_known else ""
    typed_field("Last known position", at, "last-known", move, placeholder="41.574, 14.976")
    typed_field(
        "Chance within each distance",
        clues.write_rings(known.rings),
        "rings",
        lambda text: _know(workspace, rings=clues.read_rings(text)),
        placeholder="500 m 25%, 1.2 km 50%",
        help="From your own tables for this kind of person and ground. Each share counts the inner rings too.",
        disabled=not known.last_known,
    )


def _raster(workspace: Workspace) -> None:
    def take(name: str, data: bytes) -> None:
        from drpe.readers.likelihood import add_likelihood  # GDAL is slow to import

        answers = ReadOptions(crs=st.session_state.get("raster-crs", "").strip() or None)
        st.session_state["raster-needs-crs"] = False
        try:
            scenario, warnings = add_likelihood(workspace.scenario, name, data, answers)
        except AnswerNeededError:
            st.session_state["raster-needs-crs"] = True
            raise
        workspace.change(scenario)
        for warning in warnings:
            workspace.tell("warning", warning)

    if raster := workspace.scenario.likelihood.raster:
        st.caption(plain(f"Probability raster: {raster.name}"))
        st.button("Remove the raster", on_click=action(lambda: _know(workspace, raster=None)))
        return
    if st.session_state.get("raster-needs-crs"):
        st.text_input("Its coordinate system; then drop the file again", placeholder="EPSG:32633", key="raster-crs")
    file_drop("Probability raster (GeoTIFF or ASCII grid)", "likelihood-upload", take)


def _know(workspace: Workspace, **changes: Any) -> None:
    scenario = workspace.scenario
    workspace.change(scenario.changed(likelihood=scenario.likelihood.changed(**changes)))
