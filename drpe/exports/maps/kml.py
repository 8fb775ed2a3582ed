"""The plan as KML, with the sorties drawn at their height in Google Earth."""

import html
from xml.etree.ElementTree import Element

import shapely

from drpe.exports.earth import scenario_of
from drpe.exports.labels.clock import Clock
from drpe.exports.labels.file_names import file_name
from drpe.exports.labels.notices import flagged, notice_text
from drpe.exports.maps.overlay import Shape, overlay
from drpe.exports.markup import KML_NAMESPACE, tag, xml_file
from drpe.exports.options import ExportOptions
from drpe.model.plan import Plan


def write(plan: Plan, options: ExportOptions) -> dict[str, bytes]:
    scenario = scenario_of(plan)
    folders = overlay(plan, Clock(options.start_time))
    heights = "absolute" if scenario.terrain else "relativeToGround"
    styles = {_style_id(shape): _style(shape) for shapes in folders.values() for shape in shapes}
    document = tag(
        "Document",
        tag("name", flagged(plan, scenario.name)),
        _description(notice_text(plan)),
        *styles.values(),
        *(
            tag("Folder", tag("name", name), *(_placemark(shape, heights) for shape in shapes))
            for name, shapes in folders.items()
        ),
    )
    return {file_name(plan, "map.kml"): xml_file(tag("kml", document, xmlns=KML_NAMESPACE))}


def _description(text: str) -> Element:
    """Google Earth shows a description as HTML, so it is escaped twice."""
    return tag("description", html.escape(text, quote=False).replace("\n", "<br>"))


def _style_id(shape: Shape) -> str:
    return f"{shape.role}-{shape.colour[1:]}"


def _style(shape: Shape) -> Element:
    """The default icon is kept, as any other would be fetched from the internet."""
    blue_green_red = shape.colour[5:7] + shape.colour[3:5] + shape.colour[1:3]
    minor = shape.role == "destination"
    return tag(
        "Style",
        tag("IconStyle", tag("color", f"ff{blue_green_red}"), tag("scale", 0.5 if minor else 1)),
        tag("LabelStyle", tag("scale", 0 if minor else 1)),
        tag("LineStyle", tag("color", f"ff{blue_green_red}"), tag("width", 3)),
        tag("PolyStyle", tag("color", f"33{blue_green_red}")),
        tag("BalloonStyle", tag("text", "$[description]")),  # the default balloon takes the name for HTML
        id=_style_id(shape),
    )


def _placemark(shape: Shape, heights: str) -> Element:
    pieces = [_geometry(piece, heights) for piece in shape.pieces]
    return tag(
        "Placemark",
        tag("name", shape.title),
        _description(f"{shape.title}\n{shape.description}"),
        tag("styleUrl", f"#{_style_id(shape)}"),
        tag("ExtendedData", tag("Data", tag("value", shape.role), name="role")),
        pieces[0] if len(pieces) == 1 else tag("MultiGeometry", *pieces),
    )


def _geometry(piece: shapely.Geometry, heights: str) -> Element:
    if isinstance(piece, shapely.Point):
        return tag("Point", _coordinates(piece))
    if isinstance(piece, shapely.LineString):
        return tag(
            "LineString", tag("altitudeMode", heights) if piece.has_z else tag("tessellate", 1), _coordinates(piece)
        )
    return tag(
        "Polygon",
        tag("outerBoundaryIs", tag("LinearRing", _coordinates(piece.exterior))),
        *(tag("innerBoundaryIs", tag("LinearRing", _coordinates(hole))) for hole in piece.interiors),
    )


def _coordinates(piece: shapely.Geometry) -> Element:
    points = (",".join([f"{lon:.7f},{lat:.7f}", *(f"{z:.2f}" for z in height)]) for lon, lat, *height in piece.coords)
    return tag("coordinates", " ".join(points))
