"""GPX 1.0 and 1.1: waypoints are points, and routes and track segments are lines."""

from xml.etree.ElementTree import Element

from drpe.readers.collector import Collector
from drpe.readers.containers.markup import parse_tree, text_of
from drpe.readers.feature import Feature, Path, Shape
from drpe.readers.geometry import as_position
from drpe.readers.inventory import Reading


def read_gpx(collector: Collector, text: str) -> Reading:
    root = parse_tree(collector.source, text)

    is_our_export = root.get("creator") == "drpe"  # its points are meeting points, and its lines a plan, not trails

    def add(shape: Shape, owner: Element, points: list[Element], where: str, layer: str = "") -> None:
        feature = Feature(shape, (_path(collector, points, where),), where, text_of(owner, "name"), layer)
        role = ("rl" if shape == "point" else "not used") if is_our_export else text_of(owner, "extensions/role")
        collector.add(feature, {"type": text_of(owner, "type"), "role": role})

    for number, waypoint in enumerate(root.iter("wpt"), 1):
        add("point", waypoint, [waypoint], f"waypoint {number}")
    for number, route in enumerate(root.iter("rte"), 1):
        add("line", route, _route_points(route), f"route {number}", "routes")
    for number, track in enumerate(root.iter("trk"), 1):
        segments = track.findall("trkseg") or [track]
        for part, segment in enumerate(segments, 1):
            where = f"track {number}" + (f" segment {part}" if len(segments) > 1 else "")
            add("line", track, segment.findall("trkpt"), where, "tracks")
    return collector.reading("GPX")


def _route_points(route: Element) -> list[Element]:
    """Garmin keeps the way that it calculated to the next route point in each one's extensions."""
    return [point for stop in route.findall("rtept") for point in (stop, *stop.iterfind("extensions//rpt"))]


def _path(collector: Collector, points: list[Element], where: str) -> Path:
    try:
        return tuple(as_position((point.get("lon"), point.get("lat"))) for point in points)
    except ValueError as error:
        raise collector.error(where, f"{error}. Correct its lon and lat.") from None
