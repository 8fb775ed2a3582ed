"""Outlines as lines of two numbers: Mission Planner's .poly and .fen, and the .poly of Osmosis and Geofabrik."""

import re

from drpe.readers.collector import Collector
from drpe.readers.feature import KEEP_IN, Feature, Path, Position
from drpe.readers.geometry import as_position
from drpe.readers.inventory import Reading

_NUMBERS = re.compile(r"(?m)^\s*[-−]?\d[\d.,eE+-]*[\s;]+[-−]?\d")
_COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?]).*")  # a spreadsheet's error is none, or its corner would be lost


def is_outline_file(source: str, text: str) -> bool:
    is_signed = re.match(r"\s*# ?saved by (mission|apm) planner", text[:200], re.IGNORECASE)
    is_named = source.lower().endswith((".poly", ".fen")) and _NUMBERS.search(text[:1000])
    return bool(is_signed or is_named or _is_osmosis(text))


def read_outline_file(collector: Collector, text: str) -> Reading:
    stripped = ((number, _COMMENT.sub("", line).strip()) for number, line in enumerate(text.splitlines(), 1))
    lines = [(number, line) for number, line in stripped if line]
    if _is_osmosis(text):
        return _read_osmosis(collector, lines)
    path = tuple((lon, lat) for lat, lon in (_pair(collector, *line) for line in lines))
    suffix = collector.source.lower()[-4:]
    if path and (suffix == ".fen" or (suffix != "poly" and len(path) > 4 and path[1] == path[-1] != path[0])):
        why = "it is the fence's return point"
        collector.add(Feature("point", (path[:1],), f"line {lines[0][0]}", why=why, evidence="stated"))
        collector.add(Feature("polygon", (path[1:],), "the fence", "Fence", why=KEEP_IN, evidence="likely"))
        return collector.reading("Mission Planner fence")
    collector.add(Feature("polygon", (path,), "the polygon"))
    return collector.reading("Mission Planner polygon")


def _is_osmosis(text: str) -> bool:
    return text[-200:].split()[-2:] == ["END", "END"]


def _read_osmosis(collector: Collector, lines: list[tuple[int, str]]) -> Reading:
    """A name, then rings that each have a name, their corners with longitude first, and END. ! marks a hole."""
    polygons: list[tuple[int, list[Path]]] = []
    section: list[tuple[int, str]] = []
    for number, line in lines[1:]:
        if line != "END":
            section.append((number, line))
        elif section:
            (first, title), *corners = section
            if not (title.startswith("!") and polygons):
                polygons.append((first, []))
            polygons[-1][1].append(tuple(_pair(collector, *corner) for corner in corners))
            section = []
    for number, rings in polygons:
        collector.add(Feature("polygon", tuple(rings), f"line {number}", lines[0][1]))
    return collector.reading("Osmosis polygon")


def _pair(collector: Collector, number: int, line: str) -> Position:
    """A comma parts the two numbers only where nothing else does, since it may be a decimal mark."""
    numbers = re.split(r"\s*,?[\s;]+,?", line)
    numbers = line.split(",") if len(numbers) == 1 and "." in line else numbers
    try:
        return as_position(numbers if len(numbers) < 4 else line)
    except ValueError:
        raise collector.error(f"line {number}", f"{line[:60]!r} is not a pair of coordinates. Correct it.") from None
