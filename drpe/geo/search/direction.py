"""Which way the lines run: the direction that is quickest, and another one for a part where that pays."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.affinity import scale
from shapely.ops import split

from drpe.geo.air.flying import Flying
from drpe.geo.search.footprints import pieces_of
from drpe.geo.search.lateness import Lateness
from drpe.geo.search.refining import Density
from drpe.geo.search.strips import strips
from drpe.geo.terrain import elevations
from drpe.model.physics import airframe, slope_cost, wind_vector
from drpe.model.problem import Floats

_ANGLES = np.radians(np.arange(0, 180, 5))
_EDGES_TRIED = 6  # the longest; lines along an edge waste nothing beside it
_LAID_OUT = 3  # of the best estimates
_SAMPLES = 1200  # of the ground, for its slopes and its distance from the trails
_SLOPE_BASE = 30.0  # metres
_CORNERS_TRIED = 6  # the sharpest inward ones, where a part can be cut off
_MOST_CUTS = 3  # one within another
_WORTH_A_CUT = 0.985


class _Laid(NamedTuple):
    seconds: float
    lines: Floats


class Director:
    """Estimates the time for lines in each direction: the flight in wind and over slopes, the turns, and the way from
    the trails to the lines and back at every swap.
    """

    def __init__(
        self, ground: shapely.Polygon, spacing: float, flying: Flying, stops: Floats, likely: Density | None = None
    ) -> None:
        """`stops` are points at which the rover can meet the drone. With `likely`, that ground is to come first."""
        self._spacing, self._range, self._craft = spacing, flying.drone.range, airframe(flying.drone)
        calm_enough = min(flying.wind.speed, 0.9 * flying.drone.speed)
        self._wind = wind_vector(calm_enough, flying.wind.from_direction)
        self._cell = max(spacing / 2, math.sqrt(ground.envelope.area / _SAMPLES))
        west, south, east, north = ground.bounds
        grid = np.mgrid[west + self._cell / 2 : east : self._cell, south + self._cell / 2 : north : self._cell]
        self._samples = grid.reshape(2, -1).T
        self._remoteness = KDTree(stops).query(self._samples)[0] if len(stops) else np.zeros(len(self._samples))
        self._lateness = Lateness(ground, spacing, likely) if likely else None
        self._gradient = np.zeros_like(self._samples)
        if flying.terrain:
            shifts = np.array([(1, 0), (-1, 0), (0, 1), (0, -1)]) * _SLOPE_BASE
            z = [elevations(flying.terrain, flying.frame.to_lonlat(self._samples + shift)) for shift in shifts]
            self._gradient = np.nan_to_num(np.c_[z[0] - z[1], z[2] - z[3]]) / (2 * _SLOPE_BASE)

    def lines(self, ground: shapely.Polygon) -> Floats:
        return self._divided(ground, _MOST_CUTS).lines

    def _divided(self, ground: shapely.Polygon, cuts: int) -> _Laid:
        whole = self._laid(ground)
        ways = list(_cuts(ground, self._spacing)) if cuts else []
        if not ways:
            return whole
        parts = min(ways, key=lambda parts: sum(self._estimates(part)[1].min() for part in parts))
        laid = [self._divided(part, cuts - 1) for part in parts]
        divided = _Laid(sum(each.seconds for each in laid), np.concatenate([each.lines for each in laid]))
        return divided if divided.seconds < _WORTH_A_CUT * whole.seconds else whole

    def _laid(self, ground: shapely.Polygon) -> _Laid:
        angles, seconds = self._estimates(ground)
        late = self._lateness.of(ground, angles) if self._lateness else np.ones(len(angles))
        best, options = np.argsort(seconds * late)[:_LAID_OUT], []
        for angle, pace, factor in zip(angles[best], self._paces(ground, angles[best]), late[best], strict=True):
            lines = strips(ground, angle, self._spacing)
            metres = np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1).sum()
            options.append(_Laid((metres * pace + len(lines) * self._turn_time) * factor, lines))
        return min(options, key=lambda option: option.seconds)

    def _estimates(self, ground: shapely.Polygon) -> tuple[Floats, Floats]:
        """Without laying lines: each crosses the border twice, and overshoots it by half of its slant."""
        edges = np.concatenate([np.diff(np.array(ring.coords) @ [1, 1j]) for ring in shapely.get_rings(ground)])
        angles = np.r_[np.angle(edges[np.argsort(-np.abs(edges))[:_EDGES_TRIED]]) % math.pi, _ANGLES]
        turned = np.exp(-1j * angles)[:, None] * edges
        count = np.abs(turned.imag).sum(axis=1) / (2 * self._spacing)
        overshoot = np.sum(np.abs(turned.real), axis=1, where=np.abs(turned.imag) > 0.1 * self._spacing) / 2
        return angles, (ground.area / self._spacing + overshoot) * self._paces(ground, angles) + count * self._turn_time

    def _paces(self, ground: shapely.Polygon, angles: Floats) -> Floats:
        """Seconds for a metre of line, which is flown as often one way as the other."""
        craft, inside = self._craft, shapely.contains_xy(ground, *self._samples.T)
        east, north = np.cos(angles), np.sin(angles)
        rise = self._gradient[inside] @ [east, north] if inside.any() else np.zeros((1, len(angles)))
        pace = np.zeros(len(angles))
        for sign in 1, -1:
            headings = zip(sign * east, sign * north, strict=True)
            level = [slope_cost(craft, self._wind, x, y, 0.0)[0] for x, y in headings]
            sloping = np.maximum(sign * rise / craft.climb_speed, -sign * rise / craft.descent_speed)
            pace += np.maximum(level, sloping).mean(axis=0) / 2
        return pace * (1 + 2 * self._approaches(inside, angles) / self._range)

    def _approaches(self, inside: np.ndarray, angles: Floats) -> Floats:
        """How near the average line comes to the trails."""
        if not inside.any():
            return np.zeros(len(angles))
        bands = (self._samples[inside] @ [-np.sin(angles), np.cos(angles)] // self._cell).astype(int)
        bands -= bands.min(axis=0)
        nearest, direction = np.full((bands.max() + 1, len(angles)), np.inf), np.arange(len(angles))
        np.minimum.at(nearest, (bands, direction), self._remoteness[inside, None])
        return nearest[bands, direction].mean(axis=0)

    @property
    def _turn_time(self) -> float:
        speed = self._craft.speed
        return self._spacing / speed + 2 * speed / self._craft.acceleration


def _cuts(ground: shapely.Polygon, spacing: float) -> Iterator[list[shapely.Polygon]]:
    """Ways to part the ground, by drawing on an edge that ends at an inward corner."""
    border = np.array(shapely.orient_polygons(ground.simplify(spacing)).exterior.coords)[:-1] @ [1, 1j]
    arriving, leaving = border - np.roll(border, 1), np.roll(border, -1) - border
    bends = np.angle(leaving / arriving)
    for corner in np.argsort(bends)[: min(_CORNERS_TRIED, np.count_nonzero(bends < -0.3))]:
        for heading in arriving[corner], -leaving[corner]:
            ends = border[corner] + np.array([-0.01, ground.length]) * heading / abs(heading)
            chords = shapely.get_parts(shapely.LineString(np.c_[ends.real, ends.imag]) & ground)
            across = [chord for chord in chords if chord.length > spacing]
            if across:
                chord = min(across, key=shapely.Point(ends[0].real, ends[0].imag).distance)
                parts = pieces_of(split(ground, scale(chord, 1.001, 1.001)))
                if len(parts) > 1:
                    yield parts
