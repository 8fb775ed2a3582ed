"""Esri JSON, as ArcGIS services and web maps give it. GDAL reads it too, but drops a faulty outline without a word."""

from collections.abc import Iterator
from typing import Any

import shapefile

from drpe.errors import InputError
from drpe.readers.collector import Collector
from drpe.readers.containers.text import tidy
from drpe.readers.geometry import add_geometry, as_position
from drpe.readers.inventory import Reading

_KINDS = {"points": "MultiPoint", "paths": "MultiLineString"}
_SHAPE_KEYS = {"rings", "paths", "curveRings", "curvePaths"}
_HOLDERS = ("layers", "operationalLayers", "featureCollection", "featureSet")


def is_esri(document: Any) -> bool:
    return next(_feature_sets(document, ""), None) is not None


def read_esri(collector: Collector, document: Any) -> Reading:
    number = 0
    for layer, members in _feature_sets(document, ""):
        if members.get("exceededTransferLimit"):
            raise InputError(
                f"{collector.source} is incomplete: the server cut its answer short (exceededTransferLimit). "
                "Ask for a smaller region, or export the whole layer as GeoJSON."
            )
        declared = None
        for feature in members["features"]:
            where = f"feature {(number := number + 1)}"
            try:
                shape = feature.get("geometry") or {}
                geometry, system = _geometry(shape), _system(shape) or _system(members)
                attributes = dict(feature.get("attributes") or {})
            except (ValueError, TypeError, LookupError, AttributeError, OverflowError, shapefile.RingSamplingError):
                raise collector.error(where, "its geometry is damaged or curved. Export it as GeoJSON.") from None
            if (system,) != declared:
                collector.declare_crs(*(declared := (system,)))
            add_geometry(collector, geometry, attributes, where, layer)
    return collector.reading("Esri JSON")


def _feature_sets(holder: Any, layer: str) -> Iterator[tuple[str, dict[str, Any]]]:
    if isinstance(holder, list):
        for each in holder:
            yield from _feature_sets(each, layer)
    elif isinstance(holder, dict) and holder.get("type") not in ("Feature", "FeatureCollection"):
        definition = holder.get("layerDefinition")
        layer = (
            tidy(holder.get("title"))
            or layer
            or tidy((definition if isinstance(definition, dict) else holder).get("name"))
        )
        features = holder.get("features")
        if isinstance(features, list):
            if "geometryType" in holder or any(isinstance(each, dict) and "attributes" in each for each in features):
                yield layer, holder
        elif holder.keys() >= {"attributes", "geometry"}:
            yield layer, {"features": [holder]}
        elif holder.keys() & _SHAPE_KEYS or holder.keys() >= {"x", "y", "spatialReference"}:
            yield layer, {"features": [{"geometry": holder}]}
        else:
            yield from _feature_sets([holder.get(key) for key in _HOLDERS if key in holder], layer)


def _geometry(shape: dict[str, Any]) -> dict[str, Any] | None:
    if "xmin" in shape:
        corners = ("xmin", "ymin"), ("xmin", "ymax"), ("xmax", "ymax"), ("xmax", "ymin")
        return {"type": "Polygon", "coordinates": [[(shape[x], shape[y]) for x, y in corners]]}
    if "rings" in shape:  # as in a shapefile, only its sense of turning tells a hole from a border
        rings = [[*map(as_position, ring), as_position(ring[0])] for ring in shape["rings"] if ring]
        return {"type": "MultiPolygon", "coordinates": shapefile.organize_polygon_rings(rings) if rings else []}
    if not shape or shape.get("x", 0) in (None, "NaN"):
        return None
    key = next((key for key in _KINDS if key in shape), None)
    return {"type": _KINDS.get(key or "", "Point"), "coordinates": shape[key] if key else (shape["x"], shape["y"])}


def _system(holder: dict[str, Any]) -> str | None:
    reference = holder.get("spatialReference") or {}
    if code := reference.get("latestWkid") or reference.get("wkid"):
        return f"{'EPSG' if int(code) < 32768 else 'ESRI'}:{code}"
    return tidy(reference.get("wkt")) or None
