"""Deals ground to the nearest destination that sees it, so that none counts twice."""

from collections.abc import Mapping

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from drpe.geo.projection import LocalFrame
from drpe.model.features import Place
from drpe.model.problem import Floats
from drpe.model.sight import Sight

UNSEEN = -1
_PIECES = 2  # of a line, in the length of half a swath: the nearest middle then tells the nearest piece
_MOST_PIECES = 200_000
_TILE = 6  # reaches


class Dealer:
    def __init__(self, places: Mapping[int, Place], sight: Sight, frame: LocalFrame) -> None:
        points = {index: place for index, place in places.items() if not place.line}
        spots = frame.locate(points.values())
        lines = {index: place for index, place in places.items() if place.line}
        self._lookouts = [
            _Lookouts(np.array(list(points), int), spots, np.zeros_like(spots), sight.radius),
            _Lookouts(*_pieces(lines, sight.half_swath / _PIECES, frame), sight.half_swath),
        ]
        self._lookouts = [lookouts for lookouts in self._lookouts if len(lookouts.owners)]

    def deal(self, points: Floats) -> NDArray[np.intp]:
        """The destination that gets each point, or UNSEEN."""
        owners, nearest = np.full(len(points), UNSEEN), np.full(len(points), np.inf)
        for lookouts in self._lookouts:
            owner, distance = lookouts.nearest(points)
            nearer = distance < nearest
            owners[nearer], nearest[nearer] = owner[nearer], distance[nearer]
        return owners

    def vicinity(self) -> BaseGeometry:
        """A simple shape round all the ground that is seen."""
        boxes: list[BaseGeometry] = []
        for lookouts in self._lookouts:
            side, margin = _TILE * lookouts.farthest, lookouts.farthest
            corners = np.unique(lookouts.middles // side, axis=0) * side
            boxes += list(shapely.box(*(corners - margin).T, *(corners + side + margin).T))
        return shapely.union_all(boxes)


class _Lookouts:
    """Short pieces of track, each reaching `halves` to either side of its middle. A photo point has no length."""

    def __init__(self, owners: NDArray[np.intp], middles: Floats, halves: Floats, reach: float) -> None:
        self.owners, self.middles, self._halves, self._reach = owners, middles, halves, reach
        self.farthest = reach + np.hypot(*halves.T).max(initial=0)
        self._tree = KDTree(middles)

    def nearest(self, points: Floats) -> tuple[NDArray[np.intp], Floats]:
        """The distance is infinite where nothing sees the point."""
        piece = np.minimum(self._tree.query(points, distance_upper_bound=self.farthest)[1], len(self.owners) - 1)
        offset, half = points - self.middles[piece], self._halves[piece]
        along = np.einsum("ij,ij->i", offset, half) / np.maximum(np.einsum("ij,ij->i", half, half), 1e-12)
        distance = np.hypot(*(offset - np.clip(along, -1, 1)[:, None] * half).T)
        return self.owners[piece], np.where(distance <= self._reach, distance, np.inf)


def _pieces(lines: Mapping[int, Place], longest: float, frame: LocalFrame) -> tuple[NDArray[np.intp], Floats, Floats]:
    corners = frame.to_metres([corner for place in lines.values() for corner in place.line])
    line = np.repeat(np.arange(len(lines)), [len(place.line) for place in lines.values()]).astype(int)
    tracks = shapely.linestrings(corners, indices=line) if lines else np.empty(0, object)
    longest = max(longest, shapely.length(tracks).sum() / _MOST_PIECES)
    marks, line = shapely.get_coordinates(shapely.segmentize(tracks, longest), return_index=True)
    within = line[1:] == line[:-1]
    first, last = marks[:-1][within], marks[1:][within]
    return np.array(list(lines), int)[line[1:][within]], (first + last) / 2, (last - first) / 2
