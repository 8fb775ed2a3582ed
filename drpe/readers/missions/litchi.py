"""Litchi's CSV missions."""

import re
from collections.abc import Sequence

from drpe.readers.collector import Collector
from drpe.readers.containers.text import words
from drpe.readers.geometry import as_position
from drpe.readers.inventory import Reading
from drpe.readers.missions.waypoints import Waypoint, add_waypoints, seconds
from drpe.readers.tables.columns import Row, find_columns, has_digit

_STAY, _PHOTO = "0", "1"


def is_litchi(rows: Sequence[Row]) -> bool:
    return any({"latitude", "longitude", "actiontype"} <= {_key(cell) for cell in row.cells} for row in rows[:10])


def read_litchi(collector: Collector, rows: Sequence[Row]) -> Reading:
    columns = find_columns(collector, rows)
    names = [_key(header) for header in columns.headers]
    slots = {_slot(header): at for at, header in enumerate(columns.headers) if names[at] == "actionparam"}
    actions = [(at, slots.get(_slot(columns.headers[at]))) for at, name in enumerate(names) if name == "actiontype"]
    waypoints = []
    for row in columns.rows:
        where, cells = f"row {row.number}", [row.cell(columns.index[field]) for field in ("lon", "lat")]
        if not any(map(has_digit, cells)) or len(row.cells) == 1:
            collector.remark(where, "left out, as it has no position")
            continue
        try:
            position = as_position(cells)
        except ValueError as error:
            raise collector.error(where, f"{error}. Correct it, or export the mission again.") from None
        done = [(row.cell(kind).split(".")[0], row.cell(value) if value else "") for kind, value in actions]
        hold = (
            sum(seconds(re.sub(r"[,.\s](?=\d{3}$)", "", value)) for kind, value in done if kind == _STAY) / 1000
        )  # whole ms
        waypoints.append(Waypoint(position, where, any(kind == _PHOTO for kind, _ in done), hold))
    add_waypoints(collector, waypoints)
    return collector.reading("Litchi mission", columns=columns.headers, mapping=columns.mapping)


def _key(header: str) -> str:
    return "".join(words(header))


def _slot(header: str) -> str:
    return "".join(filter(str.isdigit, header))
