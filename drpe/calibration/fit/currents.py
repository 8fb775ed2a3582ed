"""The current in hover, and in level flight by speed."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from drpe.calibration.phases.anatomy import Anatomy
from drpe.calibration.phases.legs import AT_REST
from drpe.calibration.timing import STEP, rate

_BAND = 2.0  # m/s
_LEAST_SECONDS = 10.0  # in a band, for its current to count
_LEVEL, _STEADY = 0.5, 0.5  # m/s up or down, and m/s²


class Band(NamedTuple):
    """Level flight at about one speed over the ground, or at 0 the hover."""

    speed: float
    current: float
    seconds: float


def speed_bands(flights: Sequence[Anatomy]) -> list[Band]:
    speeds, currents = np.concatenate([_level_flight(flight) for flight in flights], axis=1)
    numbers = np.where(speeds > 0, np.maximum(1, np.round(speeds / _BAND)), 0)
    members = (numbers == number for number in np.unique(numbers))
    bands = (Band(float(speeds[its].mean()), float(currents[its].mean()), int(its.sum()) * STEP) for its in members)
    return [band for band in bands if band.seconds >= _LEAST_SECONDS and band.current > 0]


def smooth_curve(bands: Sequence[Band]) -> tuple[tuple[float, float], ...]:
    """A parabola, since the wind and the load of one flight move a band more than its speed does."""
    speeds, currents, seconds = np.transpose(bands)
    parabola = np.polyfit(speeds, currents, min(2, len(bands) - 1), w=np.sqrt(seconds))
    smoothed = np.polyval(parabola, speeds).clip(currents.min(), currents.max())
    return tuple(zip(speeds.round(2).tolist(), smoothed.round().tolist(), strict=True))


def _level_flight(flight: Anatomy) -> np.ndarray:
    """Rows of speed and current. A leg counts whole at its steady speed, as a plan charges it."""
    samples = flight.flight.samples
    speed = samples.speed
    usable = np.zeros(len(speed), bool)
    usable[flight.flight.air] = True
    usable &= (abs(samples.climb) < _LEVEL) & ~samples.bridged & ((speed < AT_REST) | (abs(rate(speed, 2)) < _STEADY))
    speed[speed < AT_REST] = 0
    for part in flight.takeoff, flight.landing:
        if part:
            usable[part.span] = False
    for leg in flight.legs:
        usable[leg.moving], speed[leg.moving] = True, leg.speed
    return np.array([speed[usable], flight.current[usable]])
