"""Whether a zone begins safely above the highest that the drone can fly."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from drpe.geo.projection import LocalFrame
from drpe.geo.terrain import elevations, highest_elevations
from drpe.model.features import ElevationGrid, Zone
from drpe.model.problem import Floats
from drpe.model.wording import length

CLEARANCE = 15.0  # metres kept below a floor, for the errors of altimeter and terrain
_LIFT = 4.5  # metres by which a path over terrain may stand above its least altitude
_FINEST_STEP, _MOST_STEPS = 10.0, 300
_SUMMITS = (  # west, south, east, north, and the highest ground in between
    (-11, 49.5, 2, 61, 1350),  # Britain and Ireland
    (-98, 25, -52, 60, 2050),  # eastern North America
    (112, -44, 154, -11, 2250),  # Australia
    (-11, 48, 60, 72, 2700),  # Europe north of the Alps
    (-125, 25, -52, 49, 4450),  # the contiguous United States
    (-25, 35, 40, 72, 4850),  # Europe
)
_EVEREST = 8850


def floor_of(zone: Zone) -> str:
    return f"{zone.floor:,.0f} m above {'sea level' if zone.floor_above == 'sea' else 'the ground'}"


class Heights:
    """Of any flight within `arena`. A failsafe returns at its sortie's top, so one hill sets the height everywhere."""

    def __init__(self, height: float, terrain: Sequence[ElevationGrid], frame: LocalFrame, arena: BaseGeometry) -> None:
        self._height, self._terrain, self._frame, self._arena = height, terrain, frame, arena
        west, south, east, north = arena.bounds
        self._step = max(_FINEST_STEP, max(east - west, north - south) / _MOST_STEPS)

    def conflict(self, zone: Zone, shape: BaseGeometry, margin: float) -> str | None:
        """Why the drone cannot be trusted to stay below the zone; None if it can."""
        height, begins = self._height, f"It begins {floor_of(zone)}"
        if zone.floor_above == "ground" and zone.floor < height + CLEARANCE:
            return f"{begins}, which is not {length(CLEARANCE)} above the flying height of {length(height)}."
        if not self._terrain or np.isnan(self._top):
            if zone.floor_above == "ground" or zone.floor >= self._summit + height + _LIFT + CLEARANCE:
                return None
            return f"{begins}. Load terrain to show whether the drone stays below it."
        floor = zone.floor + (self._lowest_under(shape, margin) if zone.floor_above == "ground" else 0)
        if floor >= self._top + CLEARANCE:
            return None
        lowest = f", which comes down to {floor:,.0f} m above sea level" if zone.floor_above == "ground" else ""
        return f"{begins}{lowest}, and a sortie or its failsafe return may climb to {self._top:,.0f} m."

    @cached_property
    def _samples(self) -> Floats:
        around = self._arena.buffer(3 * self._step)  # the planned altitude answers for the ground beside the path too
        west, south, east, north = around.bounds
        x, y = np.meshgrid(np.arange(west, east, self._step), np.arange(south, north, self._step))
        return np.c_[x.ravel(), y.ravel()][shapely.intersects_xy(around, x, y).ravel()]

    @cached_property
    def _top(self) -> float:
        """Above sea level; NaN if the terrain misses the arena."""
        peaks = highest_elevations(self._terrain, self._frame.to_lonlat(self._samples), within=self._step)
        return float(np.fmax.reduce(peaks)) + self._height + _LIFT

    @cached_property
    def _ground(self) -> Floats:
        return elevations(self._terrain, self._frame.to_lonlat(self._samples))

    def _lowest_under(self, shape: BaseGeometry, margin: float) -> float:
        near = shape.buffer(margin + self._step, quad_segs=2)
        under = self._ground[shapely.intersects_xy(near, *self._samples.T)]
        return float(np.fmin.reduce(under if np.isfinite(under).any() else self._ground))

    @cached_property
    def _summit(self) -> float:
        """The highest that the ground can be, where no terrain tells."""
        corners = shapely.multipoints(self._frame.to_lonlat(shapely.get_coordinates(self._arena)))
        return min((top for *bounds, top in _SUMMITS if shapely.box(*bounds).covers(corners)), default=_EVEREST)
