"""The loaded terrain as a picture of light and shade, to lie under an offline map."""

import base64
import io
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from PIL import Image
from pyproj import Transformer
from scipy.ndimage import gaussian_filter

from drpe.geo.terrain import elevations
from drpe.model.features import ElevationGrid
from drpe.ui.maps.features import Json

_LONGER_SIDE = 640  # pixels
_EARTH_RADIUS = 6_378_137.0
_MERCATOR_LIMIT = 85.0
_EXAGGERATION = 2.0  # so that gentle hills show too
_SUN = np.array([-0.5, 0.5, 0.5**0.5])  # east, north, up: in the north-west, 45° high


@lru_cache(maxsize=2)
def hillshade(grids: tuple[ElevationGrid, ...]) -> Json:
    """A translucent image in Web Mercator, and its bounds. Past the 180th meridian, `east` exceeds 180."""
    west, south, east, north = _bounds(grids)
    left, right = np.radians([west, east])
    bottom, top = np.arcsinh(np.tan(np.radians([south, north])))
    pixel = max(right - left, top - bottom) / _LONGER_SIDE
    lon = np.degrees(centres(left, right, pixel))
    lat = np.degrees(np.arctan(np.sinh(centres(top, bottom, pixel))))
    lattice = np.stack(np.meshgrid((lon + 180) % 360 - 180, lat), axis=-1)
    heights = elevations(grids, lattice.reshape(-1, 2)).reshape(len(lat), len(lon))

    southward, eastward = np.gradient(_EXAGGERATION * heights, pixel * _EARTH_RADIUS * np.cos(np.radians(lat.mean())))
    normals = np.stack([-eastward, southward, np.ones_like(heights)], axis=-1)
    light = np.nan_to_num(normals @ _SUN / np.linalg.norm(normals, axis=-1) - _SUN[2])  # level or unknown ground is 0
    light = gaussian_filter(light, 1.5)  # or the terrain's cells show as squares
    grey, alpha = np.where(light > 0, 255, 0), np.clip(np.abs(light) * 255, 0, 255)
    picture = io.BytesIO()
    Image.fromarray(np.dstack([grey, grey, grey, alpha]).astype(np.uint8)).save(picture, "WEBP", alpha_quality=90)
    url = f"data:image/webp;base64,{base64.b64encode(picture.getvalue()).decode()}"
    return {"url": url, "west": west, "south": south, "east": east, "north": north}


def centres(first: float, last: float, pixel: float) -> NDArray[np.float64]:
    count = max(2, round(abs(last - first) / pixel))
    return first + (np.arange(count) + 0.5) * (last - first) / count


def _bounds(grids: tuple[ElevationGrid, ...]) -> tuple[float, float, float, float]:
    lon, lat = np.hstack([_corners(grid) for grid in grids])
    lon, lat = np.unwrap(lon, period=360), np.clip(lat, -_MERCATOR_LIMIT, _MERCATOR_LIMIT)
    turns = np.floor((lon.min() + 180) / 360)
    return float(lon.min() - 360 * turns), float(lat.min()), float(lon.max() - 360 * turns), float(lat.max())


def _corners(grid: ElevationGrid) -> NDArray[np.float64]:
    rows, columns = grid.shape
    x, y = np.reshape(grid.transform, (2, 3)) @ [[0, columns, columns, 0], [0, 0, rows, rows], [1, 1, 1, 1]]
    return np.array(Transformer.from_crs(grid.crs, "EPSG:4326", always_xy=True).transform(x, y))
