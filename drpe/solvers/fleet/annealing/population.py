"""Chains that cool side by side on all cores, and whose best drafts are kept apart and offered now and then."""

import math
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np

from drpe.model.fleet import Orders
from drpe.model.problem import Floats, Operation, Tour
from drpe.solvers.annealing.rounds import Rounds
from drpe.solvers.budget import Budget
from drpe.solvers.fleet.annealing.chain import Chain
from drpe.solvers.fleet.annealing.pricing import Schedule
from drpe.solvers.fleet.annealing.roster import roster_of
from drpe.solvers.fleet.search import FleetSearch
from drpe.solvers.randomness import stream

_ROUNDS = 80  # in one cooling, at least
_SHARE_FOR_OFFERS = 0.1  # of the time
_ITERATIONS_BETWEEN_OFFERS = 3000  # where drones are kept apart, and no clock may be asked


class FleetAnnealer:
    """Spends one budget on several coolings, each from the search's best tours."""

    def __init__(self, search: FleetSearch, budget: Budget) -> None:
        self._search, self._budget, self._rounds = search, budget, Rounds(budget, _ROUNDS)
        self._roster, self._next_offer = roster_of(search.fleet, search.teams), 0.0
        self._latest_holds = _holds(search.best)  # of the last orders that needed any

    @property
    def spent(self) -> float:
        """As a share of the budget."""
        return self._rounds.spent

    @property
    def meets_holds(self) -> bool:
        return bool(self._latest_holds.any())

    def is_over(self) -> bool:
        return self.spent >= 1 or self._search.stopped or self._search.is_good_enough

    def cool(self, schedule: Schedule, share: float, shake: bool = False) -> None:
        """For this share of the budget, or what is left of it.

        The teams are expected to be held up as in the best orders. A shake guesses anew, and turns some tours round.
        """
        search, workers, guess = self._search, self._budget.workers, None
        if self.is_over():
            return
        tours, rng = search.tours, np.random.default_rng([search.seed, self._rounds.iterations])
        if shake:
            tours = [self._turned(tour) if rng.random() < 0.3 else tour for tour in tours]
            guess = rng.choice([_holds(search.best), self._latest_holds, rng.permutation(self._latest_holds)])
            guess = guess * min(1.0, rng.uniform(0, 1.5))
        streams = (stream(search.seed, self._rounds.iterations, k) for k in range(workers))
        chains = [Chain(search, self._roster, tours, schedule, random) for random in streams]
        with ThreadPoolExecutor(workers) as pool:
            for done, batch in self._rounds.of_cooling(share, chains, self.is_over):
                holds = _holds(search.best) if guess is None else guess
                list(pool.map(partial(Chain.run, share=done, iterations=batch, holds=holds), chains))
                if self.spent >= self._next_offer:
                    self._collect(chains)
                search.on_progress(self.spent)
        self._collect(chains)

    def _turned(self, tour: Tour) -> Tour:
        twin = self._roster.twin
        return tuple(
            Operation(land, tuple(twin[list(visits[::-1])].tolist()), launch) for launch, visits, land in tour[::-1]
        )

    def _collect(self, chains: list[Chain]) -> None:
        """Drafts that look alike may need very different holds, so the chains then start a new record."""
        search, leader, before = self._search, min(chains, key=lambda chain: chain.record), time.perf_counter()
        if leader.record[0] == math.inf:
            return
        tours = leader.best
        if search.outcome_unhindered(tours).beats(search.outcome) and (holds := _holds(search.offer(tours))).any():
            self._latest_holds = holds
        for chain in chains:
            chain.forget()
        pause = (time.perf_counter() - before) / _SHARE_FOR_OFFERS
        self._next_offer = self.spent + self._budget.spent(pause, _ITERATIONS_BETWEEN_OFFERS * bool(search.keep_apart))


def _holds(orders: Sequence[Orders] | None) -> Floats:
    return np.array([sum(own.holds) for own in orders or ()], float)
