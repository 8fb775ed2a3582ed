"""GPX 1.1 for the driver: meeting points as waypoints, then tracks for the rover, the sorties and unseen ground."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element

import shapely

from drpe.exports.earth import scenario_of
from drpe.exports.labels.clock import Clock
from drpe.exports.labels.file_names import file_name
from drpe.exports.labels.meetings import Meetings
from drpe.exports.labels.notices import flagged, notice_text, plan_title
from drpe.exports.maps.overlay import Shape, overlay
from drpe.exports.markup import tag, xml_file
from drpe.exports.options import ExportOptions
from drpe.model.plan import Plan

_EASTMOST = 179.9999999  # GPX allows -180, but not 180
_NAME_LETTERS = 30  # GPS units cut longer names, and keep only one of two waypoints that then read the same


def write(plan: Plan, options: ExportOptions) -> dict[str, bytes]:
    scenario = scenario_of(plan)
    shapes = [shape for folder in overlay(plan, Clock(options.start_time)).values() for shape in folder]

    def having(*roles: str) -> list[Shape]:
        return [shape for role in roles for shape in shapes if shape.role == role]

    names = Meetings(plan).shortened(_NAME_LETTERS)
    tracks = [
        (flagged(plan, "Rover"), having("drive")),
        *((sortie.title, [sortie]) for sortie in having("sortie", "flown-sortie")),
        ("Rover (done)", having("flown-drive")),
        *((ground.title, [_outlined(ground)]) for ground in having("unseen")),  # last, as a unit holds only so many
    ]
    root = tag(
        "gpx",
        tag("metadata", tag("name", plan_title(plan)), tag("desc", notice_text(plan))),
        *(_waypoint(meeting, names[meeting.title]) for meeting in having("rl")),
        *(_track(name, parts, with_heights=bool(scenario.terrain)) for name, parts in tracks if parts),
        version="1.1",
        creator="drpe",
        xmlns="http://www.topografix.com/GPX/1/1",
    )
    return {file_name(plan, "rover.gpx"): xml_file(root)}


def _outlined(ground: Shape) -> Shape:
    """GPX has no polygons."""
    return ground._replace(pieces=list(shapely.get_rings(ground.pieces)))


def _waypoint(meeting: Shape, name: str) -> Element:
    description = meeting.description if name == meeting.title else f"{meeting.title}. {meeting.description}"
    # Garmin units show the comment, and most apps the description.
    words = tag("name", name), tag("cmt", description), tag("desc", description)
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
