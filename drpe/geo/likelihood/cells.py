"""A probability raster in any CRS, as it lies in the local frame."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from drpe.geo.projection import LocalFrame
from drpe.geo.rasters import from_cells, to_cells
from drpe.model.likelihood import ProbabilityRaster
from drpe.model.problem import Floats

_GOLDEN = (math.sqrt(5) - 1) / 2
_PROBE = 10.0  # metres


@dataclass(frozen=True)
class Cells:
    raster: ProbabilityRaster
    frame: LocalFrame
    weight: float  # of the whole raster, with what was cropped away

    def density(self, points: Floats) -> Floats:
        """Weight in a square metre."""
        at = self._cells_at(points)
        inside = np.all((at >= 0) & (at < self.raster.shape[::-1]), axis=1)
        density = np.zeros(len(points))
        if inside.any():
            column, row = at[inside].astype(int).T
            density[inside] = self.raster.cells[row, column] * self._scale / self._cell_area(points[inside][0])
        return density

    def samples(self, within: BaseGeometry, step: float) -> tuple[Floats, Floats]:
        """Points about `step` apart or closer, and their weights, for the cells that reach into that shape."""
        if within.is_empty:
            return np.empty((0, 2)), np.empty(0)
        side = math.sqrt(self._cell_area(shapely.get_coordinates(within)[0]))
        corners, weights, size = self._filled_cells(within)
        while len(weights):  # a large cell is quartered, and only its parts that are near are kept
            middles = self._metres_at(corners + size / 2)
            across, down = (self._metres_at(corners + size * np.array(end)) - middles for end in ((1, 0.5), (0.5, 1)))
            reach = np.nanmax(np.hypot(*across.T) + np.hypot(*down.T), initial=0)
            shapely.prepare(vicinity := within.buffer(reach, join_style="mitre"))
            near = shapely.contains_xy(vicinity, *middles.T)
            if side * size <= 16 * step:
                offsets = _scattered(math.ceil((side * size / step) ** 2))
                points = middles[near, None] + offsets[:, :1] * across[near, None] + offsets[:, 1:] * down[near, None]
                return points.reshape(-1, 2), np.repeat(weights[near] / len(offsets), len(offsets))
            size /= 2
            corners = (corners[near, None] + size * np.array([(0, 0), (0, 1), (1, 0), (1, 1)])).reshape(-1, 2)
            weights = np.repeat(weights[near] / 4, 4)
        return np.empty((0, 2)), np.empty(0)

    def _filled_cells(self, within: BaseGeometry) -> tuple[Floats, Floats, float]:
        """The first corner and the weight of each in the box round that shape, and their size in cells."""
        box = self._cells_at(shapely.get_coordinates(within.envelope.segmentize(within.envelope.length / 64)))
        if not np.isfinite(box).all():
            return np.empty((0, 2)), np.empty(0), 1.0
        ends = np.clip([box.min(axis=0) - 1, box.max(axis=0) + 2], 0, self.raster.shape[::-1])
        (left, top), (right, bottom) = ends.astype(int)
        window = self.raster.cells[top:bottom, left:right]
        row, column = np.nonzero(window)
        return np.c_[column + left, row + top].astype(float), window[row, column].astype(float) * self._scale, 1.0

    @cached_property
    def _scale(self) -> float:
        return self.weight / (float(self.raster.cells.sum(dtype=float)) + self.raster.beyond)

    def _cells_at(self, points: Floats) -> Floats:
        return to_cells(self.raster, self.frame.to_lonlat(points)).T

    def _metres_at(self, cells: Floats) -> Floats:
        return self.frame.to_metres(from_cells(self.raster, cells))

    def _cell_area(self, point: Floats) -> float:
        here, *beside = self._cells_at(point + np.array([(0, 0), (_PROBE, 0), (0, _PROBE)]))
        with np.errstate(invalid="ignore", divide="ignore"):
            return float(_PROBE**2 / np.abs(np.linalg.det(np.array(beside) - here)))


def _scattered(count: int) -> Floats:
    """Evenly over the square from -1 to 1, and no two in a row or a column."""
    steps = np.arange(count) - (count - 1) / 2
    return np.c_[2 * steps / count, (2 * _GOLDEN * steps + 1) % 2 - 1]
