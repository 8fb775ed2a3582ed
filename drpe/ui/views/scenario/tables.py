"""The mission's places, trails and outlines as tables to edit."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd
import streamlit as st

from drpe.errors import InputError
from drpe.geo.air.floors import floor_of
from drpe.geo.layout import Layout
from drpe.model.features import Place, Zone
from drpe.model.record import Record
from drpe.model.scenario import Scenario
from drpe.ui.maps.zone_scene import STANDING_LABELS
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
    "Search lines": _Table("search_lines", ("name", "width")),
    "No-fly zones": _Table("no_fly", ("name", "lifted")),
}
_TYPES = {
    "name": "str",
    "lat": "float",
    "lon": "float",
    "time_on_station": "float",
    "closed": "bool",
    "lifted": "bool",
    "width": "float",
}
_COLUMNS = {
    "name": st.column_config.TextColumn("Name"),
    "lat": st.column_config.NumberColumn("Latitude", min_value=-90, max_value=90, format="%.6f"),
    "lon": st.column_config.NumberColumn("Longitude", min_value=-180, max_value=180, format="%.6f"),
    "time_on_station": st.column_config.NumberColumn("Time on station (s)", min_value=0, help="Empty: the drone's."),
    "width": st.column_config.NumberColumn(
        "Width (m)", min_value=1, max_value=2000, help="Both sides together. Empty: the mission's."
    ),
    "closed": st.column_config.CheckboxColumn("Closed"),
    "lifted": st.column_config.CheckboxColumn(
        "Lifted", width=70, help="Tick it once you have permission to fly there."
    ),
    "authorisation": st.column_config.TextColumn("Permission", width=150, disabled=True),
    "floor": st.column_config.TextColumn("Begins", width=180, disabled=True),
    "standing": st.column_config.TextColumn("For this mission", width=620, disabled=True),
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
        things, frame = getattr(workspace.layout.scenario, table.field), rows_of(workspace.layout, title)
        key = f"table-{table.field}-{workspace.layout.scenario.fingerprint}"  # edits belong to their own rows
        with st.container():
            st.data_editor(
                frame.reset_index(drop=True),
                column_config=_COLUMNS,
                num_rows="dynamic" if "lat" in table.columns else "delete",
                hide_index=True,
                placeholder="",
                key=key,
            )
            with st.container(horizontal=True, vertical_alignment="center"):
                apply = action(_apply, workspace, table, things, list(frame.index), key)
                # The editor reports an edit a moment late, and a press before that would lose it.
                edited = any(st.session_state[key].values())
                st.button("Apply changes", type="primary", on_click=apply, disabled=not edited)
                st.caption("Double-click a cell to change it. To delete rows, tick them at the left and press Delete.")


def rows_of(layout: Layout, title: str) -> pd.DataFrame:
    """Its index says which of the mission's things each row is. Zones that matter come first; stretches have no row."""
    scenario, (field, columns) = layout.scenario, _TABLES[title]
    cells = [[getattr(thing, name) for name in columns] for thing in getattr(scenario, field)]
    frame = pd.DataFrame(cells, columns=columns).astype({name: _TYPES[name] for name in columns})
    if cells and field in ("destinations", "rls"):
        frame = frame.assign(name=scenario.rl_names if field == "rls" else scenario.destination_names)
        return frame[[not place.line for place in getattr(scenario, field)]]
    if field != "no_fly":
        return frame
    zones, airspace = scenario.no_fly, layout.flying.airspace
    whys = [airspace.advice.get(zone.name, "") if zone.floor else "" for zone in zones]
    frame = frame.assign(
        authorisation=["Needs authorisation" * zone.needs_authorisation for zone in zones],
        floor=[floor_of(zone) if zone.floor else "at the surface" for zone in zones],
        standing=[
            f"{STANDING_LABELS[standing]}. {why if standing == 'blocks' else ''}".strip()
            for standing, why in zip(airspace.standing, whys, strict=True)
        ],
    )
    return frame.iloc[sorted(range(len(zones)), key=lambda row: list(STANDING_LABELS).index(airspace.standing[row]))]


def edited(
    things: Sequence[Record], edits: Mapping[str, Any], order: Sequence[int] | None = None
) -> tuple[Record, ...]:
    """Applies what a data editor reports of rows that show `things` in this `order`, or their own."""
    order = range(len(things)) if order is None else order
    rows = {int(row): cells for row, cells in edits["edited_rows"].items()}
    changes = {order[row]: _checked(row, cells) for row, cells in rows.items() if row not in edits["deleted_rows"]}
    deleted = {order[row] for row in edits["deleted_rows"]}
    result = [
        thing.changed(**changes[index]) if index in changes else thing
        for index, thing in enumerate(things)
        if index not in deleted
    ]
    for row, cells in enumerate(edits["added_rows"], len(order)):
        if filled := {name: value for name, value in cells.items() if name in _TYPES and value is not None}:
            result.append(Place(**_checked(row, {"name": f"Point {row + 1}", "lat": None, "lon": None} | filled)))
    return tuple(result)


def _checked(row: int, cells: Mapping[str, Any]) -> dict[str, Any]:
    if any(name in cells and cells[name] is None for name in ("lat", "lon")):
        raise InputError(f"Row {row + 1} needs both a latitude and a longitude. Fill them in, or delete the row.")
    return {name: value or "" if name == "name" else value for name, value in cells.items()}


def _ground(scenario: Scenario) -> list[object]:
    """What the generated places were placed for."""
    return [*(area.rings for area in scenario.areas), *((line.points, line.width) for line in scenario.search_lines)]


def _apply(workspace: Workspace, table: _Table, things: Sequence[Record], order: Sequence[int], key: str) -> None:
    result = edited(things, st.session_state[key], order)
    if result != tuple(things):
        scenario = workspace.scenario.changed(**{table.field: result})
        workspace.change(scenario if _ground(scenario) == _ground(workspace.scenario) else scenario.without_generated())
        workspace.tell("success", "The changes are applied.")
        was_lifted = {thing.rings for thing in things if isinstance(thing, Zone) and thing.lifted}
        for zone in result:
            if isinstance(zone, Zone) and zone.lifted and not zone.needs_authorisation and zone.rings not in was_lifted:
                workspace.tell(
                    "warning",
                    f"“{zone.name}” is lifted, so the drone may enter it, though nothing says that flying there can "
                    "be authorised. If you have no permission, press Undo.",
                )
