"""One annealing chain, and the schedule that it cools by."""

from typing import NamedTuple, Self

import numpy as np

from drpe.model.problem import Tour
from drpe.solvers.annealing.draft import Prices, appraise, copy, draft_of, tour_of
from drpe.solvers.annealing.step import Climate, anneal, workshop
from drpe.solvers.annealing.vicinity import Vicinity
from drpe.solvers.costs import order_of
from drpe.solvers.neighbourhood.best import best_within, estimate_effort
from drpe.solvers.randomness import Stream
from drpe.solvers.search import Search

_SLACK_VALUE = 0.03  # extra for a second in the air, at first
_SAFE_SHARE = 0.5  # of the time; the price of overdraft follows it
_SQUEEZE_FIRST, _SQUEEZE_LAST = (2.0, 15.0), 80.0  # prices of overdraft in times a sortie's flight; the first is drawn
_POLISH_P, _POLISH_WIDTH = 3, 4
_POLISH_EFFORT = 2500  # earned by each iteration, which gives the sweep about a fifth of the time


class Schedule(NamedTuple):
    """Temperatures are in times the mean leg."""

    hot: float
    cold: float
    squeeze: bool = False  # look for a plan with one sortie fewer, however long


class Chain:
    def __init__(self, search: Search, near: Vicinity, tour: Tour, schedule: Schedule, random: Stream) -> None:
        costs = self._costs = search.costs
        self._search, self._near, self._schedule, self._shop = search, near, schedule, workshop(costs, tour, random)
        cost, flying, _ = appraise(costs, self._shop.best)
        unavoidable = len(tour) * costs.turnaround.min() + search.problem.service_time[order_of(tour)].sum()
        self._leg_time = max(0.0, cost - unavoidable) / costs.n_visits
        self._sortie_time = flying / len(tour) + 1e-9
        self._overdraft_price = 4 * self._sortie_time
        self._quota = len(tour) - schedule.squeeze
        self._first_price = between(*_SQUEEZE_FIRST, np.random.default_rng(random).random())
        # A swap dearer than a whole flight would buy any overdraft, and the price that stops that freezes the search.
        self._rebate = max(0.0, costs.turnaround.min() - self._sortie_time)
        self._polish_debt = estimate_effort(costs, _POLISH_P)
        self.standing = 0.0  # the current draft's value, averaged over the last few rounds

    @property
    def best_cost(self) -> float:
        return appraise(self._costs, self._shop.best)[0]

    @property
    def best(self) -> Tour:
        return tour_of(self._costs, self._shop.best)

    def run(self, share: float, iterations: int) -> None:
        """One round, at the point `share` of the schedule."""
        hot, cold, squeeze = self._schedule
        if squeeze:
            self._overdraft_price = self._sortie_time * between(self._first_price, _SQUEEZE_LAST, share)
        elif self._polish_debt <= 0:
            self._polish()
        self._polish_debt -= iterations * _POLISH_EFFORT

        surcharge = 1e4 * self._sortie_time if squeeze else 0.0
        prices = Prices(self._overdraft_price, _SLACK_VALUE * (1 - share), opening=surcharge)
        temperature = self._leg_time * between(hot, cold, share)
        climate = Climate(temperature, prices, self._rebate, self._quota, surcharge + self._rebate)
        safe_share = anneal(self._costs, self._near, self._shop, climate, iterations)
        self._overdraft_price = float(
            np.clip(
                self._overdraft_price * 1.4 ** (_SAFE_SHARE - safe_share), *self._sortie_time * np.array([0.1, 1e4])
            )
        )
        self.standing = 0.7 * (self.standing or self._value()) + 0.3 * self._value()

    def follow(self, leader: Self) -> None:
        copy(leader._shop.current, self._shop.current)
        self._overdraft_price, self.standing = leader._overdraft_price, leader.standing

    def _value(self) -> float:
        cost, _, overdrawn = appraise(self._costs, self._shop.current)
        return cost + self._overdraft_price * overdrawn

    def _polish(self) -> None:
        """VLSN on the current order moves many meetings at once, which no single move can."""
        order = order_of(tour_of(self._costs, self._shop.current))
        found = best_within(self._search, order, _POLISH_P, self._value(), _POLISH_WIDTH)
        self._polish_debt = found.effort
        if found.tour:
            copy(draft_of(self._costs, found.tour), self._shop.current)
            if found.cost < self.best_cost:
                copy(self._shop.current, self._shop.best)


def between(first: float, last: float, share: float) -> float:
    return first * (last / first) ** share
