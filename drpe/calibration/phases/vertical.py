"""The climb that begins a flight and the descent that ends it, where they are straight and unbroken."""

from typing import NamedTuple

import numpy as np

from drpe.calibration.flights import Flight
from drpe.calibration.logs.log import Floats
from drpe.calibration.timing import STEP, Samples, rate, runs, seconds_of

_LOWEST = 5.0  # metres; a hop shows no steady rate
_LEVEL, _UNDER_WAY = 0.25, 1.5  # m/s, up and across
_LONGEST_HALT = 6.0  # seconds; autopilots halt on the way, as before the slow end
_MOST_SAG = 1.5  # metres against the direction of travel
_LONGEST_DELAY = 30.0  # seconds on or near the ground; more is a pilot's doing


class Vertical(NamedTuple):
    """A landing is measured backwards in time, so that both begin with the motors at rest."""

    span: slice
    height: float
    levels: Floats  # metres above the ground
    times: Floats  # seconds from the ground to each level

    @property
    def seconds(self) -> float:
        return seconds_of(self.span)


def find_takeoff(flight: Flight) -> Vertical | None:
    return _from_the_ground(flight.samples, flight.air.start) if flight.took_off else None


def find_landing(flight: Flight) -> Vertical | None:
    count = len(flight.samples.height)
    backwards = flight.samples.part(slice(None, None, -1))
    found = _from_the_ground(backwards, count - flight.air.stop) if flight.landed else None
    return found and found._replace(span=slice(count - found.span.stop, count))


def _from_the_ground(samples: Samples, lift_off: int) -> Vertical | None:
    height = samples.height - np.median(samples.height[: lift_off // 2 + 1])
    aloft = np.maximum.accumulate(height) >= _LOWEST
    level = [run.start for run in runs(aloft & (rate(height, 2) < _LEVEL), _LONGEST_HALT)[:1]]
    leaving = [run.start for run in runs(aloft & (samples.speed > _UNDER_WAY), 3)[:1]]
    if not level and not leaving:
        return None
    top = float(height[min(level + leaving)])
    reached = np.maximum.accumulate(height[: min(level + leaving) + 1])
    stop = int(np.searchsorted(reached, top - 0.1))
    drift = np.hypot(samples.east[stop] - samples.east[0], samples.north[stop] - samples.north[0])
    sag = (reached[:stop] - height[:stop]).max(initial=0)
    if top < _LOWEST or drift > max(5.0, top / 4) or sag > _MOST_SAG or samples.bridged[:stop].any():
        return None
    levels = np.linspace(1.5, top - 1.5, round(top))  # short of both ends, where it speeds up and slows down
    times = np.interp(levels, reached + 1e-9 * np.arange(len(reached)), STEP * np.arange(len(reached)))
    return Vertical(slice(0, stop), top, levels, times) if times[0] <= _LONGEST_DELAY else None
