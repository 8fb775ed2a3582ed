"""One run of a method on a whole mission: its teams, and the best orders so far."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from drpe.model.fleet import Fleet, Orders
from drpe.model.problem import Tour
from drpe.solvers.costs import order_of
from drpe.solvers.fleet.limits import cut_off, in_time
from drpe.solvers.fleet.outcome import Outcome, outcome_of
from drpe.solvers.fleet.team import Team, teams_of
from drpe.solvers.margin import time_to_price_margin
from drpe.solvers.run import Run
from drpe.solvers.search import Search

Holds = tuple[tuple[float, ...], ...]  # [crew][sortie]


@dataclass
class FleetSearch(Run):
    fleet: Fleet
    keep_apart: Callable[[tuple[Tour, ...]], Holds] | None = None  # for tours with their ferries written out

    best: tuple[Orders, ...] | None = None
    outcome: Outcome | None = None  # of the best
    bound: float | None = None  # on the goal's value
    offer_time: float = 0.0  # the seconds that the last offer took
    margin_cost: float | None = None

    @cached_property
    def teams(self) -> tuple[Team, ...]:
        return teams_of(self.fleet)

    @cached_property
    def plain(self) -> Search | None:
        """The paper's problem, if that is all this is: one team that is to finish soonest, with no limits."""
        fleet = self.fleet
        return None if len(fleet.crews) > 1 or fleet.goal.find or fleet.limited else Search(fleet.crews[0].problem)

    @property
    def closing_time(self) -> float:
        """The seconds that a run takes after its deadline, to price the rover's margin."""
        return time_to_price_margin(self.plain) if self.plain else 0.0

    @property
    def makespan(self) -> float:
        return max(self.outcome.ends) if self.outcome else math.inf

    @property
    def stopped(self) -> bool:
        return not self.seconds_left

    @property
    def is_good_enough(self) -> bool:
        return bool(self.outcome and self.bound and self.outcome.value <= self.bound * (1 + self.good_enough + 1e-9))

    @property
    def tours(self) -> list[Tour]:
        """The best, without their ferries."""
        return [tuple(operation for operation in own.tour if operation.visits) for own in self.best or ()]

    def outcome_unhindered(self, tours: Sequence[Tour]) -> Outcome:
        """If no drone had to wait for another, and no limit cut them off."""
        orders = [Orders(team.written_out(tour)) for team, tour in zip(self.teams, tours, strict=True)]
        return outcome_of(self.fleet, orders)

    def offer(self, tours: Sequence[Tour]) -> tuple[Orders, ...] | None:
        """Keeps the tours if they are the best so far, once kept apart and within the limits. Returns them as that."""
        began = time.perf_counter()
        orders, outcome = self._settled(list(tours))
        self.offer_time = time.perf_counter() - began
        if orders and (outcome.seen > 0 or not self.fleet.limited) and outcome.beats(self.outcome):
            self.best, self.outcome = orders, outcome
        return orders

    def _settled(self, tours: list[Tour]) -> tuple[tuple[Orders, ...] | None, Outcome]:
        """Cutting one tour can change every hold, so this goes on until all fit. Each turn cuts a visit or gives up."""
        deadline, holds, first_turn = self.fleet.goal.deadline, Holds([()] * len(tours)), True
        while True:
            flown = tuple(team.written_out(tour) for team, tour in zip(self.teams, tours, strict=True))
            if not first_turn and self.keep_apart:
                holds = self.keep_apart(flown)
            orders = tuple(map(Orders, flown, holds))
            outcome = outcome_of(self.fleet, orders)
            over = [
                k
                for k, team in enumerate(self.teams)
                if len(flown[k]) > team.crew.batteries or not in_time(outcome.ends[k], deadline)
            ]
            if not over and not (first_turn and self.keep_apart):
                return orders, outcome
            if over and not any(tours[k] for k in over):
                return None, outcome
            for k in over:
                most = len(order_of(tours[k])) - (not first_turn)
                tours[k] = cut_off(self.teams[k], tours[k], deadline, holds[k], most)
            first_turn = False
