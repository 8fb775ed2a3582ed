"""Many lines or rings at once, cut down to what a map can draw quickly."""

from collections.abc import Sequence
from itertools import chain

import numpy as np
import shapely
from numpy.typing import NDArray

from drpe.model.features import LonLat
from drpe.ui.maps.features import DECIMALS, TOLERANCE

Path = Sequence[LonLat]

_MOST_ERROR = 0.04  # of a path's size, so that a small circle stays a circle however many there are


def thinned(paths: Sequence[Path], budget: float = np.inf) -> list[list[float]]:
    """Each path flat, without the corners that no zoom would show, or coarser until all have about `budget` corners."""
    if not paths:
        return []
    lines = _lines(paths)
    west, south, east, north = shapely.bounds(lines).T
    limits, tolerance = _MOST_ERROR * np.maximum(east - west, north - south), TOLERANCE
    while True:
        lines = shapely.simplify(lines, np.minimum(tolerance, limits), preserve_topology=False)
        counts = shapely.get_num_coordinates(lines)
        if counts.sum() <= budget or tolerance >= limits.max():
            break
        tolerance *= 4
    flat, ends = shapely.get_coordinates(lines).round(DECIMALS).ravel().tolist(), (2 * counts.cumsum()).tolist()
    return [flat[start:end] for start, end in zip([0, *ends], ends, strict=False)]


def boxes(paths: Sequence[Path]) -> NDArray[np.float64]:
    """West, south, east and north of each. Across the 180th meridian a longitude may pass ±180."""
    return shapely.bounds(_lines(paths)) if paths else np.empty((0, 4))


def by_interest(all_boxes: NDArray[np.float64], around: Path) -> list[int]:
    """The boxes' indices, the nearest to the box round some positions first, and among equals the largest."""
    middles, halves = (all_boxes[:, 2:] + all_boxes[:, :2]) / 2, (all_boxes[:, 2:] - all_boxes[:, :2]) / 2
    gaps = np.zeros(len(all_boxes))
    if around:
        low, high = boxes([[*around, around[0]]]).reshape(2, 2)
        apart = np.abs((middles - (low + high) / 2 + 180) % 360 - 180) - halves - (high - low) / 2
        gaps = np.hypot(*(apart.clip(0) * [np.cos(np.radians(low[1])), 1]).T)
    return np.lexsort([-halves.max(axis=1), gaps]).tolist()


def _lines(paths: Sequence[Path]) -> NDArray[np.object_]:
    counts = np.fromiter(map(len, paths), int)
    corners = np.fromiter(chain.from_iterable(chain.from_iterable(paths)), float).reshape(-1, 2)
    first_lon = np.repeat(corners[counts.cumsum() - counts, 0], counts)
    corners[:, 0] += 360 * np.round((first_lon - corners[:, 0]) / 360)
    return np.asarray(shapely.linestrings(corners, indices=np.repeat(np.arange(len(paths)), counts)))
