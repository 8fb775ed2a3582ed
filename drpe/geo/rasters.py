"""Where a position lies in a raster of any CRS, and where on Earth its cells lie."""

from functools import lru_cache

import numpy as np
from pyproj import Transformer
from pyproj.exceptions import ProjError

from drpe.errors import InputError
from drpe.model.features import ElevationGrid
from drpe.model.likelihood import ProbabilityRaster
from drpe.model.problem import Floats

Raster = ElevationGrid | ProbabilityRaster


def to_cells(raster: Raster, positions: Floats) -> Floats:
    """[column | row, position], as fractions, from the first cell's corner."""
    transformer = _from_lonlat(raster.crs, raster.name)
    x, y = transformer.transform(*positions.T)
    a, b, left, d, e, top = raster.transform
    if transformer.target_crs and transformer.target_crs.is_geographic:  # a raster may run past the 180th meridian
        middle = left + a * raster.shape[1] / 2
        x = (x - middle + 180) % 360 - 180 + middle
    with np.errstate(invalid="ignore", divide="ignore"):
        return np.array([e * (x - left) - b * (y - top), a * (y - top) - d * (x - left)]) / (a * e - b * d)


def from_cells(raster: Raster, cells: Floats) -> Floats:
    """Rows of column and row, as rows of longitude and latitude."""
    a, b, left, d, e, top = raster.transform
    x, y = (cells @ [[a, d], [b, e]] + [left, top]).T
    return np.transpose(_from_lonlat(raster.crs, raster.name).transform(x, y, direction="INVERSE"))


@lru_cache(maxsize=32)
def _from_lonlat(crs: str, name: str) -> Transformer:
    try:
        return Transformer.from_crs("EPSG:4326", crs, always_xy=True)
    except ProjError:
        raise InputError(
            f"The coordinate system of {name} is not known. Save it in WGS84 or UTM and load it again."
        ) from None
