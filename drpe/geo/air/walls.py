"""The borders of the no-fly zones, filed in a grid so that a hop is tested only against those beside it."""

import math
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from drpe.compiled import inner_kernel, kernel, shared_kernel
from drpe.model.problem import Bools, Floats, Ints

_STAND_OFF = 0.5  # metres, so that a hop from corner to corner does not graze the zone
_ROUNDING = 1e-3  # metres by which a wall is filed beyond its ends


class Walls(NamedTuple):
    ends: Floats  # [entry, x and y of one end and then of the other], cell by cell
    first: Ints  # [column * side + row]: a cell's first entry
    side: int  # in cells
    west: float
    south: float
    cell: float


def corners(keep_out: BaseGeometry) -> Floats:
    """The outer ones, which are the only places where a quickest way bends."""
    found = [np.empty((0, 2))]
    for ring in _rings(keep_out.buffer(_STAND_OFF, join_style="mitre")):
        inward, outward = ring - np.roll(ring, 1, axis=0), np.roll(ring, -1, axis=0) - ring
        found.append(ring[inward[:, 0] * outward[:, 1] > inward[:, 1] * outward[:, 0]])
    return np.concatenate(found)


def walls_of(keep_out: BaseGeometry) -> Walls:
    ends = np.concatenate([np.c_[np.roll(ring, 1, axis=0), ring] for ring in _rings(keep_out)])
    low, high = np.minimum(ends[:, :2], ends[:, 2:]) - _ROUNDING, np.maximum(ends[:, :2], ends[:, 2:]) + _ROUNDING
    side, corner = math.ceil(math.sqrt(len(ends))), low.min(axis=0)
    cell = float((high.max(axis=0) - corner).max() + _ROUNDING) / side
    low, high = ((low - corner) // cell).astype(np.int64), ((high - corner) // cell).astype(np.int64)
    columns, rows = (high - low + 1).T
    wall = np.repeat(np.arange(len(ends)), columns * rows)
    rank = np.arange(len(wall)) - np.searchsorted(wall, wall)
    cells = (low[wall, 0] + rank // rows[wall]) * side + low[wall, 1] + rank % rows[wall]
    by_cell = np.argsort(cells, kind="stable")
    first = np.searchsorted(cells[by_cell], np.arange(side * side + 1))
    return Walls(ends[wall[by_cell]], first, side, float(corner[0]), float(corner[1]), cell)


@kernel
def block_hops(walls: Walls, xy: Floats, wanted: Bools, time: Floats) -> None:
    """Makes each wanted hop that touches a zone take for ever."""
    for one in range(len(xy)):
        for other in range(one):
            if wanted[one, other] and is_blocked(walls, xy[one, 0], xy[one, 1], xy[other, 0], xy[other, 1]):
                time[one, other] = time[other, one] = np.inf


@shared_kernel
def is_blocked(walls: Walls, ax: float, ay: float, bx: float, by: float) -> bool:
    """Goes through the grid column by column. A column's cells that the hop meets hold their walls side by side."""
    x, y = (ax - walls.west) / walls.cell, (ay - walls.south) / walls.cell
    east, north = (bx - ax) / walls.cell, (by - ay) / walls.cell
    left, right, slope = min(x, x + east), max(x, x + east), north / east
    for column in range(max(0, math.floor(left)), min(walls.side, math.floor(right) + 1)):
        enters, leaves = y, y + north
        if abs(east) > 1e-6:
            enters, leaves = y + slope * (max(left, column) - x), y + slope * (min(right, column + 1) - x)
        bottom = min(walls.side, max(0, math.floor(min(enters, leaves))))
        top = min(walls.side, max(0, math.floor(max(enters, leaves)) + 1))
        for k in range(walls.first[column * walls.side + bottom], walls.first[column * walls.side + top]):
            cx, cy, dx, dy = walls.ends[k, 0], walls.ends[k, 1], walls.ends[k, 2], walls.ends[k, 3]
            if _straddles(ax, ay, bx, by, cx, cy, dx, dy) and _straddles(cx, cy, dx, dy, ax, ay, bx, by):
                return True
    return False


@inner_kernel
def _straddles(ax: float, ay: float, bx: float, by: float, cx: float, cy: float, dx: float, dy: float) -> bool:
    """Whether c and d lie on different sides of the line through a and b."""
    return ((bx - ax) * (cy - ay) > (by - ay) * (cx - ax)) != ((bx - ax) * (dy - ay) > (by - ay) * (dx - ax))


def _rings(zones: BaseGeometry) -> list[Floats]:
    """Open rings, each with the zone on its left."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(zones)))
    return [shapely.get_coordinates(ring)[:-1] for ring in rings]
