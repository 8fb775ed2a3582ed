"""Lines as destinations: numbered back and forth, and cut into stretches so that a sortie can break off midway."""

import math
from collections.abc import Iterator, Sequence
from itertools import count, pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from drpe.geo.projection import LocalFrame
from drpe.geo.search.refining import Density, distances_along, refined
from drpe.model.features import Place
from drpe.model.problem import Floats

_IN_A_SORTIE = 30  # stretches, so that little of a battery is left for want of a place to break off
_FEWEST_IN_A_SORTIE = 3
_SHORTEST = 100.0  # metres
_AFFORDABLE = 900  # stretches; each takes two rows and two columns in every matrix
_EVEN_ONES = 150  # at least, over ground of unlike weight, since a stretch counts as reached where it begins
_NO_LEG = 2.0  # metres; ground stations refuse waypoints much closer than this
_SNAP = 0.25  # of a stretch: a corner this near to a cut takes its place


def as_stretches(
    lines: Sequence[BaseGeometry],
    flight_range: float,
    frame: LocalFrame,
    taken: set[str],
    likely: Density | None = None,
    spacing: float = 0.0,
) -> Iterator[Place]:
    """`likely` is given where the plan is to put the likely ground first."""
    metres = sum(line.length for line in lines)
    usual = min(flight_range / _IN_A_SORTIE, metres / _EVEN_ONES if likely else math.inf)
    longest = max(_SHORTEST, usual, metres / max(_AFFORDABLE - len(lines) / 2, 1))
    longest = min(longest, flight_range / _FEWEST_IN_A_SORTIE)
    numbered = {name.partition(".")[0] for name in taken}
    names = (name for number in count(1) if (name := f"L{number}") not in numbered)
    tracks = list(_back_and_forth(lines))
    cuts = [_even_cuts(track, longest) for track in tracks]
    if likely and tracks:
        cuts = refined(tracks, cuts, likely, spacing, _AFFORDABLE - len(taken))
    for track, at, name in zip(tracks, cuts, names, strict=False):
        pieces = _cut(track, at)
        for number, piece in enumerate(pieces, 1):
            label = f"{name}.{number}" if len(pieces) > 1 else name
            yield Place.along(frame.to_lonlat(piece).round(7).tolist(), name=label, generated=True)


def _back_and_forth(lines: Sequence[BaseGeometry]) -> Iterator[Floats]:
    """From the first line, always on to the nearest end of another."""
    tracks = [shapely.get_coordinates(line) for line in lines]
    ends = np.reshape([track[[0, -1]] for track in tracks], (-1, 2, 2))
    flown, at = np.zeros((len(tracks), 1)), ends[:1, 0]
    for _ in tracks:
        index, backward = np.unravel_index(np.argmin(np.linalg.norm(ends - at, axis=2) + flown), ends.shape[:2])
        flown[index], at = np.inf, ends[index, 1 - backward]
        yield tracks[index][::-1] if backward else tracks[index]


def _even_cuts(track: Floats, longest: float) -> Floats:
    along = distances_along(track)
    cuts, step = np.linspace(0, along[-1], math.ceil(along[-1] / longest) + 1, retstep=True)
    nearest = along[np.abs(along - cuts[:, None]).argmin(axis=1)]
    return np.where(np.abs(nearest - cuts) < _SNAP * step, nearest, cuts)


def _cut(track: Floats, cuts: Floats) -> list[Floats]:
    along = distances_along(track)
    nearest = along[np.abs(along - cuts[:, None]).argmin(axis=1)]
    cuts = np.where(np.abs(nearest - cuts) < _NO_LEG, nearest, cuts)
    marks = (np.r_[first, along[(along > first) & (along < last)], last] for first, last in pairwise(cuts))
    return [np.c_[np.interp(at, along, track[:, 0]), np.interp(at, along, track[:, 1])] for at in marks]
