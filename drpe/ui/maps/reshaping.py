"""Moves, adds and removes the corners of an area, a no-fly zone, a trail or a search line. All else about it stays."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from drpe.errors import InputError
from drpe.model.features import LonLat, Outline
from drpe.ui.maps.shape_scene import Shape, paths_of

JUST_CHANGED = "That had just changed, so it was left as it is. Try again."

_SAME_CORNER = 2e-6  # degrees; the map has them rounded


class Splice(NamedTuple):
    """In one line or ring, `removed` corners from `start` on give way to `points`. On a ring they may pass its end."""

    path: int
    start: int
    removed: int
    points: Sequence[LonLat]
    length: int  # the number of corners that the map saw there,
    was: LonLat  # and the one at `start`, or the last


def reshaped(shape: Shape, splice: Splice) -> Shape:
    """A hole that is left with under three corners goes."""
    paths = list(paths_of(shape))
    corners = list(paths[splice.path]) if splice.path < len(paths) else []
    if isinstance(shape, Outline) and corners and corners[0] == corners[-1]:
        corners.pop()
    corners = _spliced(corners, splice)
    if not isinstance(shape, Outline):
        if len(set(corners)) < 2:
            raise InputError("A line needs two points or more. To be rid of it, use Delete.")
        return shape.changed(points=corners)

    if len(set(corners)) >= 3:
        paths[splice.path] = (*corners, corners[0])
    elif splice.path:
        del paths[splice.path]
    else:
        raise InputError("An outline needs three corners or more. To be rid of it, use Delete.")
    if not is_sound(paths) and is_sound(shape.rings):  # one that came tangled may take several steps to mend
        trouble = "cross itself" if len(paths) == 1 else "cross itself or a hole, or leave a hole outside"
        raise InputError(f"The outline would {trouble}, so it was left as it is. Move the corners beside it first.")
    return shape.changed(rings=paths)


def is_sound(rings: Sequence[Sequence[LonLat]]) -> bool:
    """No ring crosses itself or another, and the holes lie within the border."""
    first_lon = rings[0][0][0]
    border, *holes = (
        np.column_stack([np.unwrap([first_lon, *lon], period=360)[1:], lat]) for lon, lat in map(np.transpose, rings)
    )
    return bool(shapely.Polygon(border, holes).is_valid)


def _spliced(corners: list[LonLat], splice: Splice) -> list[LonLat]:
    if len(corners) != splice.length:
        raise InputError(JUST_CHANGED)
    off = np.subtract(corners[min(splice.start, len(corners) - 1)], splice.was)
    if np.abs((off + 180) % 360 - 180).max() > _SAME_CORNER:
        raise InputError(JUST_CHANGED)
    end = splice.start + splice.removed
    return [*corners[max(0, end - len(corners)) : splice.start], *splice.points, *corners[end:]]
