"""Geometries in GeoJSON's form, which shapefiles, GeoPackages and WKT are brought into as well."""

from collections.abc import Iterator, Mapping
from typing import Any

from drpe.readers import limits
from drpe.readers.collector import Collector
from drpe.readers.coordinates.notation import parse_number
from drpe.readers.feature import Feature, Path, Position, Shape

_SHAPES: dict[str, Shape] = {"point": "point", "linestring": "line", "polygon": "polygon"}


def add_geometry(
    collector: Collector, geometry: object, properties: Mapping[str, object], where: str, layer: str
) -> None:
    """Each part of a multi-part geometry becomes a feature of its own."""
    try:
        parts = list(_parts(collector.source, geometry, depth=1)) if geometry else []
    except ValueError as error:
        raise collector.error(where, f"{error}. Correct it, or export the file again.") from None
    if not parts:
        collector.remark(where, "left out, as it has no geometry")
    for shape, paths, extents in parts:
        collector.add(Feature(shape, paths, where, layer=layer), {**extents, **properties} | extents)


def as_position(numbers: object) -> Position:
    """The first two numbers; heights and times may follow. Raises ValueError for anything else."""
    if isinstance(numbers, list | tuple) and len(numbers) > 1:
        try:
            return _number(numbers[0]), _number(numbers[1])
        except ValueError:
            pass
    raise ValueError(f"{str(numbers)[:60]} is not a pair of coordinates")


def _number(value: object) -> float:
    return value if isinstance(value, float) and abs(value) < 1e300 else parse_number(str(value))


def _parts(source: str, geometry: object, depth: int) -> Iterator[tuple[Shape, tuple[Path, ...], dict[str, object]]]:
    limits.check_nesting(source, depth)
    if not isinstance(geometry, dict):
        raise ValueError("its geometry is not an object with a type and coordinates")
    kind = str(geometry.get("type")).strip().lower()
    if kind == "geometrycollection":
        for member in _items(geometry.get("geometries")):
            for part_shape, part_paths, extents in _parts(source, member, depth + 1):
                yield part_shape, part_paths, _extents(geometry) | extents
        return
    shape = _SHAPES.get(kind.removeprefix("multi"))
    if not shape:
        raise ValueError(f"{str(geometry.get('type'))[:40]!r} is not a type of point, line or polygon")
    coordinates = _items(geometry.get("coordinates"))
    for part in coordinates if kind.startswith("multi") else [coordinates]:
        paths = [[part] if part else []] if shape == "point" else [part] if shape == "line" else _items(part)
        yield shape, tuple(tuple(map(as_position, _items(path))) for path in paths), _extents(geometry)


def _extents(geometry: dict[str, Any]) -> dict[str, object]:
    """The floor and the radius that ED-318 writes into a geometry, as properties."""
    found: dict[str, object] = {}
    if isinstance(layer := geometry.get("layer"), dict):
        reference = layer.get("lowerReference") or "AMSL"
        found |= {"lower": layer.get("lower"), "lowerReference": reference, "uom": layer.get("uom") or "m"}
    for holder in (geometry, geometry.get("extent")):
        if isinstance(holder, dict) and "radius" in holder:
            radius = 1 if holder["radius"] == 0 else holder["radius"] or "none"  # a dot still has its margin
            found |= {"radius_m": radius, "subType": "Circle"}
    return found


def _items(value: object) -> list[Any] | tuple[Any, ...]:
    if not isinstance(value, list | tuple):
        raise ValueError(f"it has {str(value)[:40]} where a list of coordinates belongs")
    return value
