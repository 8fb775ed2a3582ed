"""Few photo points that leave no part of an area unseen.

A footprint is a disc, since the picture's heading is not known. A hexagonal lattice is the thinnest covering of the
plane by discs; along the border, where it wastes most, neighbours take over each other's shares.
"""

import math
from itertools import product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points

from drpe.errors import InputError
from drpe.geo.search.footprints import STAND_OFF, seen_from
from drpe.model.features import MAX_DESTINATIONS
from drpe.model.problem import Floats
from drpe.model.sight import ROUNDING

_CRUMB = 1e-6  # square metres


def cover(area: BaseGeometry, radius: float, keep_out: BaseGeometry) -> Floats:
    """Points within `radius` of all of the area, and none of them in `keep_out`."""
    if area.area <= _CRUMB:
        return np.empty((0, 2))
    _refuse_too_many(area.area / (1.5 * math.sqrt(3) * radius**2), radius)
    cells = np.concatenate([_best_lattice(part, radius * ROUNDING) for part in _clusters(area, radius)])
    points = _thin_out(cells, area, radius)
    if (forbidden := shapely.intersects_xy(keep_out.buffer(STAND_OFF / 2), *points.T)).any():
        points = points[~forbidden]
        points = np.concatenate([points, patch(area.difference(seen_from(points, radius)), radius, keep_out)])
    _refuse_too_many(len(points), radius)
    return points[np.lexsort((points[:, 0], -np.round(points[:, 1] / (1.5 * radius))))]  # as a page is read


def _refuse_too_many(count: float, radius: float) -> None:
    if count > MAX_DESTINATIONS:
        raise InputError(
            f"The search area needs {count:,.0f} photo points or more, {radius * math.sqrt(3):,.0f} m apart, and the "
            f"limit is {MAX_DESTINATIONS:,}. Use a wider spacing, fly higher, or split the area into several missions."
        )


def _clusters(area: BaseGeometry, radius: float) -> list[BaseGeometry]:
    """Parts too far apart to share a photo each get a lattice of their own."""
    return [area.intersection(part) for part in shapely.get_parts(area.buffer(radius, quad_segs=2))]


def _best_lattice(area: BaseGeometry, radius: float) -> Floats:
    """The hexagons that meet the area, for the turn and shift of the lattice that needs the fewest."""
    if shapely.minimum_bounding_radius(area) <= radius:
        return np.array([area])
    corners = shapely.get_coordinates(shapely.oriented_envelope(area))
    middle, half_diagonal = (corners[0] + corners[2]) / 2, math.dist(corners[0], corners[2]) / 2
    side = complex(*(corners[1] - corners[0]))
    rows = math.ceil(half_diagonal / (1.5 * radius)) + 2
    _refuse_too_many(rows / 2, radius)
    steps = np.arange(-rows, rows + 1)
    hexagon = radius * np.exp(1j * np.pi * (np.arange(6) / 3 + 1 / 6))
    vicinity = area.buffer(radius * 1.01)
    shapely.prepare([area, vicinity])

    def cells(turn: complex, shift: tuple[float, float]) -> Floats:
        grid = np.add.outer(steps + shift[0], (steps + shift[1]) * np.exp(1j * np.pi / 3)).ravel()
        centres = complex(*middle) + turn * radius * math.sqrt(3) * grid
        rings = centres[shapely.contains_xy(vicinity, centres.real, centres.imag), None] + turn * hexagon
        polygons = shapely.polygons(np.stack([rings.real, rings.imag], axis=2))
        return polygons[shapely.intersects(area, polygons)]

    shifts = np.linspace(0, 1, 4 if rows < 20 else 2 if rows < 100 else 1, endpoint=False)
    turns = side / abs(side) * np.exp(1j * np.pi / 12 * np.arange(4))
    return min((cells(turn, shift) for turn in turns for shift in product(shifts, shifts)), key=len)


def _thin_out(cells: Floats, area: BaseGeometry, radius: float) -> Floats:
    """One point for each cell's share of the area, less those whose share the neighbours can see."""
    shapely.prepare(area)
    shares = np.array([cell if area.contains(cell) else cell.intersection(area) for cell in cells])
    points = np.array([_centre(share) for share in shares])
    sizes = shapely.area(shares)
    kept = sizes > _CRUMB
    for small in np.argsort(sizes)[: np.count_nonzero(sizes < 2 * radius**2)]:
        near = np.flatnonzero(kept & (np.hypot(*(points - points[small]).T) < 2.5 * radius))
        if kept[small] and _hand_over(small, near[near != small], shares, points, radius):
            kept[small] = False
    return points[kept]


def _hand_over(giver: int, neighbours: Floats, shares: Floats, points: Floats, radius: float) -> bool:
    """Deals one point's share out to its neighbours, moving one of them if need be. False if they cannot see it."""
    rest, dealt = shares[giver], {}
    for taker in neighbours:
        disc = shapely.Point(points[taker]).buffer(radius * 0.999)
        dealt[taker], rest = shares[taker].union(rest.intersection(disc)), rest.difference(disc)
    if rest.area > _CRUMB:
        widened = ((taker, share.union(rest)) for taker, share in dealt.items())
        able = [pair for pair in widened if shapely.minimum_bounding_radius(pair[1]) <= radius * 0.999]
        if not able:
            return False
        mover, dealt[mover] = able[0]
        points[mover] = _centre(dealt[mover])
    for taker, share in dealt.items():
        shares[taker] = share.buffer(0)  # sheds the lines and points that touching shapes leave
    return True


def patch(unseen: BaseGeometry, radius: float, keep_out: BaseGeometry) -> Floats:
    """Points for small or ragged ground, one by one."""
    points, barred = [], keep_out.buffer(STAND_OFF)
    pieces = list(shapely.get_parts(unseen))
    while pieces and (piece := max(pieces, key=lambda part: part.area)).area > _CRUMB:
        point = shapely.Point(_centre(piece))
        if point.distance(piece) > radius / 2:
            point = piece.representative_point()
        if barred.intersects(point):
            point = nearest_points(barred.boundary, piece.representative_point())[0]
        disc = point.buffer(radius * ROUNDING)
        if disc.intersection(piece).area > _CRUMB:
            points.append((point.x, point.y))
            pieces = list(shapely.get_parts(shapely.difference(pieces, disc)))
        else:  # too deep in `keep_out` to be seen from outside
            pieces.remove(piece)
    return np.reshape(points, (-1, 2))


def _centre(shape: BaseGeometry) -> tuple[float, float]:
    """Of the smallest circle round the shape."""
    circle = shapely.minimum_bounding_circle(shape)
    return (math.nan, math.nan) if circle.is_empty else circle.centroid.coords[0]
