"""How well lines in each direction follow the likely ground."""

import math

import numpy as np
import shapely

from drpe.geo.search.refining import Density
from drpe.model.problem import Floats

_SAMPLES = 20_000
_RUN = 10  # spacings: about the shortest run that is worth a flight of its own
_SHIFTS = (0.0, 0.25, 0.5, 0.75)  # of a run and of a band, so that no lucky fit counts


class Lateness:
    """The ground is cut into runs of line, which are flown the likeliest first. Along a likely ridge or trail a few
    runs hold most of the weight; across it, every run holds a little.
    """

    def __init__(self, ground: shapely.Polygon, spacing: float, likely: Density) -> None:
        west, south, east, north = ground.bounds
        step = max(spacing / 3, math.sqrt(ground.envelope.area / _SAMPLES))
        grid = np.mgrid[west + step / 2 : east : step, south + step / 2 : north : step].reshape(2, -1).T
        self._points = grid[shapely.contains_xy(ground, *grid.T)]
        self._weights, self._band = likely(self._points), max(spacing, 2 * step)

    def of(self, part: shapely.Polygon, angles: Floats) -> Floats:
        """For each direction, when the person is reached, over the same for the average direction."""
        inside = shapely.contains_xy(part, *self._points.T)
        points, weights = self._points[inside] @ [1, 1j] / self._band, self._weights[inside]
        if not weights.any():
            return np.ones(len(angles))
        late = np.array([sum(_mean_moment(points * np.exp(-1j * a), weights, by) for by in _SHIFTS) for a in angles])
        return late / late.mean()


def _mean_moment(points: np.ndarray, weights: Floats, shift: float) -> float:
    """With the lines along the real axis, one apart."""
    run, band = (np.floor(at - at.min() + shift).astype(int) for at in (points.real / _RUN, points.imag))
    cell = run * (band.max() + 1) + band
    sizes, sums = np.bincount(cell), np.bincount(cell, weights)
    order = np.argsort(-sums / np.maximum(sizes, 1))
    return float(sums[order] @ (np.cumsum(sizes[order]) - sizes[order] / 2))
