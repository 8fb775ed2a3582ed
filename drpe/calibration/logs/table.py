"""Logs as CSV: Airdata's, Litchi's, and any table of time, position, height and current or battery percent."""

import csv
import re
from array import array
from collections.abc import Iterator
from itertools import islice

import numpy as np

from drpe.calibration.logs.cells import moment, number, with_decimal_comma
from drpe.calibration.logs.columns import Header, find_header
from drpe.calibration.logs.log import Floats, Log, Progress, amperes, percents, series, track
from drpe.errors import InputError
from drpe.model.wording import counted
from drpe.readers.containers.text import decode

KNOWN = (
    "Choose an ArduPilot .bin or .tlog, a PX4 .ulg, an Airdata or Litchi flight log as CSV, "
    "or a table of time, latitude, longitude, height and current or battery percent"
)
HEADER_BYTES = 16_384
_ASSUMED = {"time": "seconds", "height": "metres", "current": "amperes"}
_DAY = 86_400
_MOST_BAD_ROWS = 0.05  # as a share


def read_table(source: str, data: bytes, progress: Progress) -> Log:
    header = header_of(data)
    if not header:
        raise InputError(f"{source} is not a flight log, or its beginning is damaged. {KNOWN}.")
    if header.lacking:
        raise InputError(
            f"{source}, row {header.line}: no column is headed {' or '.join(header.lacking)}, "
            f"so this is not a flight log. {KNOWN}."
        )
    raw, warnings = _numbers(source, _text(data), header, progress)
    values = {name: raw[name] * (column.unit or 1) for name, column in header.columns.items()}
    if has_clock := _has_clock(data, header):
        timed = np.isfinite(values["time"])
        values["time"][timed] = np.unwrap(values["time"][timed], period=_DAY)
    for name in ("height", "current") if has_clock else _ASSUMED:
        if (column := header.columns.get(name)) and column.unit is None:
            warnings.append(f"{source}: “{column.title}” names no unit, and is read as {_ASSUMED[name]}.")
    times, blank = values["time"], np.full(len(values["time"]), np.nan)
    current, percent = values.get("current", blank), values.get("percent", blank)
    if (current < 0).sum() > (current > 0).sum():  # some batteries count discharge as negative
        current = -current
    if not (percent > 1).any() and ((percent > 0) & (percent < 1)).any():
        percent = percent * 100
        warnings.append(f"{source}: “{header.columns['percent'].title}” is read as a share, with 1 for a full battery.")
    return Log(
        source,
        f"{header.app} flight log" if header.app else "flight log as a table",
        track(times, values["longitude"], values["latitude"], values["height"]),
        amperes(times, current),
        percents(times, percent),
        series(times, values.get("airborne", blank), 0, 1),
        tuple(warnings),
    )


def header_of(data: bytes) -> Header | None:
    return find_header(_text(data[:HEADER_BYTES]))


def _text(data: bytes) -> str:
    """Only titles and numbers matter, so a code page need not be told from another."""
    if b"\0" in data[:200]:
        for cut in range(4):  # UTF-16 or UTF-32 may end in half a character
            try:
                return decode("", data[: len(data) - cut], None)[0]
            except InputError:
                continue
    return data.decode("utf-8-sig", "replace")


def _has_clock(data: bytes, header: Header) -> bool:
    rows = islice(_rows(_text(data[:HEADER_BYTES]), header, lambda share: None), 5)
    return any(":" in cell for _, cells in rows for cell in cells[header.columns["time"].at :][:1])


def _rows(text: str, header: Header, progress: Progress) -> Iterator[tuple[int, list[str]]]:
    """Line by line, so that a stray quotation mark spoils one row only."""
    lines = enumerate(re.finditer(r"([^\r\n]*)(?:\r*\n|\r|\Z)", text), 1)
    for row, match in islice(lines, header.line, None):
        if not row % 4096:
            progress(match.start() / len(text))
        if '"' in (line := match[1]) and len(line) < csv.field_size_limit():
            yield row, next(csv.reader([line], delimiter=header.delimiter, skipinitialspace=True))
        else:
            yield row, line.split(header.delimiter)


def _numbers(source: str, text: str, header: Header, progress: Progress) -> tuple[dict[str, Floats], list[str]]:
    """The columns as they are written, and a warning if some rows had to be left out."""
    places = [column.at for column in header.columns.values()]
    latitudes = (cells[header.columns["latitude"].at :][:1] for _, cells in _rows(text, header, lambda share: None))
    decimal_comma = next(("," in cell for cells in latitudes for cell in cells if re.search(r"\d[.,]\d", cell)), False)
    quickly = with_decimal_comma if decimal_comma else float
    table, faults, first_fault, width = array("d"), 0, "", max(places) + 1
    for row, cells in _rows(text, header, progress):
        try:
            if len(cells) != header.width:
                raise ValueError
            table.extend([quickly(cells[at]) for at in places])
        except ValueError:
            if not any(re.search(r"\d", cell) for cell in cells):
                continue
            try:
                if len(cells) < width or (not header.app and any(map(str.strip, cells[header.width :]))):
                    raise ValueError(f"it has {counted(len(cells), 'cell')}, but the header has {header.width}")
                table.extend(_slowly(cells, header, decimal_comma))
            except ValueError as error:
                faults, first_fault = faults + 1, first_fault or f"{source}, row {row}: {error}"
    columns = dict(zip(header.columns, np.frombuffer(table).reshape(-1, len(places)).T, strict=True))
    if faults > max(2, _MOST_BAD_ROWS * len(table) / len(places)):
        raise InputError(f"{first_fault}, and {faults - 1:,} more rows are unreadable. Export the log again.")
    return columns, [f"{first_fault}. Left out: {counted(faults, 'unreadable row')}."] if faults else []


def _slowly(cells: list[str], header: Header, decimal_comma: bool) -> list[float]:
    values = []
    for name, column in header.columns.items():
        cell = cells[column.at]
        try:
            if name == "time" and ":" in cell:
                values.append(moment(cell) / (column.unit or 1))
            else:
                values.append(number(cell, decimal_comma))
        except (ValueError, OverflowError):
            wanted = "a number or a time such as 2024-05-31 14:05:09.5" if name == "time" else "a number"
            raise ValueError(f"“{column.title}” is {cell[:40]!r}, not {wanted}") from None
    return values
