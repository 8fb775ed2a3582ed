"""The flights in a log, each from the start of the motors to their stop."""

from dataclasses import dataclass, replace

import numpy as np

from drpe.calibration.logs.log import Floats, Log
from drpe.calibration.timing import STEP, Flags, Samples, rate, runs, sample, seconds_of
from drpe.model.setting import MAS_PER_MAH

_OFF_THE_GROUND = 1.0  # metres
_SHORTEST_FLIGHT = 3.0  # seconds
_LEAST_FLYING_CURRENT = 1000.0  # mA; less is the noise of a sensor that is not there
_CANNOT_FLY, _MOTORS_RUN = 0.3, 0.05  # shares of the current in flight
_LONGEST_IDLE = 10.0  # seconds on the ground, with the motors running, that still belong to a flight


@dataclass(frozen=True, eq=False)
class Flight:
    name: str
    samples: Samples
    air: slice
    took_off: bool  # the log shows it
    landed: bool

    @property
    def has_current(self) -> bool:
        return bool(np.isfinite(self.samples.current).all())

    @property
    def has_battery_data(self) -> bool:
        return self.has_current or bool(np.isfinite(self.samples.percent).all())

    @property
    def seconds(self) -> float:
        """In the air, like `metres` and `mah`."""
        return seconds_of(self.air)

    @property
    def metres(self) -> float:
        return float(self.samples.speed[self.air].sum() * STEP)

    @property
    def mah(self) -> float | None:
        return float(self.samples.current[self.air].sum() * STEP / MAS_PER_MAH) if self.has_current else None


def find_flights(log: Log) -> list[Flight]:
    flights = []
    for samples in sample(log):
        level = _flying_current(samples.current)
        if not level:
            samples = samples._replace(current=np.full_like(samples.current, np.nan))
        grounded = _grounded(samples, level)
        motors = _motors_running(samples.current, level, grounded)
        for span in runs(~grounded, _SHORTEST_FLIGHT):
            if flight := _flight(log.source, samples, span, motors):
                flights.append(flight)
    if len(flights) == 1:
        return flights
    return [replace(flight, name=f"{log.source}, flight {number}") for number, flight in enumerate(flights, 1)]


def _flying_current(current: Floats) -> float:
    """The current at which half the charge was drawn, however long the aircraft stood about. 0 if unknown."""
    ranked = np.sort(current[np.isfinite(current)])
    if len(ranked) < len(current) / 2:
        return 0.0
    level = float(ranked[np.searchsorted(np.cumsum(ranked), ranked.sum() / 2)])
    return level if level >= _LEAST_FLYING_CURRENT else 0.0


def _grounded(samples: Samples, level: float) -> Flags:
    """By the autopilot's word, or else by the current, or else by standing still near the first height."""
    if (samples.airborne == 1).any():
        return samples.airborne == 0
    if level:
        likely = (samples.current < _CANNOT_FLY * level) & (abs(samples.climb) < 2)
    else:
        above = samples.height - samples.height[0]
        still = (abs(rate(samples.height, 2)) < 0.15) & (samples.speed < 1)
        likely = still & (above > -5) & (above < _OFF_THE_GROUND)
        for last in runs(still)[-1:]:  # a barometer drifts, and jitters at the end
            stays = np.ptp(above[last.stop - 1 :]) < _OFF_THE_GROUND and samples.speed[last.start :].max() < 1
            if stays and above[-1] < 5:
                likely[last.start :] = True
    grounded = np.zeros_like(likely)
    for span in runs(likely):
        grounded[span] = seconds_of(span) >= 2 or span.start == 0 or span.stop == len(likely)
    return grounded


def _motors_running(current: Floats, level: float, grounded: Flags) -> Flags:
    if not level or not np.isfinite(current[grounded]).any():
        return ~grounded
    standby = np.nanpercentile(current[grounded], 10)
    running = ~grounded | (current > standby + _MOTORS_RUN * level)
    for lull in runs(~running):
        running[lull] = seconds_of(lull) <= 1 and lull.start > 0 and lull.stop < len(running)
    return running


def _flight(name: str, samples: Samples, span: slice, motors: Flags) -> Flight | None:
    height = samples.height[span]
    took_off = span.start > 0
    is_back = took_off and abs(height[-1] - height[0]) < 2 * _OFF_THE_GROUND  # some apps stop logging at touchdown
    landed = span.stop < len(motors) or bool(is_back and samples.speed[-1] < 1)
    if (samples.airborne[span] == 1).all():
        first, last = 0, len(height)
    else:
        risen = np.flatnonzero(height - (height[0] if took_off else -np.inf) > _OFF_THE_GROUND)
        not_down = np.flatnonzero(height - (height[-1] if landed else -np.inf) > _OFF_THE_GROUND)
        if not len(risen) or not len(not_down):
            return None
        first, last = int(risen[0]), int(not_down[-1]) + 1
    moved = max(np.ptp(values[span]) for values in (samples.east, samples.north, samples.height))
    if (last - first) * STEP < _SHORTEST_FLIGHT or moved <= _OFF_THE_GROUND:
        return None
    idle = round(_LONGEST_IDLE / STEP)
    start = span.start - _leading(motors[: span.start][::-1][:idle])
    stop = span.stop + _leading(motors[span.stop :][:idle])
    air = slice(span.start + first - start, span.start + last - start)
    return Flight(name, samples.part(slice(start, stop)), air, took_off, landed)


def _leading(flags: Flags) -> int:
    return int(np.logical_and.accumulate(flags).sum())
