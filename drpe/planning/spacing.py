"""Keeps the drones apart, by holding each launch on the ground until its whole sortie is clear of the others."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from drpe.geo.projection import LocalFrame
from drpe.model.deployment import Deployment
from drpe.model.fleet import Orders
from drpe.model.problem import Floats, Operation, Tour
from drpe.model.separation import HEIGHT_APART, TIME_APART
from drpe.model.team_replay import fly_alone
from drpe.model.timeline import History, Sortie

_STEP_METRES, _STEP_SECONDS = 6.0, 4.0  # between the samples of a path
_CLEAR_SECONDS = TIME_APART + _STEP_SECONDS + 4  # a little more, since the samples take no account of braking
_TRIES = 12  # of who goes first
_REMEMBERED = 4000  # flights


class _Flight:
    """A sortie's way through the air, timed from its launch."""

    def __init__(self, sortie: Sortie, frame: LocalFrame) -> None:
        up, down = sortie.launch_spot, sortie.land_spot
        rows = [(*p[:3], p.time + wait) for p in sortie.path for wait in (0, p.stay + p.pause)]
        corners = np.array([(*up[1:], sortie.start), *rows, (*down[1:], sortie.end)]) - (0, 0, 0, sortie.start)
        corners[:, :2] = frame.to_metres(corners[:, :2])
        steps = np.diff(corners, axis=0)
        counts = np.maximum(np.linalg.norm(steps[:, :3], axis=1) / _STEP_METRES, steps[:, 3] / _STEP_SECONDS)
        marks = np.r_[0, np.cumsum(np.floor(counts) + 1)]
        self.samples = np.transpose([np.interp(np.arange(marks[-1] + 1), marks, column) for column in corners.T])
        self.duration = sortie.duration
        self._barred: dict[_Flight, Floats] = {}

    @cached_property
    def tree(self) -> KDTree:
        return KDTree(self.samples[:, :2])

    def barred_by(self, other: "_Flight", separation: float) -> Floats:
        """[interval, end]: the times after the other's launch at which this one may not launch."""
        if other not in self._barred:
            near = self.tree.sparse_distance_matrix(other.tree, separation + _STEP_METRES, output_type="ndarray")
            own, theirs = self.samples[near["i"]], other.samples[near["j"]]
            level = np.abs(own[:, 2] - theirs[:, 2]) <= HEIGHT_APART + _STEP_METRES
            lags = np.unique(np.round(theirs[level, 3] - own[level, 3]))
            runs = np.split(lags, np.flatnonzero(np.diff(lags) > 2 * _CLEAR_SECONDS) + 1) if len(lags) else []
            self._barred[other] = np.reshape(
                [(run[0] - _CLEAR_SECONDS, run[-1] + _CLEAR_SECONDS) for run in runs], (-1, 2)
            )
        return self._barred[other]


class _Shift(NamedTuple):
    """One team's flights, with the time on the ground before each and after the last."""

    flights: list[_Flight]
    gaps: list[float]


class Spacer:
    def __init__(self, deployment: Deployment, history: History) -> None:
        self._deployment, self._until, self._separation = deployment, history.until, deployment.separation or 0.0
        self._frame = LocalFrame(*next(iter(deployment.sites.values())).spot(0)[1:3])
        self._flights: dict[tuple[int, Operation], _Flight] = {}
        recent = (sortie for sortie in history.sorties if sortie.end > history.until - _CLEAR_SECONDS)
        self._in_the_air = [(sortie.team, sortie.start, _Flight(sortie, self._frame)) for sortie in recent]

    def __call__(self, tours: Mapping[int, Tour]) -> dict[int, Orders]:
        """Whoever is ready first goes first, and among those ready together the one with most left to do. Since that
        can be wrong, teams are also tried with head starts drawn at random.
        """
        if len(self._flights) > _REMEMBERED:
            self._flights.clear()
        shifts, rng = {team: self._shift(team, tour) for team, tour in tours.items()}, np.random.default_rng(0)
        best = self._schedule(shifts, dict.fromkeys(shifts, 0.0))
        for _ in range(_TRIES if any(any(holds) for holds in best[1].values()) else 0):
            head_starts = dict(zip(shifts, rng.uniform(0, 3 * _CLEAR_SECONDS, len(shifts)).tolist(), strict=True))
            best = min(best, self._schedule(shifts, head_starts), key=lambda schedule: schedule[0])
        return {team: Orders(tour, tuple(best[1][team])) for team, tour in tours.items()}

    def _shift(self, team: int, tour: Tour) -> _Shift:
        site = self._deployment.sites[team]
        problem, flights = site.problem, []
        for operation in tour:
            if (team, operation) not in self._flights:
                self._flights[team, operation] = _Flight(fly_alone(site, operation), self._frame)
            flights.append(self._flights[team, operation])
        origins, goals = [problem.start, *(op.land for op in tour)], [*(op.launch for op in tour), problem.target]
        gaps = problem.drive_time[origins, goals] + np.r_[0, [problem.swap_time] * (len(tour) - 1), 0][: len(tour) + 1]
        gaps[0] += max(self._until, self._deployment.joins_at(team))
        return _Shift(flights, gaps.tolist())

    def _schedule(
        self, shifts: Mapping[int, _Shift], head_starts: Mapping[int, float]
    ) -> tuple[list[float], dict[int, list[float]]]:
        """When the teams are done, the last first; and their holds."""
        holds: dict[int, list[float]] = {team: [] for team in shifts}
        ready = {team: shift.gaps[0] for team, shift in shifts.items()}
        left = {team: sum(shift.gaps[1:]) + sum(f.duration for f in shift.flights) for team, shift in shifts.items()}
        launched = list(self._in_the_air)
        while waiting := [team for team, shift in shifts.items() if len(holds[team]) < len(shift.flights)]:
            team = min(waiting, key=lambda team: (ready[team] - head_starts[team], -left[team]))
            flight, gap = shifts[team].flights[len(holds[team])], shifts[team].gaps[len(holds[team]) + 1]
            start = self._first_clear(flight, ready[team], [entry for entry in launched if entry[0] != team])
            holds[team].append(start - ready[team])
            launched.append((team, start, flight))
            ready[team], left[team] = start + flight.duration + gap, left[team] - flight.duration - gap
        return sorted((ready[team] for team in shifts if holds[team]), reverse=True), holds

    def _first_clear(self, flight: _Flight, start: float, others: Sequence[tuple[int, float, _Flight]]) -> float:
        barred = [
            began + flight.barred_by(other, self._separation)
            for _, began, other in others
            if began + other.duration + _CLEAR_SECONDS > start
        ]
        for first, last in sorted(np.concatenate([np.empty((0, 2)), *barred]).tolist()):
            start = last if first < start < last else start
        return start
