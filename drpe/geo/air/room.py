"""How much of the map a mission's flights can take up, so that the rest of a national file costs nothing."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from drpe.geo.coverage import footprint_radius
from drpe.geo.projection import LocalFrame
from drpe.model.scenario import Scenario

_SLACK = 50.0  # metres round the places
_BERTH = 5.0  # metres round a zone, which hold the corners that a detour turns at
_MOST_CORNERS = 1500  # the search for detours grows with their cube


def reach(scenario: Scenario) -> float:
    """No flight gets farther than this from the nearer of its two ends."""
    return scenario.drone.endurance * (scenario.drone.speed + scenario.wind.speed) / 2


def mission_ground(scenario: Scenario, frame: LocalFrame) -> BaseGeometry:
    """A convex shape round all places. It allows for those yet to be generated, and so stays as it is once they are."""

    def hull(positions: list[tuple[float, float]]) -> BaseGeometry:
        points = frame.to_metres(positions)
        return shapely.multipoints(points[np.isfinite(points).all(axis=1)]).convex_hull

    places = scenario.destinations + scenario.rls
    ends = [end for end in (scenario.start, scenario.target) if end]
    areas = hull([corner for area in scenario.areas for corner in area.rings[0]])
    overhang = footprint_radius(scenario.drone, scenario.spacing)  # a photo point may lie outside its area
    own = hull([place.position for place in places if not place.generated] + ends)
    ground = shapely.GeometryCollection([own, areas.buffer(overhang, quad_segs=4)]).convex_hull
    if scenario.trails and all(rl.generated for rl in scenario.rls):
        trails = hull([point for trail in scenario.trails for point in trail.points])
        near = trails if ground.is_empty else trails & ground.buffer(reach(scenario), quad_segs=4)
        ground = shapely.GeometryCollection([ground, near]).convex_hull
    ground = ground.buffer(_SLACK, quad_segs=4)
    if not ground.covers(generated := hull([place.position for place in places if place.generated])):
        ground = (ground | generated.buffer(_SLACK, quad_segs=4)).convex_hull
    return shapely.Point(0, 0).buffer(_SLACK) if ground.is_empty else ground


def room_for_detours(ground: BaseGeometry, keep_out: BaseGeometry, limit: BaseGeometry) -> BaseGeometry:
    """A convex part of `limit` that holds the shortest ways across the ground.

    Such a way stays within the hull of the ground and the zones that meet that hull. In a thicket of zones the hull
    would grow without end, and is held back: a very long way round may then be missed, but never a zone.
    """
    zones = shapely.get_parts(keep_out)
    corners, tree = shapely.get_coordinates(keep_out), shapely.STRtree(zones)

    def corners_in(shape: BaseGeometry) -> int:
        return int(shapely.intersects_xy(shape, *corners.T).sum())

    room = ground = ground.convex_hull
    most, taken = corners_in(ground) + _MOST_CORNERS, 0
    while len(met := tree.query(room, "intersects")) > taken:
        hull = shapely.geometrycollections([ground, *zones[met]]).convex_hull
        wider, taken = hull.buffer(_BERTH, join_style="mitre") & limit, len(met)
        if corners_in(wider) > most:
            gaps = np.sort(shapely.distance(ground, shapely.points(corners[shapely.intersects_xy(wider, *corners.T)])))
            return wider & ground.buffer(max(gaps[most], _BERTH))
        room = wider
    return room
