"""The terrain as the drone must clear it: a square raster in the local frame that is nowhere below the ground."""

import math
from typing import NamedTuple

import numpy as np
import shapely
from scipy.ndimage import correlate1d, maximum_filter
from shapely.geometry.base import BaseGeometry

from drpe.errors import InputError
from drpe.geo.air.flying import Flying
from drpe.geo.air.zones import DETOUR_ROOM
from drpe.geo.terrain import elevations_over
from drpe.model.problem import Bools, Floats

_FINEST_CELL = 10.0  # metres
_MOST_CELLS = 1500  # along a side
_LIFT = 4.0  # waypoints stand this far above the least altitude, so that one straight leg spans small bumps


class Relief(NamedTuple):
    floor: Floats  # [row, column]: the least altitude at which to fly there; NaN where the ground is unknown
    west: float
    south: float
    cell: float
    lift: float

    def altitudes(self, points: Floats) -> Floats:
        """At which the drone passes these points."""
        columns, rows = np.round((points - (self.west, self.south)) / self.cell).astype(int).T
        inside = (rows >= 0) & (rows < self.floor.shape[0]) & (columns >= 0) & (columns < self.floor.shape[1])
        return np.where(inside, self.floor[rows * inside, columns * inside], np.nan) + self.lift

    def within(self, shape: BaseGeometry) -> Floats:
        """Rows of x, y and the floor, for every cell that a path within the convex shape can be sampled at."""
        rows, columns = self.floor.shape
        x, y = self.west + self.cell * np.arange(columns), self.south + self.cell * np.arange(rows)
        row, column = np.nonzero(_cells_in(shape.buffer(self.cell), x, y) & np.isfinite(self.floor))
        return np.c_[x[column], y[row], self.floor[row, column]]


def survey(flying: Flying, places: Floats, beside: float) -> Relief:
    """The floor also answers for the ground `beside` metres around. Ground between the places must be known."""
    room = max(DETOUR_ROOM if flying.airspace.zones else 0.0, beside)
    cell = max(_FINEST_CELL, (np.ptp(places, axis=0).max() + 2 * room) / _MOST_CELLS)
    (west, south), (east, north) = places.min(axis=0) - room - 2 * cell, places.max(axis=0) + room + 2 * cell
    axes = np.arange(west, east + cell, cell), np.arange(south, north + cell, cell)
    between, ground = elevations_over(flying.terrain, flying.frame, *axes, within=cell)

    overflown = _cells_in(shapely.multipoints(places).convex_hull.buffer(cell), *axes)
    if (missing := overflown & np.isnan(ground)).any():
        row, column = np.argwhere(missing)[0]
        lon, lat = flying.frame.to_lonlat([axes[0][column], axes[1][row]])[0]
        names = ", ".join(dict.fromkeys(grid.name for grid in flying.terrain))
        raise InputError(
            f"The terrain ({names}) has no elevation for {missing.sum() / overflown.sum():.1%} of the ground that the "
            f"drone may cross, as at latitude {lat:.5f}, longitude {lon:.5f}. Add the tile that holds it, use a "
            "void-filled one, or plan without terrain."
        )
    ground = np.maximum(ground, _with_crests(between))
    # Legs are sampled a cell apart, and each sample has to answer for the way to the next.
    window = max(5, 2 * math.ceil(beside / cell) + 3)
    highest = np.where(np.isnan(ground), np.nan, maximum_filter(np.nan_to_num(ground, nan=-np.inf), window))
    top = highest[overflown].max()
    if flying.rules.altitude == "constant":
        highest = np.maximum(highest, top)
    lift = min(_LIFT, top - highest[overflown].min())
    floor = highest + flying.drone.height
    return Relief(floor, float(west), float(south), float(cell), float(lift))


def _cells_in(convex: BaseGeometry, x: Floats, y: Floats) -> Bools:
    """[row, column]. Each row meets a convex shape in one piece."""
    rows = shapely.linestrings(np.stack(np.broadcast_arrays([x[0], x[-1]], y[:, None]), axis=2))
    west, _, east, _ = shapely.bounds(shapely.intersection(rows, convex)).T
    return (x >= west[:, None]) & (x <= east[:, None])


def _with_crests(ground: Floats) -> Floats:
    """A crest between two samples stands above them by up to half of the bend that it makes in their row."""
    bends = (correlate1d(ground, [-1, 2, -1], axis, mode="nearest") for axis in (0, 1))
    return ground + sum(np.fmax(bend, 0) for bend in bends) / 2
