"""All that the air side needs of a scenario: who flies, by which rules, through what and over what."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from drpe.geo.air.zones import Airspace
from drpe.geo.projection import LocalFrame
from drpe.geo.terrain import elevations
from drpe.model.conditions import FlightRules, Wind
from drpe.model.drone import Drone
from drpe.model.features import ElevationGrid
from drpe.model.problem import Bools, Floats


@dataclass(frozen=True, eq=False)
class Flying:
    drone: Drone
    wind: Wind
    rules: FlightRules
    terrain: tuple[ElevationGrid, ...]
    airspace: Airspace
    frame: LocalFrame

    @property
    def reach(self) -> float:
        """How far from an RL the drone can fly out and back, across the wind, which is its best case."""
        slowed = np.sqrt(max(0.01, 1 - (self.wind.speed / self.drone.speed) ** 2))
        return min(self.drone.range / 2 * slowed, self.rules.radio_range or np.inf)

    @cached_property
    def margins(self) -> BaseGeometry:
        """The zones with exactly their margin. The airspace's `keep_out` is a little larger, to save corners."""
        return shapely.union_all([zone.buffer(self.rules.zone_margin) for _, zone in self.airspace.zones])

    def barred(self, points: Floats) -> Bools:
        """In a zone or its margin."""
        return shapely.intersects_xy(self.airspace.keep_out, *points.T)

    def advice_at(self, points: Floats) -> str:
        """Sentences, each after a space, on the zones over these points that might not have to block."""
        places, margin = shapely.multipoints(points), self.rules.zone_margin
        over = dict.fromkeys(name for name, zone in self.airspace.zones if zone.distance(places) <= margin)
        return "".join(f" {name!r}: {self.airspace.advice[name]}" for name in over if name in self.airspace.advice)

    def can_land(self, points: Floats) -> Bools:
        """Outside the zones; and on the terrain, unless that misses them all, which is an error for later."""
        free = ~shapely.intersects_xy(self.airspace.keep_out.buffer(0.1), *points.T)
        if not self.terrain:
            return free
        margins = [(-30, -30), (-30, 30), (30, -30), (30, 30)]
        heights = [elevations(self.terrain, self.frame.to_lonlat(points + shift)) for shift in margins]
        known = np.isfinite(heights).all(axis=0)
        return free & known if (free & known).any() else free
