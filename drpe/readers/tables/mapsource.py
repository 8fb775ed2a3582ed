"""The text that Garmin's MapSource and BaseCamp export: tables of waypoints, routes and tracks, one after another."""

import re
from collections.abc import Iterator
from dataclasses import replace

from drpe.readers.collector import Collector
from drpe.readers.containers.text import tidy
from drpe.readers.coordinates import datums, grids
from drpe.readers.coordinates.crs import checked_degrees
from drpe.readers.coordinates.notation import NotationError
from drpe.readers.feature import Feature, Position
from drpe.readers.inventory import Reading
from drpe.readers.options import AnswerNeededError

_LINES = {"route": "routes", "track": "tracks"}


def is_mapsource(text: str) -> bool:
    start = text[:5000].replace("\r", "\n")
    return all(re.search(rf'(?im)^[ "]*{record}[ "]*\t', start) for record in ("Datum", "Header"))


def read_mapsource(collector: Collector, text: str) -> Reading:
    datum: str | None = None
    headers: list[str] = []
    waypoints: dict[str, Position] = {}
    lines: list[tuple[Feature, list[Position]]] = []
    for where, kind, cells in _records(text):
        row = dict(zip(headers, cells, strict=False))
        if kind == "datum":
            datum = _datum(collector, cells[0])
        elif kind == "header":
            headers = [cell.lower() for cell in cells]
        elif kind == "waypoint":
            name, position = row.get("name", ""), _position(collector, where, row, datum)
            waypoints[name] = position
            collector.add_located(Feature("point", ((position,),), where, name))
        elif kind in _LINES:
            lines.append((Feature("line", (), where, cells[0], _LINES[kind]), []))
        elif kind == "trackpoint" and lines:
            lines[-1][1].append(_position(collector, where, row, datum))
        elif kind == "route waypoint" and lines:
            if cells[0] not in waypoints:
                raise collector.error(where, f"the route's waypoint {cells[0]!r} is not in the file. Export it as GPX.")
            lines[-1][1].append(waypoints[cells[0]])
        elif kind not in ("grid", "map"):
            collector.remark(where, "left out, as it is no waypoint, route or track")
    for line, path in lines:
        collector.add_located(replace(line, paths=(tuple(path),)))
    return collector.reading("MapSource text")


def _records(text: str) -> Iterator[tuple[str, str, list[str]]]:
    for number, line in enumerate(text.splitlines(), 1):
        kind, *cells = (re.sub(r'^"(.*)"$', r"\1", tidy(cell)).replace('""', '"') for cell in line.split("\t"))
        if kind or any(cells):
            yield f"line {number}", kind.lower(), cells or [""]


def _datum(collector: Collector, name: str) -> str | None:
    """None for WGS84, and for those that lie within a metre or two of it."""
    if re.match(r"(wgs|nad|gda|etrs)\W*(19|20)?(8[349]|94|20)", name, re.IGNORECASE):
        return None
    if datum := datums.old_datum(name) or datums.geographic(collector.options.crs):
        collector.warnings.append(f"{collector.source}: {datums.shifted_from(name)}.")
        return datum
    problem = f"{collector.source} is on the datum {name[:40]!r}, which is not known"
    raise AnswerNeededError(f"{problem}. Name its coordinate system, or export it as GPX.", "crs")


def _position(collector: Collector, where: str, row: dict[str, str], datum: str | None) -> Position:
    text = row.get("position", "")
    try:
        return checked_degrees((grids.parse_position(text, datum),), f"{collector.source}, {where}")[0]
    except NotationError as error:
        raise collector.error(where, f"{text[:60]!r} {error}.") from None
