"""Probability that is spread evenly over a shape."""

import math
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from drpe.model.problem import Floats

# No line or row of photo points is likely to run this way, so each gets its fair share of the samples.
_SLANT = math.atan(2 / (1 + math.sqrt(5)))
_TURN = np.array([[math.cos(_SLANT), -math.sin(_SLANT)], [math.sin(_SLANT), math.cos(_SLANT)]])
_FEWEST_SAMPLES = 400
_MOST_ROWS = 20_000


class Patch(NamedTuple):
    shape: BaseGeometry
    weight: float

    def density(self, points: Floats) -> Floats:
        """Weight in a square metre."""
        shapely.prepare(self.shape)
        return shapely.contains_xy(self.shape, *points.T) * (self.weight / self.shape.area)

    def samples(self, within: BaseGeometry, step: float) -> tuple[Floats, Floats]:
        """Points about `step` apart, and their weights, which add up to that of the part within."""
        part = self.shape if within.covers(self.shape) else self.shape & within
        if not part.area:
            return np.empty((0, 2)), np.empty(0)
        points = _lattice(part, min(step, math.sqrt(part.area / _FEWEST_SAMPLES)))
        return points, np.full(len(points), self.weight * part.area / self.shape.area / len(points))


def _lattice(shape: BaseGeometry, step: float) -> Floats:
    """Row by row between the border's crossings, so that a long thin shape costs no more than its area."""
    rings = shapely.get_rings(shapely.get_parts(shapely.get_parts(shape)))
    corners, ring = shapely.get_coordinates(rings, return_index=True)
    step = max(step, float(np.ptp(corners, axis=0).max()) / _MOST_ROWS)
    corners, edges = corners @ _TURN / step, ring[1:] == ring[:-1]
    (x0, y0), (x1, y1) = corners[:-1][edges].T, corners[1:][edges].T
    edge, y = _whole_numbers(np.minimum(y0, y1), np.maximum(y0, y1))
    x = x0[edge] + (y - y0[edge]) * (x1 - x0)[edge] / (y1 - y0)[edge]
    order = np.lexsort((x, y))
    run, x = _whole_numbers(x[order[::2]], x[order[1::2]])
    points = np.c_[x, y[order[::2]][run]] * step @ _TURN.T
    return points if len(points) else shapely.get_coordinates(shape.representative_point())


def _whole_numbers(low: Floats, high: Floats) -> tuple[np.ndarray, Floats]:
    """Those in each half-open range, each beside the index of its range."""
    counts = (np.ceil(high) - np.ceil(low)).astype(int)
    owner = np.repeat(np.arange(len(low)), counts)
    return owner, np.ceil(low)[owner] + np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]
