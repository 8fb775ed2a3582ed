"""Europe's UAS geographical zones as EUROCAE ED-269 writes them. Its successor ED-318 is GeoJSON."""

from typing import Any

from drpe.readers.collector import Collector
from drpe.readers.containers.text import plain_text, tidy
from drpe.readers.geometry import add_geometry
from drpe.readers.inventory import Reading
from drpe.readers.meaning.measures import FOOT

_LISTS = ("features", "uaszonelist", "uaszones", "zones")


def is_geozones(document: Any) -> bool:
    volumes = (volume for zone in _zones(document) for volume in _volumes(zone))
    return any(isinstance(volume, dict) and "horizontalProjection" in volume for volume in volumes)


def read_geozones(collector: Collector, document: Any) -> Reading:
    for number, zone in enumerate(_zones(document), 1):
        where, volumes = f"zone {number}", _volumes(zone)
        if not volumes or not all(isinstance(each, dict) and each.get("horizontalProjection") for each in volumes):
            name = plain_text(zone.get("name")) if isinstance(zone, dict) else ""
            raise collector.error(f"{where} ({name!r})" if name else where, "it has no outline. Get the file again.")
        for volume in volumes:
            limits = {"uomDimensions": "FT"} | volume  # with no unit, feet give the lower floor
            add_geometry(collector, _outline(collector, volume, where), zone | limits, where, "")
    return collector.reading("ED-269 geozones")


def _outline(collector: Collector, volume: dict[str, Any], where: str) -> object:
    shape = volume["horizontalProjection"]
    if not isinstance(shape, dict) or tidy(shape.get("type")).lower() != "circle":
        return shape
    radius = shape.get("radius")
    if isinstance(radius, int | float) and abs(radius) < 1e9 and tidy(volume.get("uomDimensions")).upper() == "FT":
        collector.remark(where, "the radius was read in feet, like the zone's heights. Check its size on the map")
        radius *= FOOT
    return {"type": "Point", "coordinates": shape.get("center"), "radius": radius}


def _zones(document: Any) -> list[Any]:
    if isinstance(document, list):
        return document
    return next(
        (each for key, each in document.items() if key.lower() in _LISTS and isinstance(each, list)), [document]
    )


def _volumes(zone: Any) -> list[Any]:
    geometry = zone.get("geometry") if isinstance(zone, dict) else None
    return geometry if isinstance(geometry, list) else [geometry] if geometry else []
