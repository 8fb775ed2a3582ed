"""GPX 1.1 for the driver: meeting points as waypoints, then the rover's track and the sorties."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element

from drpe.exports.earth import scenario_of
from drpe.exports.labels.clock import Clock
from drpe.exports.labels.file_names import file_name
from drpe.exports.labels.notices import flagged, notice_text
from drpe.exports.maps.overlay import Shape, overlay
from drpe.exports.markup import tag, xml_file
from drpe.exports.options import ExportOptions
from drpe.model.plan import Plan

_EASTMOST = 179.9999999  # GPX allows -180, but not 180


def write(plan: Plan, options: ExportOptions) -> dict[str, bytes]:
    scenario = scenario_of(plan)
    shapes = [shape for folder in overlay(plan, Clock(options.start_time)).values() for shape in folder]

    def having(*roles: str) -> list[Shape]:
        return [shape for role in roles for shape in shapes if shape.role == role]

    tracks = [
        (flagged(plan, "Rover"), having("drive")),
        *((sortie.title, [sortie]) for sortie in having("sortie", "flown-sortie")),
        ("Rover (done)", having("flown-drive")),
    ]
    root = tag(
        "gpx",
        tag("metadata", tag("name", flagged(plan, scenario.name)), tag("desc", notice_text(plan))),
        *map(_waypoint, having("rl")),
        *(_track(name, parts, with_heights=bool(scenario.terrain)) for name, parts in tracks if parts),
        version="1.1",
        creator="drpe",
        xmlns="http://www.topografix.com/GPX/1/1",
    )
    return {file_name(plan, "rover.gpx"): xml_file(root)}


def _waypoint(meeting: Shape) -> Element:
    # Garmin units show the comment, and most apps the description.
    words = tag("name", meeting.title), tag("cmt", meeting.description), tag("desc", meeting.description)
    return _point("wpt", meeting.pieces[0].x, meeting.pieces[0].y, *words, tag("sym", "Flag, Blue"))


def _track(name: str, parts: Sequence[Shape], *, with_heights: bool) -> Element:
    description = "\n".join(f"{part.title}: {part.description}" for part in parts)
    track = tag("trk", tag("name", name), tag("desc", description))
    for piece in (piece for part in parts for piece in part.pieces):
        points = (
            _point("trkpt", lon, lat, *(tag("ele", f"{z:.2f}") for z in height if with_heights))
            for lon, lat, *height in piece.coords
        )
        track.append(tag("trkseg", *points))
    return track


def _point(kind: str, lon: float, lat: float, *content: Element) -> Element:
    return tag(kind, *content, lat=f"{lat:.7f}", lon=f"{min(lon, _EASTMOST):.7f}")
