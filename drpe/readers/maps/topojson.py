"""TopoJSON. GDAL reads it too, but leaves a missing arc out of its outline without a word."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from drpe.errors import InputError
from drpe.readers.collector import Collector
from drpe.readers.containers.text import tidy
from drpe.readers.geometry import add_geometry, as_position
from drpe.readers.inventory import Reading
from drpe.readers.maps.geojson import declared_crs

_ARC_DEPTH = {"LineString": 0, "MultiLineString": 1, "Polygon": 1, "MultiPolygon": 2}  # lists round a list of arcs
_DAMAGE = (ValueError, TypeError, LookupError, AttributeError, OverflowError)
_MOST_VERTICES = 20_000_000  # an arc may be used any number of times


def is_topojson(document: Any) -> bool:
    return isinstance(document, dict) and document.get("type") == "Topology"


def read_topojson(collector: Collector, document: dict[str, Any]) -> Reading:
    collector.declare_crs(declared_crs(document.get("crs")))
    where = "its arcs"
    try:
        topology = _Topology(document)
        for layer, top in document["objects"].items():
            for number, (member, properties) in enumerate(_members(top, {}), 1):
                where = f"{tidy(layer)} feature {number}"
                add_geometry(collector, topology.geometry(member), properties, where, layer)
    except InputError:
        raise
    except _DAMAGE:
        raise collector.error(where, "the TopoJSON is damaged or incomplete. Export it again, or as GeoJSON.") from None
    return collector.reading("TopoJSON")


def _members(member: dict[str, Any], inherited: dict[str, Any]) -> Iterator[tuple[dict[str, Any], dict[str, Any]]]:
    properties = inherited | (member.get("properties") or {})
    if member.get("type") == "GeometryCollection":
        for each in member["geometries"]:
            yield from _members(each, properties)
    else:
        yield member, {"identifier": member.get("id")} | properties


class _Topology:
    def __init__(self, document: dict[str, Any]) -> None:
        transform = document.get("transform")
        self._scale = as_position(transform["scale"]) if transform else (1.0, 1.0)
        self._shift = as_position(transform["translate"]) if transform else (0.0, 0.0)
        arcs = (np.array([as_position(each) for each in arc]) for arc in document.get("arcs") or ())
        self._arcs = [self._placed(np.cumsum(arc, axis=0) if transform else arc) for arc in arcs]
        self._vertices = 0

    def geometry(self, member: dict[str, Any]) -> dict[str, Any] | None:
        match kind := member.get("type"):
            case None:
                return None
            case "Point" | "MultiPoint":
                points = [member["coordinates"]] if kind == "Point" else member["coordinates"]
                return {"type": "MultiPoint", "coordinates": self._placed(np.array(list(map(as_position, points))))}
        return {"type": kind, "coordinates": self._joined(member["arcs"], _ARC_DEPTH[kind])}

    def _placed(self, positions: np.ndarray) -> list[Any]:
        with np.errstate(all="ignore"):  # a number that overflows is refused further on
            return (positions * self._scale + self._shift).tolist()

    def _joined(self, indices: list[Any], depth: int) -> list[Any]:
        if depth:
            return [self._joined(each, depth - 1) for each in indices]
        arcs = [self._arcs[index] if index >= 0 else self._arcs[~index][::-1] for index in map(int, indices)]
        self._vertices += sum(map(len, arcs))
        if self._vertices > _MOST_VERTICES:
            raise ValueError("too many vertices")
        return [position for arc in arcs for position in arc]
