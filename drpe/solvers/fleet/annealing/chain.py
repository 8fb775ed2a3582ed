"""One annealing chain over all teams."""

from collections.abc import Sequence
from typing import Self

import numpy as np

from drpe.model.fleet import Goal
from drpe.model.problem import Floats, Tour
from drpe.solvers.annealing.draft import tour_of
from drpe.solvers.costs import order_of
from drpe.solvers.fleet.annealing.books import Aim
from drpe.solvers.fleet.annealing.pricing import Pricing, Schedule
from drpe.solvers.fleet.annealing.roster import Roster, layer
from drpe.solvers.fleet.annealing.step import anneal
from drpe.solvers.fleet.annealing.workshop import BEST, CURRENT, workshop, write
from drpe.solvers.fleet.search import FleetSearch
from drpe.solvers.neighbourhood.best import best_within, estimate_effort
from drpe.solvers.randomness import Stream

_POLISH_P, _POLISH_WIDTH = 3, 4
_POLISH_EFFORT = 2500  # earned by each iteration
_POLISH_SETUP = 1_000_000  # what a sweep costs before it begins


class Chain:
    def __init__(
        self, search: FleetSearch, roster: Roster, tours: Sequence[Tour], schedule: Schedule, random: Stream
    ) -> None:
        self._roster, self._teams = roster, search.teams
        self._shop, goal = workshop(roster, tours, random), search.fleet.goal
        self._rates, self._ready = self._shop.books.rates, [team.crew.ready for team in self._teams]
        self._rates["ready"] = self._ready
        anneal(roster, self._shop, Aim(0.0, 1.0, 1.0, 0.0, 0.0, 0.0, np.inf), 0)  # only to open the books
        self.forget()
        self._pricing = Pricing(self._teams, goal, schedule, tours, self._shop.kept)
        self._polish_debt = estimate_effort(self._teams[0].costs, _POLISH_P) if _time_counts(goal, schedule) else np.inf
        self.standing = 0.0  # the current drafts' price, averaged over the last few rounds

    @property
    def record(self) -> tuple[float, ...]:
        """Less is better; infinite until there are sound drafts."""
        return tuple(self._shop.record)

    @property
    def best(self) -> list[Tour]:
        return [self._tour(BEST, team) for team in range(len(self._teams))]

    def forget(self) -> None:
        self._shop.record[:] = np.inf

    def run(self, share: float, iterations: int, holds: Floats) -> None:
        """One round, at the point `share` of the schedule. Each team is expected to be held up for so long."""
        self._rates["ready"] = holds + self._ready
        aim = self._pricing.aim(share, self._rates)
        if self._polish_debt <= 0:
            self._polish()
        self._polish_debt -= iterations * _POLISH_EFFORT
        price = anneal(self._with_tolls(aim), self._shop, aim, iterations)
        self._pricing.adjust(self._rates, iterations + 1)
        self.standing = 0.7 * (self.standing or price) + 0.3 * price

    def follow(self, leader: Self) -> None:
        rows = slice(BEST * len(self._teams))
        for own, theirs in zip(self._shop.drafts, leader._shop.drafts, strict=True):
            own[rows] = theirs[rows]
        self._pricing.strictness, self.standing = leader._pricing.strictness, leader.standing

    def _with_tolls(self, aim: Aim) -> Roster:
        """Where batteries are counted, a ferry sortie is taken to be as bad as half a battery overdrawn."""
        roster, rates = self._roster, self._rates
        counted = np.isfinite(roster.traits["batteries"]) & [team.crew.problem.stationary for team in self._teams]
        if not counted.any():
            return roster
        toll = counted * rates["overdraft"] / 2 / (aim.haste / len(rates) + rates["effort"])
        return roster._replace(tolled_carry=roster.carry + toll[:, None, None] * roster.ferries)

    def _polish(self) -> None:
        """VLSN on each team's order moves many meetings at once, which no single move can."""
        self._polish_debt = 0
        for k, team in enumerate(self._teams):
            account, rates, tour = self._shop.kept[k], self._rates[k], self._tour(CURRENT, k)
            if len(tour) < 2:
                continue
            cost = account["end"] - rates["ready"] + team.crew.problem.swap_time
            cutoff = cost + rates["overdraft"] * account["overdrawn"]
            found = best_within(team.alone, order_of(tour), _POLISH_P, cutoff, _POLISH_WIDTH)
            self._polish_debt += found.effort + _POLISH_SETUP
            if found.tour and len(team.written_out(found.tour)) <= team.crew.batteries:
                write(self._roster, self._shop.drafts, k, found.tour)

    def _tour(self, version: int, team: int) -> Tour:
        return tour_of(self._teams[team].costs, layer(self._shop.drafts, version * len(self._teams) + team))


def _time_counts(goal: Goal, schedule: Schedule) -> bool:
    """Whether a quicker tour over the same destinations is a better one."""
    return goal.deadline < np.inf if schedule.gather else not goal.find
