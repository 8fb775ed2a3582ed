"""GeoPackage, opened in memory with SQLite alone, so that nothing in it can name another file."""

import sqlite3
from contextlib import closing
from itertools import count

from drpe.errors import InputError
from drpe.readers.collector import Collector
from drpe.readers.containers.text import tidy
from drpe.readers.geometry import add_geometry
from drpe.readers.inventory import Reading
from drpe.readers.maps.wkb import parse_wkb

_LAYERS = """
    SELECT table_name, column_name, organization, organization_coordsys_id, definition
    FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)"""
_ENVELOPE_BYTES = (0, 32, 48, 48, 64)


def read_geopackage(collector: Collector, data: bytes) -> Reading:
    try:
        with closing(_open(data)) as database:
            for table, column, authority, code, definition in database.execute(_LAYERS).fetchall():
                is_coded = str(authority).upper() in ("EPSG", "ESRI", "OGC")
                is_undefined = not is_coded and tidy(definition).lower().startswith(("undefined", "local_cs", "engcrs"))
                collector.declare_crs(None if is_undefined else f"{authority}:{code}" if is_coded else tidy(definition))
                _read_layer(collector, database, str(table), str(column))
            for (table,) in database.execute("SELECT table_name FROM gpkg_contents WHERE data_type != 'features'"):
                collector.remark(f"layer {tidy(table)!r}", "left out, as it holds no points, lines or polygons")
    except (sqlite3.Error, UnicodeError, MemoryError) as error:
        raise InputError(f"{collector.source} is damaged, or no GeoPackage ({error}). Export it again.") from None
    return collector.reading("GeoPackage")


def _open(data: bytes) -> sqlite3.Connection:
    database = sqlite3.connect(":memory:")
    database.deserialize(data[:18] + b"\x01\x01" + data[20:])  # QGIS leaves write-ahead mode on, which needs a disk
    database.text_factory = lambda text: text.decode(errors="replace")
    database.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, len(data) + 1000)
    steps = count()
    database.set_progress_handler(lambda: next(steps) > len(data) // 100, 1000)  # a view could run for ever
    database.execute("PRAGMA trusted_schema = OFF")
    database.execute("PRAGMA temp_store = MEMORY")
    return database


def _read_layer(collector: Collector, database: sqlite3.Connection, table: str, column: str) -> None:
    quoted = table.replace('"', '""')
    rows = database.execute(f'SELECT * FROM "{quoted}"')
    names = [description[0].lower() for description in rows.description]
    for number, row in enumerate(rows, 1):
        where = f"{tidy(table)} feature {number}"
        properties = dict(zip(names, row, strict=True))
        blob = properties.pop(column.lower(), None)
        try:
            geometry = blob and parse_wkb(collector.source, blob[8 + _ENVELOPE_BYTES[blob[3] >> 1 & 7] :])
        except (ValueError, IndexError, TypeError):
            raise collector.error(
                where, "its geometry is damaged or curved. Export it with straight segments."
            ) from None
        add_geometry(collector, geometry, properties, where, table)
