"""The height of the ground, from any number of rasters in any CRS."""

from collections.abc import Callable, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.ndimage import map_coordinates, maximum_filter

from drpe.geo.projection import LocalFrame
from drpe.geo.rasters import to_cells
from drpe.geo.smooth import over_grid
from drpe.model.features import ElevationGrid
from drpe.model.problem import Floats

_SAME_CELL = 1e-7  # of a cell; about what a projection is out by itself


def elevations(grids: Sequence[ElevationGrid], positions: ArrayLike) -> Floats:
    """At rows of longitude and latitude, between the cells' centres. The first grid that knows counts; NaN if none."""
    return _sample(_located(grids, positions), None)[0]


def highest_elevations(grids: Sequence[ElevationGrid], positions: ArrayLike, within: float = 0.0) -> Floats:
    """The same, but never below the cell itself, nor below any finer cell within that many metres."""
    return _sample(_located(grids, positions), within)[1]


def elevations_over(grids: Sequence[ElevationGrid], frame: LocalFrame, x: Floats, y: Floats, within: float) -> Floats:
    """[both of the above, row, column], over evenly spaced metres east and north."""

    def located(grid: ElevationGrid) -> Floats:
        return over_grid(lambda points: _cell_coordinates(grid, frame.to_lonlat(points)), x, y, _SAME_CELL)

    def position(index: int) -> Floats:
        return frame.to_lonlat([x[index % len(x)], y[index // len(x)]])[0]

    return _sample(_Located([(grid, located(grid)) for grid in grids], len(x) * len(y), position), within).reshape(
        2, len(y), len(x)
    )


def _cell_coordinates(grid: ElevationGrid, positions: Floats) -> Floats:
    """The rows and the columns, as fractions; the first cell's centre is at 0, 0."""
    return to_cells(grid, positions)[::-1] - 0.5


class _Located(NamedTuple):
    cells: list[tuple[ElevationGrid, Floats]]
    size: int
    position: Callable[[int], Floats]


def _located(grids: Sequence[ElevationGrid], positions: ArrayLike) -> _Located:
    lonlat = np.reshape(np.asarray(positions, float), (-1, 2))
    return _Located([(grid, _cell_coordinates(grid, lonlat)) for grid in grids], len(lonlat), lambda k: lonlat[k])


def _sample(located: _Located, within: float | None) -> Floats:
    """The elevations, and the highest ones unless `within` is None."""
    found, unknown = np.full((2, located.size), np.nan), np.ones(located.size, bool)
    # A raster's outer half cell can only be extrapolated, so an overlapping tile that has neighbours there comes first.
    for rim, (grid, cells) in product((0.0, 0.5), located.cells):
        if not unknown.any():
            break
        last = np.reshape(grid.shape, (2, 1)) - 1
        inside = np.flatnonzero(unknown & ((cells >= -rim) & (cells <= last + rim)).all(axis=0))
        if not len(inside):
            continue
        at = cells if len(inside) == located.size else cells[:, inside]
        own, between = (map_coordinates(grid.heights, at, float, order, "nearest") for order in (0, 1))
        found[0, inside] = heights = np.where(np.isnan(between), own, between)
        unknown[inside] = np.isnan(heights)
        if within is not None:
            peaks = _peaks(grid, located.position(inside[0]), within) if within else None
            highest = own if peaks is None else map_coordinates(peaks, at, float, 0, "nearest")
            found[1, inside] = np.maximum(heights, highest)
    return found


def _peaks(grid: ElevationGrid, position: Floats, within: float) -> np.ndarray | None:
    """Each cell raised to the highest within that distance, or None where cells are larger than it."""
    metre = 1 / 111_000
    probes = position + np.array([[0, 0], [metre / np.cos(np.radians(position[1])), 0], [0, metre]])
    cells_per_metre = np.abs(np.diff(_cell_coordinates(grid, probes))).max()
    spread = int(within * cells_per_metre + 0.5)
    return maximum_filter(np.nan_to_num(grid.heights, nan=-np.inf), 2 * spread + 1) if spread else None
