"""What a set of orders achieves, and which of two achieves more."""

import math
from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from drpe.model.fleet import Crew, Fleet, Orders
from drpe.model.problem import Floats

_ROUNDING = 1e-10


class Timing(NamedTuple):
    end: float
    flying: float
    seen: float  # weight
    latency: float  # the sum of weight times arrival


class Outcome(NamedTuple):
    ends: tuple[float, ...]  # of each crew
    seen: float  # weight
    value: float  # by the goal
    flying: float

    @property
    def ranking(self) -> tuple[float, ...]:
        """Less is better, and each figure only breaks a tie in those before it."""
        return -self.seen, self.value, max(self.ends), self.flying

    def beats(self, other: Self | None) -> bool:
        if other is None:
            return True
        for own, theirs in zip(self.ranking, other.ranking, strict=True):
            if not math.isclose(own, theirs, rel_tol=_ROUNDING):
                return own < theirs
        return False


def outcome_of(fleet: Fleet, orders: Sequence[Orders]) -> Outcome:
    goal = fleet.goal
    timings = (timing_of(crew, own, goal.weights) for crew, own in zip(fleet.crews, orders, strict=True))
    ends, flying, seen, latency = zip(*timings, strict=True)
    value = sum(latency) + goal.elsewhere * max(ends) if goal.find else max(ends)
    return Outcome(ends, sum(seen), value, sum(flying))


def timing_of(crew: Crew, orders: Orders, weights: Floats) -> Timing:
    problem, (tour, holds) = crew.problem, orders
    n, at, clock, flying, seen, latency = problem.n_destinations, problem.start, crew.ready, 0.0, 0.0, 0.0
    if not tour and problem.start == problem.target:
        return Timing(0.0, 0.0, 0.0, 0.0)
    for number, (launch, visits, land) in enumerate(tour):
        clock += (number > 0) * problem.swap_time + problem.drive_time[at, launch] + (holds[number] if holds else 0.0)
        stops = np.array([n + launch, *visits, n + land])
        stays, weight = problem.service_time[stops[1:-1]], weights[stops[1:-1]]
        left = problem.takeoff_time[launch] + np.cumsum(
            problem.flight_time[stops[:-1], stops[1:]] + np.append(stays, 0)
        )
        seen, latency = seen + weight.sum(), latency + weight @ (clock + left[:-1] - stays)
        clock += max(left[-1], problem.drive_time[launch, land]) + problem.landing_time[land]
        at, flying = land, flying + left[-1]
    return Timing(float(clock + problem.drive_time[at, problem.target]), float(flying), float(seen), float(latency))
