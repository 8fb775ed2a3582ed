"""The mission's places, trails and outlines as tables to edit."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd
import streamlit as st

from drpe.errors import InputError
from drpe.model.features import Place
from drpe.model.record import Record
from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace


class _Table(NamedTuple):
    field: str
    columns: tuple[str, ...]


_TABLES = {
    "Destinations": _Table("destinations", ("name", "lat", "lon", "time_on_station")),
    "Meeting points": _Table("rls", ("name", "lat", "lon")),
    "Trails": _Table("trails", ("name", "closed")),
    "Search areas": _Table("areas", ("name",)),
    "No-fly zones": _Table("no_fly", ("name",)),
}
_TYPES = {"name": "str", "lat": "float", "lon": "float", "time_on_station": "float", "closed": "bool"}
_COLUMNS = {
    "name": st.column_config.TextColumn("Name"),
    "lat": st.column_config.NumberColumn("Latitude", min_value=-90, max_value=90, format="%.6f"),
    "lon": st.column_config.NumberColumn("Longitude", min_value=-180, max_value=180, format="%.6f"),
    "time_on_station": st.column_config.NumberColumn("Time on station (s)", min_value=0, help="Empty: the drone's."),
    "closed": st.column_config.CheckboxColumn("Closed"),
}


def show(workspace: Workspace) -> None:
    fold = st.expander("Edit as tables", icon=":material/table:", key="tables", on_change="rerun")
    if not fold.open:
        return
    with fold:
        title = st.segmented_control(
            "Table", list(_TABLES), default="Destinations", required=True, label_visibility="collapsed"
        )
        table = _TABLES[title]
        things = getattr(workspace.layout.scenario, table.field)
        frame = pd.DataFrame(
            [[getattr(thing, name) for name in table.columns] for thing in things], columns=table.columns
        )
        key = (
            f"table-{table.field}-{workspace.layout.scenario.fingerprint}"  # edits belong to the rows they were made on
        )
        with st.form(f"form-{table.field}", border=False):
            st.data_editor(
                frame.astype({name: _TYPES[name] for name in table.columns}),
                column_config=_COLUMNS,
                num_rows="dynamic" if "lat" in table.columns else "delete",
                hide_index=True,
                placeholder="",
                key=key,
            )
            with st.container(horizontal=True, vertical_alignment="center"):
                st.form_submit_button(
                    "Apply changes", type="primary", on_click=action(_apply, workspace, table, things, key)
                )
                st.caption("Double-click a cell to change it. To delete rows, tick them at the left and press Delete.")


def edited(things: Sequence[Record], edits: Mapping[str, Any]) -> tuple[Record, ...]:
    """Applies what a data editor reports. Only places can be added."""
    changes = {int(row): cells for row, cells in edits["edited_rows"].items()}
    result = []
    for row, thing in enumerate(things):
        if row not in edits["deleted_rows"]:
            result.append(thing.changed(**_checked(row, changes[row])) if row in changes else thing)
    for row, cells in enumerate(edits["added_rows"], len(things)):
        if filled := {name: value for name, value in cells.items() if name in _TYPES and value is not None}:
            result.append(Place(**_checked(row, {"name": f"Point {row + 1}", "lat": None, "lon": None} | filled)))
    return tuple(result)


def _checked(row: int, cells: Mapping[str, Any]) -> dict[str, Any]:
    if any(name in cells and cells[name] is None for name in ("lat", "lon")):
        raise InputError(f"Row {row + 1} needs both a latitude and a longitude. Fill them in, or delete the row.")
    return {name: value or "" if name == "name" else value for name, value in cells.items()}


def _apply(workspace: Workspace, table: _Table, things: Sequence[Record], key: str) -> None:
    result = edited(things, st.session_state[key])
    if result != tuple(things):
        scenario = workspace.scenario.changed(**{table.field: result})
        fewer_areas = len(scenario.areas) < len(workspace.scenario.areas)
        workspace.change(scenario.without_generated() if fewer_areas else scenario)
        workspace.tell("success", "The changes are applied.")
