"""A shapefile, from the bytes of its parts."""

import io
import re
import struct
import warnings
from collections.abc import Mapping
from pathlib import PurePosixPath
from typing import Any

import shapefile

from drpe.errors import InputError
from drpe.readers import limits
from drpe.readers.collector import Collector
from drpe.readers.containers.text import decode, guess_code_page, guess_warning
from drpe.readers.geometry import add_geometry
from drpe.readers.inventory import Reading

SIDECARS = (".shx", ".dbf", ".prj", ".cpg", ".sbn", ".sbx", ".qix", ".qmd", ".qpj", ".shp.xml")
_DAMAGE = (shapefile.ShapefileException, struct.error, ValueError, LookupError, OverflowError, TypeError, MemoryError)


def read_shapefile(collector: Collector, parts: Mapping[str, bytes]) -> Reading:
    """`parts` holds the files by their extension, in lower case."""
    try:
        with warnings.catch_warnings(action="ignore"):
            geometries = _geometries(collector.source, parts[".shp"])
            records = _records(parts[".dbf"]) if ".dbf" in parts else [{}] * len(geometries)
    except (*_DAMAGE, shapefile.RingSamplingError, shapefile.GeoJSON_Error):
        raise InputError(f"{collector.source} is a damaged or unusual shapefile. Export it again.") from None
    if len(records) != len(geometries):
        raise InputError(
            f"{collector.source} has {len(geometries):,} shapes but {len(records):,} rows of data. Export it again."
        )
    if ".dbf" not in parts:
        collector.warnings.append(f"{collector.source} came without its .dbf file, so its features have no names.")
    if ".prj" not in parts and not collector.options.crs:
        collector.warnings.append(f"{collector.source} came without its .prj file, and was read as WGS84 degrees.")
    collector.declare_crs(decode(collector.source, parts.get(".prj", b""), None)[0].strip() or None)
    _decode_texts(collector, [record for record in records if record], parts.get(".cpg", b""))
    layer = PurePosixPath(collector.source).stem
    for number, (geometry, record) in enumerate(zip(geometries, records, strict=True), 1):
        if record is not None:  # None marks a deleted row
            add_geometry(collector, geometry, record, f"shape {number}", layer)
    return collector.reading("shapefile")


def _geometries(source: str, data: bytes) -> list[Any]:
    """Walks the records itself first, since a damaged length would send the library round in circles."""
    offset, count = 100, 0
    while offset < len(data):
        offset += 8 + 2 * struct.unpack_from(">I", data, offset + 4)[0]
        limits.check_feature_count(source, count := count + 1)
    if offset != len(data):
        raise ValueError("the last record is cut short")
    shapes = shapefile.Reader(shp=io.BytesIO(data)).iterShapes()
    return [shape.__geo_interface__ if shape and shape.points else None for shape in shapes]


def _records(data: bytes) -> list[dict[str, Any] | None]:
    reader = shapefile.Reader(dbf=io.BytesIO(data), encoding="latin-1")
    if len(reader) > len(data):
        raise ValueError("more rows than bytes")
    return [None if record is None else record.as_dict() for record in reader.iterRecords(deleted_as_None=True)]


def _decode_texts(collector: Collector, records: list[dict[str, Any]], code_page: bytes) -> None:
    """Texts were read byte for byte, so that all of them together can show their encoding."""
    cells = [(record, key) for record in records for key, value in record.items() if isinstance(value, str)]
    raw = [record[key].encode("latin-1") for record, key in cells]
    encoding = _codec(collector.options.encoding or "") or _codec(code_page.decode("latin-1"))
    if not encoding:
        whole = b"\n".join(raw)
        encoding = (
            "utf-8" if whole.decode(errors="ignore").encode() == whole else guess_code_page(collector.source, whole)
        )
        if encoding != "utf-8":
            collector.warnings += guess_warning(collector.source, whole.decode(encoding), encoding)
    for (record, key), value in zip(cells, raw, strict=True):
        record[key] = value.decode(encoding, errors="replace")  # a field's fixed width can cut a letter in two


def _codec(label: str) -> str | None:
    name = re.sub(r"^(?:ansi |oem )?(\d{3,4})$", r"cp\1", label.strip().lower())
    try:
        b"text".decode(name, errors="replace")
    except (LookupError, ValueError):
        return None
    return name
