"""One file's format, told from its content, since extensions get lost and changed."""

import json
import re
from pathlib import PurePosixPath
from typing import Any

from drpe.errors import InputError
from drpe.readers import limits
from drpe.readers.collector import Collector
from drpe.readers.containers import archives
from drpe.readers.containers.markup import root_name
from drpe.readers.containers.text import decode
from drpe.readers.inventory import Reading
from drpe.readers.maps.geojson import read_geojson
from drpe.readers.maps.geopackage import read_geopackage
from drpe.readers.maps.gpx import read_gpx
from drpe.readers.maps.kml import read_kml
from drpe.readers.maps.osm import read_osm
from drpe.readers.missions.litchi import is_litchi, read_litchi
from drpe.readers.missions.mavlink import read_plan, read_waypoints
from drpe.readers.options import ReadOptions
from drpe.readers.tables.delimited import read_rows
from drpe.readers.tables.table import read_table

_XML_READERS = {"gpx": read_gpx, "osm": read_osm} | dict.fromkeys(("kml", "document", "folder", "placemark"), read_kml)
_KNOWN = "Save it as CSV, Excel (.xlsx), GeoJSON, GPX, KML, a zipped shapefile, GeoPackage or OSM XML"
_TERRAIN = "is an elevation or image file. Load it as terrain"
_FOREIGN = (
    (rb"\xd0\xcf\x11\xe0", "is an old or password-protected Excel file. Save it as .xlsx or CSV, with no password"),
    (rb"\x00\x00\x27\x0a", "is one part of a shapefile. Zip the .shp with its .dbf and .prj, and load the zip"),
    (rb"(?s).{6}OSMHeader", "is OpenStreetMap's PBF format. Export or convert the region as OSM XML"),
    (rb"II[*+]\x00|MM\x00[*+]", _TERRAIN),
    (rb"%PDF|\x89PNG|\xff\xd8\xff", f"is a document or a picture, with no positions to read. {_KNOWN}"),
    (rb"BZh\d1AY|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ", "is an archive other than zip or gzip. Unpack it first"),
)


def read_single(source: str, data: bytes, options: ReadOptions) -> Reading:
    """A file that stands alone: no archive, and no shapefile."""
    collector = Collector(source, options)
    if data.startswith(b"SQLite format 3\x00"):
        return read_geopackage(collector, data)
    if archives.is_workbook(data):
        from drpe.readers.tables.workbook import read_workbook  # openpyxl is slow to import

        return read_workbook(collector, data)
    _refuse_foreign(source, data)
    text, collector.warnings = decode(source, data, options.encoding)
    start = text[:10_000].lstrip()
    if not text or text.isspace():
        raise InputError(f"{source} is empty. Save or export it again.")
    if start.count("\x00") > 2:
        raise InputError(f"{source} is not in a format that can be read. {_KNOWN}.")
    if re.match(r"[{\x1e]|\[\s*[{\[\]]|/[/*]|```", start):
        return _read_json(collector, _parse_json(source, text))
    if start.startswith("<"):
        if not (reader := _XML_READERS.get(root := root_name(text))):
            raise InputError(f"{source} is XML or a web page ({root[:40]!r}), but not GPX, KML or OSM. {_KNOWN}.")
        return reader(collector, text)
    if re.match(r"QGC\s+WPL", start, re.IGNORECASE):
        return read_waypoints(collector, text)
    rows = read_rows(source, text)
    if rows and rows[0].cells[:3] == ("actor", "activity", "sortie"):
        raise InputError(f"{source} is a plan's timeline, not a list of places. Load the plan or its GeoJSON export.")
    if is_litchi(rows) and not options.columns:
        return read_litchi(collector, rows)
    columns = read_table(collector, rows)
    return collector.reading("table", columns=columns.headers, mapping=columns.mapping)


def _refuse_foreign(source: str, data: bytes) -> None:
    if PurePosixPath(source).suffix.lower() == ".hgt":
        raise InputError(f"{source} {_TERRAIN}.")
    for signature, advice in _FOREIGN:
        if re.match(signature, data[:20]):
            raise InputError(f"{source} {advice}.")


def _read_json(collector: Collector, document: Any) -> Reading:
    if isinstance(document, dict) and (
        document.get("fileType") == "Plan" or document.keys() >= {"mission", "geoFence"}
    ):
        return read_plan(collector, document)
    return read_geojson(collector, document)


def _parse_json(source: str, text: str) -> Any:
    """One document, or as a list the features of a file that has one on each line."""
    decoder, documents, gap = json.JSONDecoder(strict=False), [], re.compile(r"[\s\x1e]*")
    try:
        end = 0
        while (start := gap.match(text, end).end()) < len(text):  # type: ignore[union-attr]
            document, end = decoder.raw_decode(text, start)
            documents.append(document)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{source}, line {error.lineno}, column {error.colno}: the JSON is damaged or incomplete ({error.msg}). "
            "Correct it there, or export it again."
        ) from None
    except RecursionError:
        raise limits.too_deep(source) from None
    except ValueError:
        raise InputError(f"{source} holds a number with thousands of digits. Export it again.") from None
    _check_depth(source, documents)
    return documents[0] if len(documents) == 1 and isinstance(documents[0], dict | list) else documents


def _check_depth(source: str, documents: list[Any]) -> None:
    level, depth = documents, 0
    while level := [each for each in level if isinstance(each, dict | list)]:
        limits.check_nesting(source, depth := depth + 1)
        level = [inner for each in level for inner in (each.values() if isinstance(each, dict) else each)]
