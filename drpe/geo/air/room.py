"""How much of the map the detours round zones can take up, so that the rest of a national file costs nothing."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

_BERTH = 5.0  # metres round a zone, which hold the corners that a detour turns at
_MOST_CORNERS = 1500  # the search for detours grows with their cube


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
