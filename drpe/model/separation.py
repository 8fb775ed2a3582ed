"""How near the drones of different teams come to each other. Part of the replay, and no part of any search."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from drpe.model.problem import Floats
from drpe.model.timeline import Sortie

HEIGHT_APART = 20.0  # metres
TIME_APART = 120.0  # seconds, for crews that drift off their schedule

_STEP_METRES, _STEP_SECONDS = 3.0, 3.0
_MOST_STEPS = 10_000  # of a leg, so that a damaged time cannot fill the memory
_BLOCK = 128  # samples
_EQUATOR, _FLATTENING = 6_378_137.0, 1 / 298.257223563


class Approach(NamedTuple):
    """Of two drones, at moments less than two minutes apart and within 20 m of height."""

    distance: float
    teams: tuple[int, int]
    sorties: tuple[int, int]  # their numbers
    time: float
    lon: float
    lat: float


def approaches(sorties: Sequence[Sortie], earlier: Sequence[Sortie] = ()) -> Iterator[Approach]:
    """The closest of each two sorties that are up together. `earlier` ones count only against the others."""
    everyone, tracks = [*sorties, *earlier], dict[int, Floats]()
    for i, j in combinations(range(len(everyone)), 2):
        one, other = everyone[i], everyone[j]
        together = one.start < other.end + TIME_APART and other.start < one.end + TIME_APART
        if i < len(sorties) and one.team != other.team and together:
            for k in {i, j} - tracks.keys():
                tracks[k] = _samples(everyone[k])
            distance, at = _closest(tracks[i], tracks[j])
            if distance < math.inf:
                lon, lat, _, time = tracks[i][at, 3:].tolist()
                yield Approach(distance, (one.team, other.team), (one.number, other.number), time, lon, lat)


def _samples(sortie: Sortie) -> Floats:
    """Rows of x, y and z on the ellipsoid, longitude, latitude, altitude and time; from the ground to the ground."""
    up, down = sortie.launch_spot, sortie.land_spot
    aloft = [(*p[:3], time) for p in sortie.path for time in (p.time, p.time + p.stay + p.pause)]
    corners = np.array(
        [(up.lon, up.lat, up.ground, sortie.start), *aloft, (down.lon, down.lat, down.ground, sortie.end)]
    )
    corners[:, 0] = np.unwrap(corners[:, 0], period=360)
    metres = np.linalg.norm(np.diff(np.c_[_on_ellipsoid(corners), corners[:, 2]], axis=0), axis=1)
    counts = np.ceil(np.maximum(metres / _STEP_METRES, np.diff(corners[:, 3]) / _STEP_SECONDS)).clip(1, _MOST_STEPS)
    marks = np.r_[0, np.cumsum(counts)]
    rows = np.transpose([np.interp(np.arange(marks[-1] + 1), marks, column) for column in corners.T])
    rows[:, 0] = (rows[:, 0] + 180) % 360 - 180
    return np.c_[_on_ellipsoid(rows), rows]


def _on_ellipsoid(rows: Floats) -> Floats:
    lon, lat = np.radians(rows[:, :2]).T
    radius = _EQUATOR / np.sqrt(1 - _FLATTENING * (2 - _FLATTENING) * np.sin(lat) ** 2)
    return (
        radius[:, None]
        * np.c_[np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), (1 - _FLATTENING) ** 2 * np.sin(lat)]
    )


def _closest(one: Floats, other: Floats) -> tuple[float, int]:
    """The distance, and the sample of `one`. Blocks are tried nearest first, until no other can be nearer."""
    from scipy.spatial.distance import cdist  # slow to import, and one team never needs it

    blocks = []
    for first in range(0, len(one), _BLOCK):
        own = one[first : first + _BLOCK]
        near = other[slice(*np.searchsorted(other[:, 6], (own[0, 6] - TIME_APART, own[-1, 6] + TIME_APART)))]
        if len(near):
            gaps = np.maximum(own.min(axis=0) - near.max(axis=0), near.min(axis=0) - own.max(axis=0)).clip(0)
            if gaps[5] <= HEIGHT_APART:
                blocks.append((float(np.linalg.norm(gaps[:3])), first, own, near))
    best = math.inf, 0
    for at_least, first, own, near in sorted(blocks, key=lambda block: block[0]):
        if at_least >= best[0]:
            break
        counts = (np.abs(own[:, None, 6] - near[:, 6]) < TIME_APART) & (
            np.abs(own[:, None, 5] - near[:, 5]) <= HEIGHT_APART
        )
        distances = np.where(counts, cdist(own[:, :3], near[:, :3]), np.inf).min(axis=1)
        best = min(best, (float(distances.min()), first + int(distances.argmin())))
    return best
