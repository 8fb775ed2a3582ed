"""Rings: whether a line is one, and what a self-crossing one encloses. All of it holds across the 180th meridian."""

import math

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
    """Sound polygons that cover all the ground within a border: several, if it crosses itself."""
    if is_sound(rings):
        return [rings]
    valid = shapely.make_valid(_polygon(rings), method="structure", keep_collapsed=False)
    return [
        tuple(tuple((math.remainder(x, 360), y) for x, y in ring.coords) for ring in shapely.get_rings(part))
        for part in shapely.get_parts(valid)
        if part.area > 0
    ]


def _polygon(rings: tuple[Path, ...]) -> shapely.Polygon:
    border, *holes = arrays = [np.array(ring) for ring in rings]
    origin = border[0, 0]
    for array in arrays:
        array[:, 0] -= 360 * np.round((array[:, 0] - origin) / 360)
    return shapely.Polygon(border, holes)
