"""The prices that a chain goes by: as its schedule has them, and stricter for a team that keeps overrunning a limit."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from drpe.model.fleet import Goal
from drpe.model.problem import Tour
from drpe.solvers.annealing.chain import between
from drpe.solvers.costs import NEVER, order_of
from drpe.solvers.fleet.annealing.books import Aim
from drpe.solvers.fleet.team import Team

_SOUND_SHARE = 0.5  # of the time, all teams together
_SOFTNESS = 6.0, 0.5  # of the makespan, first and last, in mean legs
_EFFORT = 0.2, 0.06  # for a second of any team's work, first and last; without it, only the last team would improve
_SLACK_VALUE = 0.03  # for a second in the air, at first
_GOAL_WHILE_GATHERING = 0.02
_TIE_BREAK = 1e-7  # of two plans that find equally soon, the one that ends sooner is better


class Schedule(NamedTuple):
    """Temperatures are in times the mean leg."""

    hot: float
    cold: float
    gather: bool = False  # see as much weight as the limits allow; otherwise keep what is seen, and serve the goal
    thrift: float = 0.0  # while gathering: what time within the limits costs, as a share of time beyond them

    def tempered(self, ease: float) -> Self:
        """Cooler, for a chain that has only this share of the iterations that it would need."""
        factor = min(1.0, max(0.15, ease**0.5 if self.gather else ease))
        return self._replace(hot=self.hot * factor, cold=self.cold * factor)


class Pricing:
    def __init__(
        self, teams: Sequence[Team], goal: Goal, schedule: Schedule, tours: Sequence[Tour], accounts: np.ndarray
    ) -> None:
        """The tours, with their accounts, set the scale of everything."""
        self._goal, self._schedule, orders = goal, schedule, [order_of(tour) for tour in tours]
        busy = np.maximum(0, accounts["end"] - [team.crew.ready for team in teams]).sum() + 1e-9
        unavoidable = sum(
            team.crew.problem.service_time[order].sum() + max(0, len(tour) - 1) * team.costs.turnaround.min()
            for team, tour, order in zip(teams, tours, orders, strict=True)
        )
        avoidable = busy - unavoidable * (0.9 if schedule.gather else 1.0)  # a visit left out saves its stay too
        self._leg_time = max(1e-3 * busy, avoidable) / sum(map(len, orders))
        self._sortie_time = accounts["flying"].sum() / sum(map(len, tours)) + 1e-9
        self._seen, self._prize = accounts["seen"].sum(), busy / accounts["seen"].sum()
        self._waiting = (sum(goal.weights[order].sum() for order in orders) / 2 + goal.elsewhere) or 1.0
        self._battery_time = np.array([_battery_time(team) for team in teams])
        self._counted = np.isfinite([team.crew.batteries for team in teams])
        self.strictness = np.ones((2, len(teams)))  # about the batteries, and about the deadline

    def aim(self, share: float, rates: np.ndarray) -> Aim:
        """At the point `share` of the schedule. It also sets the teams' rates."""
        (hot, cold, gather, thrift), goal, teams = self._schedule, self._goal, len(rates)
        warmth, tardiness = between(hot, cold, share), self.strictness[1] * (goal.deadline < np.inf)
        scale = _GOAL_WHILE_GATHERING * min(1.0, warmth) if gather else 1.0
        urgency = scale * teams / self._waiting if goal.find else 0.0
        haste = urgency * max(goal.elsewhere, _TIE_BREAK * self._waiting) if goal.find else scale * teams
        if gather:
            # Time within a limit has a price too. Else it would go to whatever is at hand, and block better visits.
            thrift *= min(1.0, 5 * (1 - share))
            rates["flying"] = thrift * self._counted * self.strictness[0]
            rates["overdraft"] = (1 - thrift * self._counted) * self.strictness[0] * self._battery_time
            rates["effort"], rates["tardiness"] = thrift * tardiness + 1e-3 * scale, (1 - thrift) * tardiness
        else:
            rates["flying"] = _SLACK_VALUE * (1 - share) + 1e-4
            rates["overdraft"], rates["tardiness"] = 4 * self._sortie_time * self.strictness[0], tardiness
            rates["effort"] = 1e-3 if goal.find or teams == 1 else between(*_EFFORT, share)
        softness = self._leg_time * between(*_SOFTNESS, share) * min(1.0, 2 * hot)
        prize, least_seen = (self._prize, 0.0) if gather else (0.0, self._seen * (1 - 1e-11))
        return Aim(self._leg_time * warmth, haste, softness, urgency, prize, least_seen, goal.deadline)

    def adjust(self, rates: np.ndarray, iterations: int) -> None:
        """By the counts in the rates, which then start anew."""
        wanted = _SOUND_SHARE ** (1 / len(rates))
        shortfall = wanted - np.array([rates["safe"], rates["punctual"]]) / iterations
        self.strictness = np.clip(self.strictness * 1.4 ** (shortfall / np.sqrt(2 * wanted * (1 - wanted))), 0.02, 1e5)
        rates["safe"] = rates["punctual"] = 0


def _battery_time(team: Team) -> float:
    """About how long a battery lasts in the air."""
    time, charge = team.costs.time[0], team.costs.charge[0]
    flyable = charge < NEVER
    return float((time[flyable].sum() + 1e-9) / (charge[flyable].sum() + 1e-18))
