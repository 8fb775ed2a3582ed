"""A raster's cells as heights: NaN where they stand for no height, and never lower than the ground."""

import numpy as np
from rasterio.io import DatasetReader
from rasterio.windows import Window

from drpe.model.problem import Floats
from drpe.readers.heights.units import HIGHEST

MOST_CELLS_READ = 125_000_000  # 500 MB once unpacked

_LOWEST = -500.0  # metres; below it, and above the highest, are only markers for "no data"
_MARKERS = (-32768, -32767, -9999, 9999, 32767, 65535)


def values_in(raster: DatasetReader, **part: Window | tuple[int, int]) -> Floats:
    return raster.read(1, masked=True, **part).astype("f4").filled(np.nan) * raster.scales[0] + raster.offsets[0]


def overview_of(raster: DatasetReader) -> Floats:
    """A sample from all over it, since a crop may be too low or too small to show the unit, or what its zeros are."""
    if raster.width * raster.height > MOST_CELLS_READ:
        return np.full((1, 1), np.nan)
    return values_in(raster, out_shape=(min(raster.height, 1000), min(raster.width, 1000)))


def in_metres(values: Floats, unit: float) -> Floats:
    heights = values * unit
    heights[(heights < _LOWEST) | (heights > HIGHEST)] = np.nan
    for marker in _MARKERS:  # in feet or centimetres these would pass for heights, but no ground comes near them
        if (marked := values == marker).any() and not (~marked & (np.abs(values - marker) <= 200)).any():
            heights[marked] = np.nan
    return heights


def highest_of_blocks(heights: Floats, factor: int) -> Floats:
    """A coarser raster that hides no peak."""
    padded = np.pad(heights, [(0, -side % factor) for side in heights.shape], mode="edge")
    return padded.reshape(padded.shape[0] // factor, factor, -1, factor).max(axis=(1, 3))
