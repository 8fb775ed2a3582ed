"""The one place where degrees become metres."""

from collections.abc import Iterable
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from pyproj import Proj

from drpe.model.features import Place
from drpe.model.problem import Floats


class LocalFrame:
    """Metres east and north of a centre. Distances are true within 0.1% up to 400 km from it."""

    def __init__(self, lon: float, lat: float) -> None:
        self.centre = lon, lat
        self._projection = Proj(proj="sterea", lon_0=lon, lat_0=lat, ellps="WGS84")

    @classmethod
    def around(cls, positions: ArrayLike) -> Self:
        """Centred on the mean direction of the positions, which also holds across the 180th meridian."""
        lon, lat = np.radians(np.reshape(np.asarray(positions, float), (-1, 2))).T
        x, y, z = np.mean([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], axis=1)
        return cls(float(np.degrees(np.arctan2(y, x))), float(np.degrees(np.arctan2(z, np.hypot(x, y)))))

    def to_metres(self, positions: ArrayLike) -> Floats:
        """Rows of longitude and latitude, as rows of x and y."""
        return self._convert(positions, inverse=False)

    def locate(self, places: Iterable[Place]) -> Floats:
        return self.to_metres([place.position for place in places])

    def to_lonlat(self, points: ArrayLike) -> Floats:
        return self._convert(points, inverse=True)

    def _convert(self, pairs: ArrayLike, *, inverse: bool) -> Floats:
        first, second = np.reshape(np.asarray(pairs, float), (-1, 2)).T
        return np.column_stack(self._projection(first, second, inverse=inverse))
