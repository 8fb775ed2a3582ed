"""Chains that cool side by side on all cores. Now and then the one that lags takes over the leader's draft."""

import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from drpe.solvers.annealing.chain import Chain, Schedule
from drpe.solvers.annealing.vicinity import vicinity_of
from drpe.solvers.budget import Budget
from drpe.solvers.randomness import stream
from drpe.solvers.search import Search

_ROUNDS = 200  # in one cooling, at least
_LONGEST_ROUND = 0.06  # seconds, so that Cancel is quick
_SELECTIONS = 0.5, 0.65, 0.8  # shares of a cooling


class Annealer:
    """Spends one budget on several coolings, each from the search's best tour."""

    def __init__(self, search: Search, budget: Budget) -> None:
        self._search, self._budget, self._began = search, budget, time.perf_counter()
        self._near, self._iterations = vicinity_of(search.problem, search.costs), 0

    @property
    def spent(self) -> float:
        """As a share of the budget."""
        return self._budget.spent(time.perf_counter() - self._began, self._iterations)

    def cool(self, schedule: Schedule, share: float) -> None:
        """For this share of the budget, or what is left of it. A squeeze ends as soon as it succeeds."""
        search, tour, first = self._search, self._search.best, self.spent
        span = min(share, 1 - first)
        if tour is None or span <= 0 or search.stopped:
            return
        budget, selections = self._budget.part(span), list(_SELECTIONS)
        streams = (stream(search.seed, self._iterations, k) for k in range(budget.workers))
        chains = [Chain(search, self._near, tour, schedule, random) for random in streams]
        batch = min(2000, max(10, (budget.iterations or 0) // _ROUNDS))
        with ThreadPoolExecutor(budget.workers) as pool:
            while (done := (self.spent - first) / span) < 1 and not search.stopped:
                if selections and done > selections[0] and not schedule.squeeze:
                    del selections[0]
                    _select(chains)
                before = time.perf_counter()
                list(pool.map(partial(Chain.run, share=done, iterations=batch), chains))
                self._iterations += batch
                if not budget.iterations:
                    wanted = min(_LONGEST_ROUND, budget.seconds / _ROUNDS) / (time.perf_counter() - before)
                    batch = max(10, int(batch * min(3.0, max(0.8, wanted))))
                self._collect(chains)
                if schedule.squeeze and len(search.best or ()) < len(tour):
                    return

    def _collect(self, chains: list[Chain]) -> None:
        leader = min(chains, key=lambda chain: chain.best_cost)
        if leader.best_cost < self._search.best_cost:
            self._search.offer(leader.best)
        self._search.on_progress(self.spent)


def _select(chains: list[Chain]) -> None:
    ranked = sorted(chains, key=lambda chain: chain.standing)
    for leader, laggard in zip(ranked[: len(ranked) // 2], reversed(ranked), strict=False):
        laggard.follow(leader)
