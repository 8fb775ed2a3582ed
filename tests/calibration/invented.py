"""Invented flights of a drone whose figures are known. Nothing here comes from the planner's model."""

from dataclasses import dataclass

import numpy as np
from pyproj import Geod

from drpe.calibration.logbook import logbook
from drpe.calibration.logs.reading import read_log

STEP = 0.1
CAPACITY = 6000 * 3600.0
ACCELERATION, PAUSE = 1.6, 2.0
SPIN_UP, CLIMB, SINK, SLOW_HEIGHT, SLOW, SPIN_DOWN = 5.0, 4.0, 3.0, 12.0, 0.7, 3.0
HOVER_AMPS, CLIMB_AMPS, SINK_AMPS, IDLE_AMPS, STANDBY_AMPS = 14.0, 18.0, 12.5, 3.0, 0.3
BOX = (300, 0), (300, 220), (0, 220), (0, 0)


def cruise_amps(speed):
    return HOVER_AMPS - 0.5 * speed + 0.045 * speed**2


@dataclass
class Trace:
    """Rows of seconds, metres east, north and up, and amperes."""

    rows: np.ndarray

    def then(self, seconds, amps, to=None, share=None):
        """`share` gives the part of the way that is done at each second since the start."""
        last = self.rows[-1]
        times = np.arange(1, round(seconds / STEP) + 1) * STEP
        done = share(times) if share else times / times[-1]
        places = last[1:4] + np.outer(done, np.zeros(3) if to is None else np.subtract(to, last[1:4]))
        return Trace(np.vstack([self.rows, np.column_stack([last[0] + times, places, np.full(len(times), amps)])]))

    def upright(self, height, speed, amps):
        return self.then(abs(height - self.rows[-1, 3]) / speed, amps, (*self.rows[-1, 1:3], height))

    def leg(self, corner, speed):
        length, ramp = np.hypot(*(corner - self.rows[-1, 1:3])), speed / ACCELERATION
        seconds = length / speed + ramp

        def share(times):
            flown = np.cumsum(np.minimum(np.minimum(times - STEP / 2, seconds - times + STEP / 2), ramp))
            return flown / flown[-1]

        return self.then(PAUSE, HOVER_AMPS).then(seconds, cruise_amps(speed), (*corner, self.rows[-1, 3]), share)

    def take_off(self, height):
        return self.then(8, STANDBY_AMPS).then(SPIN_UP, IDLE_AMPS).upright(self.rows[-1, 3] + height, CLIMB, CLIMB_AMPS)

    def land(self, ground=0.0):
        down = self.upright(ground + SLOW_HEIGHT, SINK, SINK_AMPS).upright(ground, SLOW, SINK_AMPS)
        return down.then(SPIN_DOWN, IDLE_AMPS).then(8, STANDBY_AMPS)

    def noisy(self, seed):
        noise = np.random.default_rng(seed).normal(size=self.rows.shape) * (0, 0.04, 0.04, 0.04, 0.03)
        noise[:, 4] *= self.rows[:, 4]
        return Trace(self.rows + noise)

    def columns(self, origin=(11.0, 46.0)):
        """Seconds, latitude, longitude, height, amperes and whole percent."""
        times, east, north, up, amps = self.rows.T
        starts = (np.full(len(times), each) for each in origin)
        lon, lat, _ = Geod(ellps="WGS84").fwd(*starts, np.degrees(np.arctan2(east, north)), np.hypot(east, north))
        return times, lat, lon, up, amps, np.ceil(100 - np.cumsum(amps) * 1000 * STEP / CAPACITY * 100) % 101

    @property
    def in_the_air(self):
        """Seconds, metres and mAh, more than 1 m up."""
        aloft = self.rows[self.rows[:, 3] > 1]
        return len(aloft) * STEP, np.hypot(*np.diff(aloft[:, 1:3].T)).sum(), aloft[:, 4].sum() * STEP / 3.6


def parked():
    return Trace(np.array([[0, 0, 0, 0, STANDBY_AMPS]]))


def mission(speed=8.0, height=50.0, corners=BOX, ground=0.0, after=None):
    trace = (after or parked()).take_off(height)
    for corner in corners:
        trace = trace.leg(corner, speed)
    return trace.land(ground)


def by_hand(seed):
    """Curves, stops and changes of height at random."""
    random, trace = np.random.default_rng(seed), parked().take_off(3)
    for _ in range(14):
        to = trace.rows[-1, 1:3] + random.normal(size=2) * 40
        seconds = random.uniform(8, 16)
        trace = trace.then(seconds, 15, (*to, random.uniform(4, 25)), lambda t: np.sin(t / t[-1] * np.pi / 2) ** 2)
        trace = trace.then(random.uniform(0.5, 5), HOVER_AMPS)
    return trace.upright(4, 2, SINK_AMPS).then(9, HOVER_AMPS).upright(0, SLOW, SINK_AMPS).then(8, STANDBY_AMPS)


def book(data, name="invented.csv"):
    return logbook(read_log(name, data))
