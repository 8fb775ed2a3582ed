"""Tells the sea from the zeros with which a GIS pads a clipped or turned raster."""

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from drpe.model.problem import Bools, Floats

SEA_TAG = "ZERO_IS_SEA_LEVEL"  # in a GeoTIFF's metadata, set to YES, it settles the matter

_SHORE, _CLIFF = 10.0, 50.0  # metres from sea level
_LEAST_SHORE, _MOST_CLIFF = 0.1, 0.25  # as shares of the ground that touches a patch of zeros


class _Zeros(NamedTuple):
    padding: Bools  # the cells that stand for no height
    doubtful: bool  # some were kept as sea, though much of their edge is steep enough for padding


def forget_padding(name: str, heights: Floats, overview: Floats) -> list[str]:
    """Makes it unknown, in place, and gives what the user should be told."""
    padding, doubtful = _sort_zeros(heights)
    if not np.nan_to_num(heights).any() and _sort_zeros(overview).padding.any():
        padding = heights == 0
    heights[padding] = np.nan
    if padding.any():
        return [
            f"{name}: {padding.mean():.1%} of the part round the mission is exactly 0, beside ground far from sea "
            "level. That was taken as unknown height, and not as the sea."
        ]
    if doubtful:
        return [
            f"{name}: cells of exactly 0 lie below steep ground, and were taken as sea level. If they only pad the "
            "raster, export it again with 0 as its no-data value."
        ]
    return []


def _sort_zeros(heights: Floats) -> _Zeros:
    """Real ground comes down to the sea somewhere. Padding ends wherever the cut happened to run."""
    patches, count = ndimage.label(heights == 0)
    if not count:
        return _Zeros(patches > 0, False)
    beside = ndimage.maximum_filter(patches, 3)
    edge = (beside > 0) & (patches == 0) & np.isfinite(heights)
    touched, steps = beside[edge], np.abs(heights[edge])
    whole, shore, cliff = (
        np.bincount(touched[which], minlength=count + 1) for which in (steps >= 0, steps <= _SHORE, steps > _CLIFF)
    )
    is_padding = shore < _LEAST_SHORE * whole
    return _Zeros(is_padding[patches], bool((~is_padding & (cliff > _MOST_CLIFF * whole)).any()))
