"""A flown path as stretches of even acceleration, so that the playback speeds up and brakes as the plan does."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from drpe.geo.projection import LocalFrame
from drpe.model.timeline import Waypoint

_NO_WAY = 0.01  # metres


class Mark(NamedTuple):
    """After a share `s` of the time to the next mark, the share `lead * s + (1 - lead) * s²` of the way is done."""

    lon: float
    lat: float
    time: float
    lead: float = 1.0  # the speed here over the stretch's mean speed: 0 from rest, 2 braking to rest


def marks(path: Sequence[Waypoint], acceleration: float | None) -> Iterator[Mark]:
    """Every waypoint keeps its time. The drone stands still there for its stay and its pause."""
    lengths, pace = _pace(path, acceleration) if acceleration else ([], [])
    for k, here in enumerate(path):
        if rest := here.stay + here.pause:
            yield Mark(here.lon, here.lat, here.time)
        leaving = Mark(here.lon, here.lat, here.time + rest)
        if acceleration and k < len(lengths):
            yield from _step(leaving, path[k + 1], lengths[k], pace[k], pace[k + 1], acceleration)
        else:
            yield leaving


def _pace(path: Sequence[Waypoint], acceleration: float) -> tuple[list[float], list[float]]:
    """The length of each step, and the speed at each waypoint."""
    positions = [at[:2] for at in path]
    runs = np.hypot(*np.diff(LocalFrame.around(positions).to_metres(positions), axis=0).T)
    lengths = np.hypot(runs, np.diff([at.altitude for at in path])).tolist()
    steady = [at.speed * way / run if run else math.inf for at, way, run in zip(path, lengths, runs, strict=False)]
    pace = [0.0 if at.halt else min(pair) for at, pair in zip(path, pairwise([0.0, *steady, 0.0]), strict=True)]
    for k, length in enumerate(lengths):
        pace[k + 1] = min(pace[k + 1], math.sqrt(pace[k] ** 2 + 2 * acceleration * length))
    for k, length in reversed(list(enumerate(lengths))):
        pace[k] = min(pace[k], math.sqrt(pace[k + 1] ** 2 + 2 * acceleration * length))
    return lengths, pace


def _step(start: Mark, end: Waypoint, length: float, entry: float, leaving: float, rate: float) -> Iterator[Mark]:
    """Speeding up, cruising and braking, with the top speed that fills the plan's own time."""
    seconds = end.time - start.time
    if length < _NO_WAY or seconds <= 0:
        yield start
        return
    half = (entry + leaving + rate * seconds) / 2
    peak = half - math.sqrt(max(0.0, half**2 - rate * length - (entry**2 + leaving**2) / 2))
    rise, fall = (max(0.0, peak - speed) / rate for speed in (entry, leaving))
    phases = [(rise, min(entry, peak), peak), (seconds - rise - fall, peak, peak), (fall, peak, min(leaving, peak))]
    phases = [phase for phase in phases if phase[0] > 1e-6 * seconds]
    ways = [time * (first + last) / 2 for time, first, last in phases]
    east, north = (end.lon - start.lon + 180) % 360 - 180, end.lat - start.lat
    clock, share = start.time, 0.0
    for (time, first, last), way in zip(phases, ways, strict=True):
        yield Mark(start.lon + share * east, start.lat + share * north, clock, 2 * first / (first + last))
        clock, share = clock + time, share + way / sum(ways)
