"""Cursor on Target events: the markers, drawings and routes of an ATAK or WinTAK data package."""

from dataclasses import replace
from xml.etree.ElementTree import Element

from drpe.readers.collector import Collector
from drpe.readers.containers.markup import parse_tree, text_of
from drpe.readers.containers.text import decode
from drpe.readers.coordinates import curves
from drpe.readers.coordinates.notation import parse_number
from drpe.readers.feature import Feature, Path, Position
from drpe.readers.geometry import as_position
from drpe.readers.inventory import Reading

_MESSAGES = ("b-t-f", "b-f-t", "t-", "u-d-f-m")  # chat, transfers, tasks, and sketches made with a finger
_MEASURES = ("u-r-b", "u-rb")


def read_cot(collector: Collector, text: str) -> Reading:
    for number, event in enumerate(parse_tree(collector.source, text).iter("event"), 1):
        contact, kind = event.find("detail/contact"), event.get("type", "")
        where, name = f"event {number}", "" if contact is None else contact.get("callsign", "")
        if kind.startswith(_MESSAGES):
            collector.remark(where, "left out, as it is a message or a sketch")
            continue
        try:
            feature = _feature(event, kind, Feature("point", (), where, name, "markers"))
        except ValueError:
            raise collector.error(where, "a position or a size is missing or no number. Export it again.") from None
        properties = {"description": text_of(event, "detail/remarks")}
        if kind.startswith(_MEASURES):
            properties["class"] = "range ring" if feature.shape == "polygon" else "measurement"
        elif kind.startswith("a-f-") and feature.shape == "point":
            properties["class"] = "Resource"
        collector.add(feature, properties)
    return collector.reading("ATAK")


def package_name(source: str, manifest: bytes) -> str:
    parameters = parse_tree(source, decode(source, manifest, None)[0]).findall("configuration/parameter")
    return next((each.get("value", "") for each in parameters if each.get("name") == "name"), "")


def _feature(event: Element, kind: str, blank: Feature) -> Feature:
    if path := _path(event):
        outline = event.find("detail/shape/polyline")
        is_closed = kind.startswith("u-d-r") or (outline is not None and outline.get("closed", "true") == "true")
        if kind.startswith("b-m-r"):
            return replace(blank, shape="line", paths=(path,), layer="routes", role="trail", why="it is a route")
        is_closed |= len(path) > 3 and path[0] == path[-1]
        return replace(blank, shape="polygon" if is_closed else "line", paths=(path,), layer="drawings")
    centre = _position(event.find("point"))
    if kind.startswith("u-") and (rings := event.findall("detail/shape/ellipse")):
        sizes = [[parse_number(ring.get(key, "0")) for key in ("major", "minor", "angle")] for ring in rings]
        major, minor, bearing = max(sizes)
        if not (0 < major <= curves.LARGEST_RADIUS and 0 <= minor <= curves.LARGEST_RADIUS and abs(centre[1]) <= 90):
            raise ValueError("no such ellipse")
        ring = curves.ellipse(centre, major, minor or major, bearing)
        return replace(blank, shape="polygon", paths=(ring,), layer="drawings")
    return replace(blank, paths=((centre,),))


def _path(event: Element) -> Path:
    if vertices := event.findall("detail/shape/polyline/vertex"):
        return tuple(map(_position, vertices))
    points = [as_position(point.split(",")) for link in event.findall("detail/link") if (point := link.get("point"))]
    return tuple((lon, lat) for lat, lon in points) if len(points) > 1 else ()


def _position(element: Element | None) -> Position:
    return as_position(None if element is None else (element.get("lon"), element.get("lat")))
