"""Circles, arcs and strips as rings of corners. Their straight edges never cut into the true shape."""

import math

import numpy as np
import shapely
from pyproj import Geod

from drpe.readers.feature import Path, Position

EARTH = Geod(ellps="WGS84")
LARGEST_RADIUS = 2_000_000.0  # metres
_WIDEST_STEP = 10.0  # degrees round the centre
_BULGE = 10.0  # metres that a corner may stand outside a large circle
_STRIP = 5e-5  # degrees, about 5 m


def circle(centre: Position, radius: float) -> Path:
    ring = _corners(centre, 0, 360, radius, radius, outside=True)
    return (*ring, ring[0])


def arc(centre: Position, bearing: float, sweep: float, radii: tuple[float, float], *, outside: bool) -> Path:
    """From the bearing, clockwise if `sweep` is positive. Its edges stay `outside` the curve, or else inside it."""
    first, last = EARTH.fwd(*centre, bearing, radii[0])[:2], EARTH.fwd(*centre, bearing + sweep, radii[1])[:2]
    return (first, *_corners(centre, bearing, sweep, *radii, outside=outside), last)


def ellipse(centre: Position, major: float, minor: float, bearing: float) -> Path:
    """`major` and `minor` are half its axes, and the bearing is that of the first."""
    count = _steps(360, max(major, minor))
    turns = np.linspace(0, 2 * np.pi, count, endpoint=False)
    offsets = (major * np.cos(turns) + 1j * minor * np.sin(turns)) / math.cos(math.pi / count)
    ring = _from(centre, bearing + np.degrees(np.angle(offsets)), np.abs(offsets))
    return (*ring, ring[0])


def strip(path: Path) -> Path:
    """A narrow outline along a line, or round a single position."""
    lon, lat = np.transpose((*path, path[-1]))
    border = shapely.linestrings(np.unwrap(lon, period=360), lat).buffer(_STRIP, quad_segs=1).exterior
    return tuple((math.remainder(x, 360), min(max(y, -90), 90)) for x, y in border.coords)


def is_circle(path: Path) -> bool:
    if len(path) < 13:
        return False
    lon, lat = np.transpose(path[:-1])
    lon = np.unwrap(lon, period=360)
    radii = EARTH.inv(np.full(len(lon), lon.mean()), np.full(len(lat), lat.mean()), lon, lat)[2]
    return bool(np.ptp(radii) < 0.03 * radii.mean())


def _steps(sweep: float, radius: float) -> int:
    step = min(_WIDEST_STEP, 2 * math.degrees(math.acos(radius / (radius + _BULGE))))
    return max(1, math.ceil(abs(sweep) / step))


def _corners(centre: Position, bearing: float, sweep: float, first: float, last: float, *, outside: bool) -> Path:
    count = _steps(sweep, max(first, last))
    shares = (np.arange(count) + 0.5) / count
    stretch = 1 / math.cos(math.radians(sweep / count / 2)) if outside else 1
    return _from(centre, bearing + sweep * shares, (first + (last - first) * shares) * stretch)


def _from(centre: Position, bearings: np.ndarray, distances: np.ndarray) -> Path:
    lon, lat, _ = EARTH.fwd(np.full(len(bearings), centre[0]), np.full(len(bearings), centre[1]), bearings, distances)
    return tuple(zip(np.round(lon, 7).tolist(), np.round(lat, 7).tolist(), strict=True))
