"""No-fly zones as an autopilot's geofence takes them: few corners, clockwise, and no holes."""

import shapely

from drpe.exports.earth import polygons_in
from drpe.geo import shapes
from drpe.geo.projection import LocalFrame
from drpe.model.scenario import Scenario

Ring = list[tuple[float, float]]  # longitude and latitude; the first corner is not repeated


def fence_rings(scenario: Scenario) -> list[Ring]:
    """The zones without their margin, because detours run along the margin's edge."""
    rings = []
    for zone in scenario.no_fly:
        frame = LocalFrame.around(zone.rings[0])
        for polygon in polygons_in(shapes.polygon(zone, frame)):
            for piece in _without_holes(_with_fewer_corners(polygon, scenario.rules.zone_margin / 5)):
                corners = shapely.orient_polygons(piece, exterior_cw=True).exterior.coords[:-1]
                rings.append([(float(lon), float(lat)) for lon, lat in frame.to_lonlat(corners)])
    return rings


def _with_fewer_corners(polygon: shapely.Polygon, slack: float) -> shapely.Polygon:
    """Autopilots store few corners. The outline may grow by up to three times the slack, but never shrinks."""
    coarse = polygon.buffer(slack, join_style="mitre", mitre_limit=1.5).simplify(slack * 0.9)
    fewer = shapely.get_num_coordinates(coarse) < shapely.get_num_coordinates(polygon)
    return coarse if fewer and coarse.covers(polygon) else polygon


def _without_holes(polygon: shapely.Polygon) -> list[shapely.Polygon]:
    """Cut through each hole, since a sortie may fly inside one."""
    if not polygon.interiors:
        return [polygon]
    west, south, east, north = polygon.bounds
    cut = shapely.Polygon(polygon.interiors[0]).representative_point().x
    halves = shapely.box(west - 1, south - 1, cut, north + 1), shapely.box(cut, south - 1, east + 1, north + 1)
    return [piece for half in halves for part in polygons_in(polygon & half) for piece in _without_holes(part)]
