"""No-fly zones as an autopilot's geofence takes them: few corners, clockwise, and no holes."""

from collections.abc import Sequence

import shapely

from drpe.exports.earth import polygons_in, positions, scenario_of
from drpe.exports.labels.zones import airspace
from drpe.geo.mission_frame import frame_of
from drpe.model.plan import Plan
from drpe.model.timeline import Sortie

Ring = list[tuple[float, float]]  # longitude and latitude; the first corner is not repeated

_NEAR = 500.0  # metres round the ground that the sorties and their returns cross
_FEW_CORNERS = 40


def fence_rings(plan: Plan, sorties: Sequence[Sortie]) -> list[Ring]:
    """The zones near these sorties. Without their margin, because detours run along the margin's edge."""
    frame, margin = frame_of(scenario_of(plan)), scenario_of(plan).rules.zone_margin
    hulls = [shapely.multipoints(frame.to_metres(positions(sortie.path))).convex_hull for sortie in sorties]
    near = shapely.union_all(shapely.buffer(hulls, _NEAR + margin, quad_segs=2))
    rings = []
    for _, zone in airspace(plan).zones:
        detailed = shapely.get_num_coordinates(zone) > _FEW_CORNERS
        for polygon in filter(near.intersects, polygons_in(zone & near.envelope if detailed else zone)):
            for piece in _without_holes(_with_fewer_corners(polygon, margin / 5)):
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
