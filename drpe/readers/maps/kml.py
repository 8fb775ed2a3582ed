"""KML, and the waypoint and mapping missions that DJI's WPML writes in it."""

import re
from collections.abc import Iterator
from itertools import count
from xml.etree.ElementTree import Element

from drpe.readers.collector import Collector
from drpe.readers.containers.markup import parse_tree, text_of
from drpe.readers.feature import Feature, Path, Shape
from drpe.readers.geometry import as_position
from drpe.readers.inventory import Reading
from drpe.readers.missions.waypoints import Waypoint, add_waypoints, seconds

_UNREAD = {
    "networklink": "left out, as links to other files are never followed. Save what it shows as a file of its own",
    "groundoverlay": "left out, as it is a picture",
    "photooverlay": "left out, as it is a picture",
}


def read_kml(collector: Collector, text: str) -> Reading:
    root = parse_tree(collector.source, text)
    if root.find(".//missionconfig") is not None and root.find(".//placemark") is not None:
        if root.find(".//placemark/index") is not None:
            return _read_wpml(collector, root)
        if text_of(root, ".//templatetype").startswith("mapping"):
            return _read_mapping(collector, root)
    document = root.find("document") if root.tag == "kml" and len(root.findall("document")) == 1 else root
    if document is not None and document.tag == "document":
        collector.titles.append(text_of(document, "name"))
    _read_container(collector, root, document, (), count(1))
    return collector.reading("KML")


def _read_container(
    collector: Collector, element: Element, top: Element | None, folders: tuple[str, ...], numbers: Iterator[int]
) -> None:
    """`folders` begins with the nearest. Any document but the `top` one counts as a folder."""
    if element.tag == "placemark":
        _read_placemark(collector, element, folders, f"placemark {next(numbers)}")
    elif element.tag in _UNREAD:
        collector.remark(repr(text_of(element, "name") or element.tag), _UNREAD[element.tag])
    else:
        is_folder = element.tag == "folder" or (element.tag == "document" and element is not top)
        if is_folder and (name := text_of(element, "name")):
            folders = (name, *folders)
        for child in element:
            _read_container(collector, child, top, folders, numbers)


def _read_placemark(collector: Collector, placemark: Element, folders: tuple[str, ...], where: str) -> None:
    properties = {key: text for key in ("description", "styleurl") if (text := placemark.findtext(key))}
    properties |= {data.get("name", ""): text_of(data, "value") for data in placemark.iter("data")}
    properties |= {data.get("name", ""): data.text or "" for data in placemark.iter("simpledata")}
    name = text_of(placemark, "name")
    parts = _parts(collector, placemark, where)
    if not parts:
        collector.remark(f"{where} ({name!r})" if name else where, "left out, as it has no point, line or polygon")
    for shape, paths in parts:
        feature = Feature(shape, paths, where, name, folders[0] if folders else "", outer_layers=folders[1:])
        collector.add(feature, properties)


def _parts(collector: Collector, placemark: Element, where: str) -> list[tuple[Shape, tuple[Path, ...]]]:
    try:
        return list(_geometries(placemark))
    except ValueError as error:
        raise collector.error(where, f"{error}. Write each as longitude,latitude with decimal points.") from None


def _geometries(parent: Element) -> Iterator[tuple[Shape, tuple[Path, ...]]]:
    for element in parent:
        match element.tag:
            case "point":
                for position in _coordinates(element):
                    yield "point", ((position,),)
            case "linestring" | "linearring":
                yield "line", (_coordinates(element),)
            case "track":
                yield "line", (tuple(as_position((each.text or "").split()) for each in element.iter("coord")),)
            case "polygon":
                holes = element.findall("innerboundaryis/linearring")
                rings = [ring for ring in element.iter("linearring") if ring not in holes] + holes
                yield "polygon", tuple(map(_coordinates, rings))
            case "multigeometry" | "multitrack":
                yield from _geometries(element)


def _coordinates(element: Element) -> Path:
    tuples = [each.split(",") for each in re.sub(" ?, ?", ",", text_of(element, "coordinates")).split()]
    if crowded := next((each for each in tuples if len(each) > 3), None):
        raise ValueError(f"{','.join(crowded)[:60]!r} has more than three numbers")
    return tuple(map(as_position, tuples))


def _read_mapping(collector: Collector, root: Element) -> Reading:
    for number, placemark in enumerate(root.iter("placemark"), 1):
        where = f"placemark {number}"
        for shape, paths in _parts(collector, placemark, where):
            if shape == "polygon":
                collector.add(Feature(shape, paths, where, "Survey", role="area", why="it is a survey's outline"))
            else:
                collector.add(Feature(shape, paths, where, why="it is the axis of a mapping flight", evidence="likely"))
    return collector.reading("DJI WPML")


def _read_wpml(collector: Collector, root: Element) -> Reading:
    waypoints = []
    for number, placemark in enumerate(root.iter("placemark"), 1):
        where = f"waypoint {number}"
        actions = {text_of(action, "actionactuatorfunc") for action in placemark.iter("action")}
        waypoints += [
            Waypoint(
                paths[0][0],
                where,
                takes_photo=bool(actions & {"takePhoto", "orientedShoot", "panoShot"}),
                hold=sum(seconds(time.text) for time in placemark.iter("hovertime")),
            )
            for shape, paths in _parts(collector, placemark, where)
            if shape == "point"
        ]
    if waypoints and text_of(root, ".//finishaction") == "autoLand" and not waypoints[-1].takes_photo:
        waypoints[-1].purpose = "it is above the landing point"
    add_waypoints(collector, waypoints)
    return collector.reading("DJI WPML")
