"""Which row of a table is its header, and which column holds what."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile
from typing import Literal, NamedTuple

from drpe.readers.collector import Collector, quoted
from drpe.readers.coordinates.grids import parse_reference
from drpe.readers.coordinates.notation import NotationError, parse_angle, parse_angle_pair
from drpe.readers.options import AnswerNeededError, ColumnField
from drpe.readers.tables.headers import fields_named, is_angle_part, meaning


class Row(NamedTuple):
    number: int
    cells: tuple[str, ...]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


FAMILIES: tuple[tuple[ColumnField, ...], ...] = (("lat", "lon"), ("position",), ("x", "y"))  # each gives a position
_SEARCHED_ROWS = 50
_LONGEST_COORDINATE = 100
_LABEL = re.compile(r"[A-Za-z]\d+|[A-Za-z]{2} ?\d{1,5}|[^\WNSEWnsew\d] \d{1,5}")  # as W12 or TP 1024: no position


@dataclass(frozen=True)
class Columns:
    headers: tuple[str, ...]  # unique, and never empty
    index: dict[ColumnField, int]
    header_row: Row | None
    rows: Sequence[Row]  # those below the header
    title: Sequence[Row] = ()  # those above it

    @property
    def mapping(self) -> dict[ColumnField, str]:
        return {field: self.headers[index] for field, index in self.index.items()}

    @cached_property
    def angle_width(self) -> int:
        """Over how many columns both latitude and longitude are spread."""
        after = (self.headers[self.index[field] + 1 :] for field in FAMILIES[0])
        return 1 + min(len(list(takewhile(is_angle_part, headers))) for headers in after)


def has_known_header(rows: Sequence[Row]) -> bool:
    return any(_locates(fields_named(row.cells)) for row in rows[:_SEARCHED_ROWS])


def find_columns(collector: Collector, rows: Sequence[Row]) -> Columns:
    """`rows` are the table's rows that are not blank."""
    header, body = _split(rows, {name.casefold() for name in collector.options.columns.values() if name})
    headers = _unique(header.cells if header else (), max(len(row.cells) for row in rows))
    index = fields_named(header.cells) if header else {}
    if "position" in index and not any(has_digit(row.cell(index["position"])) for row in body):
        del index["position"]  # a "Location" that is a place's name
    if not _locates(index):
        index |= _from_contents(body[:_SEARCHED_ROWS], len(headers), index.get("name"))
    chosen = _chosen(collector, headers)
    if families := [family for family in FAMILIES if chosen.keys() & family]:
        index = {field: at for field, at in index.items() if not any(field in f for f in FAMILIES if f not in families)}
    index = {
        field: at for field, at in index.items() if field not in collector.options.columns and at not in chosen.values()
    }
    index |= chosen
    if not _locates(index):
        raise AnswerNeededError(
            f"{collector.source}: cannot tell which columns hold the position. It has {quoted(headers)}. "
            "Choose those of latitude and longitude, of x and y, or of a whole position such as MGRS.",
            "columns",
            headers,
        )
    unpaired = {field for family in FAMILIES if not index.keys() >= set(family) for field in family}
    if "x" not in index or "y" not in index:
        unpaired |= {"zone", "hemisphere"}
    index = {field: at for field, at in index.items() if field not in unpaired}
    _warn_of_rivals(collector, header, index, chosen)
    return Columns(headers, index, header, body, rows[: rows.index(header)] if header else ())


def _split(rows: Sequence[Row], named: set[str]) -> tuple[Row | None, Sequence[Row]]:
    """The header, if any, and the rows below it. A title or notes may stand above."""
    top = rows[:_SEARCHED_ROWS]
    first_data = next((at for at, row in enumerate(top) if _is_data(row)), len(top))
    candidates = [at for at, row in enumerate(top) if named and named <= {cell.casefold() for cell in row.cells}]
    candidates += sorted(
        (at for at, row in enumerate(top) if _locates(fields_named(row.cells)) and not _is_data(row)),
        key=lambda at: (at > first_data, -len(fields_named(top[at].cells))),
    )
    if not candidates and first_data:
        above = range(first_data)[::-1] if first_data < len(top) else range(first_data)
        candidates = [max(above, key=lambda at: sum(map(bool, top[at].cells)))]
    return (rows[candidates[0]], rows[candidates[0] + 1 :]) if candidates else (None, rows)


def _is_data(row: Row) -> bool:
    kinds = [_content(cell) for cell in row.cells]
    return "position" in kinds or sum(map(bool, kinds)) > 1


def _unique(cells: Sequence[str], width: int) -> tuple[str, ...]:
    counts = Counter(cell.casefold() for cell in cells)
    padded = [*cells, *[""] * (width - len(cells))]
    return tuple(
        cell if cell and counts[cell.casefold()] == 1 else f"{cell} (column {number})" if cell else f"column {number}"
        for number, cell in enumerate(padded, 1)
    )


def _from_contents(rows: Sequence[Row], width: int, name: int | None) -> dict[ColumnField, int]:
    """Only notations that say what they are: bare numbers could be either way round."""
    index: dict[ColumnField, int] = {}
    for at in range(width):
        cells = [cell for row in rows if (cell := row.cell(at))]
        for kind, count in Counter(map(_content, cells)).most_common(1):
            if 2 * count > len(cells) and kind != "number":
                index.setdefault(kind or "name", at)
    is_located = any(at == name for field, at in index.items() if field != "name")
    return index if name is None or is_located else index | {"name": name}


def _content(cell: str) -> ColumnField | Literal["number"] | None:
    if len(cell) > _LONGEST_COORDINATE or not has_digit(cell) or _LABEL.fullmatch(cell):
        return None
    with suppress(NotationError):
        angle = parse_angle(cell)
        return angle.axis or "number"
    with suppress(NotationError):
        return "position" if parse_reference(cell) or parse_angle_pair(cell)[0].axis else None
    return None


def has_digit(cell: str) -> bool:
    return any(map(str.isdigit, cell))


def _locates(index: dict[ColumnField, int]) -> bool:
    return any(index.keys() >= set(family) for family in FAMILIES)


def _chosen(collector: Collector, headers: tuple[str, ...]) -> dict[ColumnField, int]:
    known = {header.casefold(): at for at, header in enumerate(headers)}
    known |= {key: at for at in range(len(headers)) for key in (f"column {at + 1}", str(at + 1)) if key not in known}
    wanted = {field: name.strip().casefold() for field, name in collector.options.columns.items() if name}
    for field, name in wanted.items():
        if name not in known:
            raise AnswerNeededError(
                f"{collector.source} has no column {collector.options.columns[field]!r}. "
                f"Choose from {quoted(headers)}.",
                "columns",
                headers,
            )
    return {field: known[name] for field, name in wanted.items()}


def _warn_of_rivals(
    collector: Collector, header: Row | None, index: dict[ColumnField, int], chosen: dict[ColumnField, int]
) -> None:
    for field in ("lat", "lon", "x", "y"):
        if header and field in index and field not in chosen:
            used = index[field]
            rivals = [cell for cell in header.cells if meaning(cell) == meaning(header.cell(used)) is not None]
            if sum(not is_angle_part(cell) for cell in rivals) > 1:
                collector.warnings.append(
                    f"{collector.source}: {quoted(rivals)} could each be the {field} column, "
                    f"and column {used + 1} was used. Choose another if that is wrong."
                )
