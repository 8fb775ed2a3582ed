"""Rings: whether a line is one, and what a self-crossing one encloses. All of it holds across the 180th meridian."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
import shapely

from drpe.readers.feature import Path, Position

_EARTH_RADIUS = 6_371_000
_CLOSING_GAP = 0.02  # of its length: a hand-drawn outline seldom ends exactly where it began
_SLIMMEST = 0.005  # area over squared length; a square has 0.06, a walk out and back almost none


def distance(first: Position, second: Position) -> float:
    """Metres on a sphere: enough to tell near from far."""
    lon1, lat1, lon2, lat2 = map(math.radians, (*first, *second))
    half = math.sin((lat2 - lat1) / 2) ** 2 + math.cos(lat1) * math.cos(lat2) * math.sin((lon2 - lon1) / 2) ** 2
    return 2 * _EARTH_RADIUS * math.asin(math.sqrt(min(abs(half), 1)))


def closed(path: Path) -> Path:
    return path if path[0] == path[-1] else (*path, path[0])


def is_ring(path: Path) -> bool:
    """Whether a line ends about where it began, around some ground."""
    if len(path) < 4:
        return False
    polygon = _polygon((path,))
    if math.dist(*polygon.exterior.coords[0 : len(path) : len(path) - 1]) > _CLOSING_GAP * polygon.length:
        return False
    return bool(shapely.make_valid(polygon).area > _SLIMMEST * polygon.length**2)


def is_sound(rings: tuple[Path, ...]) -> bool:
    return bool(_polygon(rings).is_valid)


def mended(rings: tuple[Path, ...]) -> list[tuple[Path, ...]]:
    """Sound polygons that cover all the ground within any of the rings, but for holes that lie within the first."""
    if is_sound(rings):
        return [rings]
    border, *others = map(_filled, _unwrapped(rings))
    holes = [ring for ring in others if border.covers(ring) and not ring.covers(border)]
    whole = shapely.union_all([border, *others])
    rest = whole.difference(shapely.union_all(holes)) if holes else whole
    return [
        tuple(tuple((math.remainder(x, 360), y) for x, y in ring.coords) for ring in shapely.get_rings(part))
        for part in shapely.get_parts(whole if rest.is_empty else rest)
        if part.area > 0
    ]


def spanning(path: Path) -> Path:
    """With an edge that runs right round the Earth split up, since its ends would pass for one place."""
    west, east = min(path)[0], max(path)[0]
    if west > -180 or east < 180 or any(abs(lon) < 180 for lon, _ in path):
        return path
    split = [path[0]]
    for (lon, lat), end in pairwise(path):
        split += [*((lon * share, lat) for share in (0.5, 0, -0.5) if lon != end[0]), end]
    return tuple(split)


def containment(rings: Sequence[Path]) -> Callable[[Position], bool]:
    """A test of whether any of the rings encloses a position."""
    tree = shapely.STRtree([_polygon((ring,)) for ring in rings])
    return lambda at: bool(
        tree.query(shapely.points([(at[0] + turn, at[1]) for turn in (-360, 0, 360)]), "within").size
    )


def _filled(ring: np.ndarray) -> shapely.Geometry:
    lines = shapely.node(shapely.linestrings(np.vstack([ring, ring[:1]])))
    return shapely.union_all(shapely.get_parts(shapely.polygonize([lines])))


def _polygon(rings: tuple[Path, ...]) -> shapely.Polygon:
    border, *holes = _unwrapped(rings)
    return shapely.Polygon(border, holes) if holes else shapely.polygons(border)


def _unwrapped(rings: tuple[Path, ...]) -> list[np.ndarray]:
    arrays = [np.array(ring, float) for ring in rings]
    for array in arrays:
        lon = array[:, 0]
        if lon.max() - lon.min() > 180:
            lon += 360 * np.round((np.unwrap(lon, period=360) - lon) / 360)  # exact, so the ring stays closed
        if array is not arrays[0]:
            lon -= 360 * round((lon[0] - arrays[0][:, 0].mean()) / 360)
    return arrays
