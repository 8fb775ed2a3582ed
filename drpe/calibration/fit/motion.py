"""Acceleration, and the pause before a leg."""

from collections.abc import Sequence

import numpy as np

from drpe.calibration.phases.legs import Leg

_FEWEST_LEGS = 3
_TELLING_SPREAD = 1.5  # m/s, as a standard deviation
_ACCELERATION = 0.2, 8.0  # m/s², the least and the most that is believed


def fit_motion(legs: Sequence[Leg]) -> dict[str, float]:
    """A leg loses `turn_time + v / a`. Legs at several speeds tell the two apart; otherwise the ramps have to."""
    paused = [leg for leg in legs if leg.has_pause]
    if len(legs) < _FEWEST_LEGS:
        return {}
    slowness = sum(leg.ramps for leg in legs) / sum(leg.speed for leg in legs)
    if len(paused) < _FEWEST_LEGS:
        return {"acceleration": _acceleration(slowness)}
    speeds, lost = np.array([(leg.speed, leg.lost) for leg in paused]).T
    if speeds.std() >= _TELLING_SPREAD and (slope := np.polyfit(speeds, lost, 1)[0]) * _ACCELERATION[1] > 1:
        slowness = slope
    acceleration = _acceleration(min(slowness, lost.sum() / speeds.sum()))
    return {"acceleration": acceleration, "turn_time": max(0.0, float(np.mean(lost - speeds / acceleration)))}


def _acceleration(slowness: float) -> float:
    return float(1 / np.clip(slowness, 1 / _ACCELERATION[1], 1 / _ACCELERATION[0]))
