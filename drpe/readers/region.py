"""The piece of the Earth round a mission, to which large files and downloads are cut."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from drpe.model.problem import Bools, Floats
from drpe.model.scenario import Scenario

TRAIL_MARGIN = 2000.0  # metres round the mission: room for meeting points, and for the ways between them

_METRES_PER_DEGREE = 111_000


def terrain_margin(scenario: Scenario) -> float:
    """Room for the trails and for all that the camera sees, and for detours beyond those."""
    return max(TRAIL_MARGIN, scenario.sight.half_swath) + 1500


@dataclass(frozen=True)
class Region:
    """A box in degrees. Across the 180th meridian, `east` is more than 180."""

    west: float
    south: float
    east: float
    north: float

    @classmethod
    def round(cls, scenario: Scenario, margin: float) -> Self | None:
        """None while the mission has no places, areas or search lines."""
        positions = [place.position for place in scenario.destinations + scenario.rls]
        positions += [corner for area in scenario.areas for corner in area.rings[0]]
        positions += [point for line in scenario.search_lines for point in line.points]
        widest = max((line.width or scenario.line_width for line in scenario.search_lines), default=0.0)
        if not positions:
            return None
        positions += [end for team in scenario.teams for end in (team.start, team.target) if end]
        lon, lat = np.transpose(positions)
        lon = lon[0] + (lon - lon[0] + 180) % 360 - 180
        return cls(float(lon.min()), float(lat.min()), float(lon.max()), float(lat.max())).grown(margin + widest / 2)

    def grown(self, margin: float) -> Self:
        up = margin / _METRES_PER_DEGREE
        across = up / max(0.02, math.cos(math.radians(max(self.north, -self.south))))
        west = (self.west - across + 180) % 360 - 180
        east = west + self.east - self.west + 2 * across
        return type(self)(west, max(-90.0, self.south - up), east, min(90.0, self.north + up))

    @property
    def centre(self) -> tuple[float, float]:
        return ((self.west + self.east) / 2 + 180) % 360 - 180, (self.south + self.north) / 2

    @property
    def size(self) -> tuple[float, float]:
        """Metres from west to east, and from south to north."""
        width = (self.east - self.west) * math.cos(math.radians(self.centre[1]))
        return width * _METRES_PER_DEGREE, (self.north - self.south) * _METRES_PER_DEGREE

    @property
    def whereabouts(self) -> str:
        lon, lat = self.centre
        return f"at about latitude {lat:.2f}, longitude {lon:.2f}"

    def holds(self, lon: ArrayLike, lat: ArrayLike) -> Bools:
        eastwards, lat = np.subtract(lon, self.west) % 360, np.asarray(lat)
        return (eastwards <= self.east - self.west) & (lat >= self.south) & (lat <= self.north)

    def lattice(self) -> Floats:
        """Longitudes and latitudes all over it, since its sides bend in another projection."""
        return np.reshape(
            np.meshgrid(np.linspace(self.west, self.east, 5), np.linspace(self.south, self.north, 5)), (2, -1)
        )
