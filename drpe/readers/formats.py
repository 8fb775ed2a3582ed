"""One file's format, told from its content, since extensions get lost and changed."""

import io
import re
from collections.abc import Sequence
from typing import Any

from drpe.errors import InputError
from drpe.readers import refusals
from drpe.readers.airspace.geozones import is_geozones, read_geozones
from drpe.readers.airspace.openair import is_openair, read_openair
from drpe.readers.collector import Collector
from drpe.readers.containers import archives
from drpe.readers.containers.json_text import parse_json
from drpe.readers.containers.markup import root_name
from drpe.readers.containers.text import decode, without_markdown
from drpe.readers.inventory import Reading
from drpe.readers.maps.atak import read_cot
from drpe.readers.maps.esri import is_esri, read_esri
from drpe.readers.maps.geojson import read_geojson
from drpe.readers.maps.geopackage import read_geopackage
from drpe.readers.maps.gpx import read_gpx
from drpe.readers.maps.kml import read_kml
from drpe.readers.maps.osm import is_overpass, read_osm, read_overpass
from drpe.readers.maps.osm_pbf import is_pbf, read_pbf
from drpe.readers.maps.topojson import is_topojson, read_topojson
from drpe.readers.missions.litchi import is_litchi, read_litchi
from drpe.readers.missions.mavlink import is_plan, read_plan, read_waypoints
from drpe.readers.missions.outline_files import is_outline_file, read_outline_file
from drpe.readers.options import ReadOptions
from drpe.readers.tables.delimited import read_rows
from drpe.readers.tables.mapsource import is_mapsource, read_mapsource
from drpe.readers.tables.table import read_table

_XML_READERS = {"gpx": read_gpx, "osm": read_osm, "event": read_cot, "events": read_cot}
_XML_READERS |= dict.fromkeys(("kml", "document", "folder", "placemark"), read_kml)
_JSON_READERS = (
    (is_plan, read_plan),
    (is_overpass, read_overpass),
    (is_topojson, read_topojson),
    (is_geozones, read_geozones),
    (is_esri, read_esri),
)


def read_single(source: str, data: bytes, options: ReadOptions, titles: Sequence[str] = ()) -> Reading:
    """A file that stands alone: no archive, and no shapefile. `titles` are what its package calls itself."""
    collector = Collector(source, options)
    collector.titles += titles
    if is_pbf(data):
        return read_pbf(collector, io.BytesIO(data))
    if archives.is_workbook(data):
        from drpe.readers.tables.workbook import read_workbook  # openpyxl is slow to import

        return read_workbook(collector, data)
    refusals.refuse_foreign(source, data)
    if data.startswith(b"SQLite format 3\x00"):
        return read_geopackage(collector, data)
    text, collector.warnings = decode(source, data, options.encoding)
    return _read_text(collector, without_markdown(text))


def is_map_text(data: bytes) -> bool:
    """Whether a .txt or .xml in an archive is more than a note that came with the other files."""
    text = data[:200_000].replace(b"\x00", b"").decode("ascii", "ignore")
    return root_name(text) in _XML_READERS or is_openair(text) or is_mapsource(text) or is_outline_file("", text)


def _read_text(collector: Collector, text: str) -> Reading:
    source, start = collector.source, text[:10_000].lstrip()
    if not text or text.isspace():
        raise InputError(f"{source} is empty. Save or export it again.")
    if start.count("\x00") > 2:
        raise InputError(f"{source} is not in a format that can be read. {refusals.KNOWN}.")
    if re.match(r"[{\x1e]|\[\s*[{\[\]]|/[/*]", start):
        return _read_json(collector, parse_json(source, text))
    if start.startswith("<"):
        if not (reader := _XML_READERS.get(root := root_name(text))):
            raise refusals.foreign_markup(source, root)
        return reader(collector, text)
    if re.match(r"QGC\s+WPL", start, re.IGNORECASE):
        return read_waypoints(collector, text)
    if is_openair(text):
        return read_openair(collector, text)
    if is_mapsource(text):
        return read_mapsource(collector, text)
    if is_outline_file(source, text):
        return read_outline_file(collector, text)
    rows = read_rows(source, text)
    if rows and {"actor", "activity", "sortie"} <= set(rows[0].cells[:4]):
        raise InputError(f"{source} is a plan's timeline, not a list of places. Load the plan or its GeoJSON export.")
    if is_litchi(rows) and not collector.options.columns:
        return read_litchi(collector, rows)
    columns = read_table(collector, rows)
    return collector.reading("table", columns=columns.headers, mapping=columns.mapping)


def _read_json(collector: Collector, document: Any) -> Reading:
    return next((read for fits, read in _JSON_READERS if fits(document)), read_geojson)(collector, document)
