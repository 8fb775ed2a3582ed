"""A log's readings, which come at their own rates and on a clock that may jump, put on one even clock."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from pyproj import Geod
from scipy.ndimage import median_filter, uniform_filter1d

from drpe.calibration.logs.log import Floats, Log, Series
from drpe.errors import InputError

STEP = 0.2  # seconds between samples
Flags = NDArray[np.bool_]

_LONGEST_GAP = 30.0  # seconds without a reading that are bridged
_SPARSEST = 5.0  # seconds between positions, beyond which a start or a stop is not seen
_MOST_SAMPLES = 5_000_000
_EARTH = Geod(ellps="WGS84")


class Samples(NamedTuple):
    """One every STEP. What the log does not hold is NaN."""

    east: Floats  # metres
    north: Floats
    height: Floats
    current: Floats
    percent: Floats
    airborne: Floats
    bridged: Flags  # the position is drawn across a gap in the log

    def part(self, span: slice) -> "Samples":
        return Samples._make(values[span] for values in self)

    @property
    def speed(self) -> Floats:
        return np.hypot(rate(self.east), rate(self.north))

    @property
    def climb(self) -> Floats:
        return rate(self.height)


def rate(values: Floats, seconds: float = 1.0) -> Floats:
    """The change a second, averaged over that long."""
    return uniform_filter1d(np.gradient(values, STEP), round(seconds / STEP) | 1, mode="nearest")


def runs(flags: Flags, at_least: float = 0.0) -> list[slice]:
    """The stretches in which the flag holds for that many seconds."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2).tolist()
    return [slice(start, stop) for start, stop in edges if (stop - start) * STEP >= at_least]


def seconds_of(span: slice) -> float:
    return (span.stop - span.start) * STEP


def sample(log: Log) -> Iterator[Samples]:
    """Each unbroken stretch of the log."""
    sessions = _sessions(log.track.times)
    steps = np.concatenate([np.diff(log.track.times[session]) for session in sessions])
    if not len(steps) or (usual := float(np.median(steps))) > _SPARSEST:
        raise InputError(
            f"{log.source}: its times do not advance by {_SPARSEST:g} s or less from one position to the next. "
            "Export it at a higher rate, or put the unit into the time column's title, as “time (ms)”."
        )
    if steps[steps <= _LONGEST_GAP].sum() > _MOST_SAMPLES * STEP:
        raise InputError(f"{log.source} runs for more than eleven days. Check its times, or split it.")
    others = [(each, _sessions(each.times)) for each in (log.current, log.percent, log.airborne)]
    for number, session in enumerate(sessions):
        current, percent, airborne = (
            Series(*(column[own[number]] if len(own) == len(sessions) else column[:0] for column in each))
            for each, own in others
        )
        for rows in np.split(session, np.flatnonzero(np.diff(log.track.times[session]) > _LONGEST_GAP) + 1):
            times, lon, lat, altitude = (column[rows] for column in log.track)
            if len(times) < 3 or times[-1] - times[0] < 2:
                continue
            clock = np.arange(times[0], times[-1], STEP)
            east, north, height = (
                np.interp(clock, times, median_filter(values, 3, mode="nearest"))  # without single wild fixes
                for values in (*_metres(lon, lat), altitude)
            )
            bridged = _gaps(clock, times) > max(2.0, 3 * usual)
            yield Samples(
                east, north, height, _mean(clock, current), _held(clock, percent), _held(clock, airborne), bridged
            )


def _sessions(times: Floats) -> list[NDArray[np.intp]]:
    """The rows in order of time, and apart wherever the clock starts anew. Stray and repeated times are dropped."""
    rows = np.arange(len(times))
    if len(times) > 4:
        rows = rows[abs(times - median_filter(times, 5, mode="nearest")) <= _LONGEST_GAP]
    steps = np.diff(times[rows])
    if (steps < 0).sum() > 2 * (steps > 0).sum():  # the newest row comes first
        rows = rows[::-1]
    parts = np.split(rows, np.flatnonzero(np.diff(times[rows]) < -_SPARSEST) + 1)
    ordered = [part[np.unique(times[part], return_index=True)[1]] for part in parts]
    return [part for part in ordered if len(part) > 2] or [rows[:0]]


def _metres(lon: Floats, lat: Floats) -> tuple[Floats, Floats]:
    middle = np.argsort(lat)[len(lat) // 2]  # not the first fix, which may be wild
    bearing, _, distance = _EARTH.inv(np.full_like(lon, lon[middle]), np.full_like(lat, lat[middle]), lon, lat)
    return distance * np.sin(np.radians(bearing)), distance * np.cos(np.radians(bearing))


def _gaps(clock: Floats, times: Floats) -> Floats:
    """The time between the readings around each moment; beyond the ends, ten times the way to the nearest."""
    after = np.searchsorted(times, clock).clip(1, len(times) - 1)
    return np.maximum(times[after] - times[after - 1], 10 * np.maximum(times[0] - clock, clock - times[-1]))


def _mean(clock: Floats, readings: Series) -> Floats:
    """Over each step, so that no charge is lost between two samples."""
    times, values = readings
    if len(times) < 2:
        return np.full(len(clock), np.nan)
    total = np.append(0, np.cumsum(np.diff(times) * (values[1:] + values[:-1]) / 2))
    means = (np.interp(clock + STEP / 2, times, total) - np.interp(clock - STEP / 2, times, total)) / STEP
    inside = (times[0] + STEP <= clock) & (clock <= times[-1] - STEP)
    means = np.where(inside, means, np.interp(clock, times, values))
    return np.where(_gaps(clock, times) <= _LONGEST_GAP, means, np.nan)


def _held(clock: Floats, readings: Series) -> Floats:
    if not len(readings.times):
        return np.full(len(clock), np.nan)
    return readings.values[(np.searchsorted(readings.times, clock, "right") - 1).clip(0)]
