"""What every format is read into."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Progress = Callable[[float], None]  # is told the share of the file that has been read


class Series(NamedTuple):
    """Readings in the order of the file. Times are seconds on the log's own clock."""

    times: Floats
    values: Floats


def series(times: ArrayLike = (), values: ArrayLike = (), low: float = -np.inf, high: float = np.inf) -> Series:
    """Without the readings outside these limits, which is how autopilots say "unknown"."""
    with np.errstate(invalid="ignore"):  # damage can spell a signalling NaN
        times, values = np.asarray(times, float), np.asarray(values, float)
    known = np.isfinite(times) & np.isfinite(values) & (low <= values) & (values <= high)
    return Series(times[known], values[known])


def amperes(times: ArrayLike, values: ArrayLike) -> Series:
    readings = series(times, values, 0, 2000)
    return Series(readings.times, readings.values * 1000)


def percents(times: ArrayLike, values: ArrayLike) -> Series:
    return series(times, values, 0, 100)


class Track(NamedTuple):
    times: Floats
    lon: Floats
    lat: Floats
    altitude: Floats  # metres above any fixed level


def track(times: ArrayLike, lon: ArrayLike, lat: ArrayLike, altitude: ArrayLike) -> Track:
    """Without the positions logged before the receiver had a fix."""
    with np.errstate(invalid="ignore"):
        rows = np.array([times, lon, lat, altitude], float)
    fixed = np.isfinite(rows).all(axis=0) & (abs(rows[1]) <= 180) & (abs(rows[2]) <= 90) & (abs(rows[3]) < 20_000)
    return Track(*rows[:, fixed & rows[1:3].any(axis=0)])


@dataclass(frozen=True)
class Log:
    source: str
    format: str  # for people: "PX4 log"
    track: Track
    current: Series = field(default_factory=series)  # mA
    percent: Series = field(default_factory=series)  # left in the battery
    airborne: Series = field(default_factory=series)  # 1 or 0, where the autopilot logs its own judgement
    warnings: tuple[str, ...] = ()  # whole sentences, each of which names the file


def damage_warning(source: str, skipped_bytes: int) -> tuple[str, ...]:
    padding = 1024  # a sound log may end in an unfinished page
    if skipped_bytes <= padding:
        return ()
    return (f"{source} is damaged: {skipped_bytes:,} bytes could not be read. The rest is used.",)


def several_batteries_warning(source: str, count: int) -> tuple[str, ...]:
    if count < 2:
        return ()
    return (f"{source} logs {count} batteries. Only the first is read, so give the capacity of that one.",)
