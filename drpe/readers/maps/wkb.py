"""Well-known binary, as a GeoJSON geometry. GEOS could read it, but crashes on one that is nested deeply enough."""

import io
import math
import struct
from typing import Any

from drpe.readers import limits

_KINDS = ("Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon", "GeometryCollection")


def parse_wkb(source: str, data: bytes) -> dict[str, Any]:
    """Raises ValueError if it is damaged, or of a curved type."""
    try:
        return _geometry(source, io.BytesIO(data), depth=1)
    except struct.error:
        raise ValueError("damaged geometry") from None


def _geometry(source: str, stream: io.BytesIO, depth: int) -> dict[str, Any]:
    limits.check_nesting(source, depth)
    order = "<" if stream.read(1) == b"\x01" else ">"

    def integer() -> int:
        return struct.unpack(f"{order}I", stream.read(4))[0]

    extras, code = divmod(integer(), 1000)
    if extras > 3 or not 1 <= code <= len(_KINDS):
        raise ValueError("unknown type of geometry")
    kind, vertex = _KINDS[code - 1], struct.Struct(order + "d" * (2, 3, 3, 4)[extras])  # plain, Z, M, or both

    def path() -> list[tuple[float, ...]]:
        return [vertex.unpack(stream.read(vertex.size)) for _ in range(integer())]

    match kind:
        case "Point":
            x, y, *_ = vertex.unpack(stream.read(vertex.size))
            return {"type": kind, "coordinates": () if math.isnan(x) else (x, y)}
        case "LineString":
            return {"type": kind, "coordinates": path()}
        case "Polygon":
            return {"type": kind, "coordinates": [path() for _ in range(integer())]}
    return {"type": _KINDS[-1], "geometries": [_geometry(source, stream, depth + 1) for _ in range(integer())]}
