"""Chains that cool side by side on all cores."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

from drpe.solvers.annealing.chain import Chain, Schedule
from drpe.solvers.annealing.rounds import Rounds
from drpe.solvers.annealing.vicinity import vicinity_of
from drpe.solvers.budget import Budget
from drpe.solvers.randomness import stream
from drpe.solvers.search import Search


class Annealer:
    """Spends one budget on several coolings, each from the search's best tour."""

    def __init__(self, search: Search, budget: Budget) -> None:
        self._search, self._workers, self._rounds = search, budget.workers, Rounds(budget)
        self._near = vicinity_of(search.problem, search.costs)

    @property
    def spent(self) -> float:
        """As a share of the budget."""
        return self._rounds.spent

    def cool(self, schedule: Schedule, share: float) -> None:
        """For this share of the budget, or what is left of it. A squeeze ends as soon as it succeeds."""
        search, tour = self._search, self._search.best
        if tour is None or self.spent >= 1 or search.stopped:
            return
        streams = (stream(search.seed, self._rounds.iterations, k) for k in range(self._workers))
        chains = [Chain(search, self._near, tour, schedule, random) for random in streams]
        with ThreadPoolExecutor(self._workers) as pool:
            for done, batch in self._rounds.of_cooling(
                share, () if schedule.squeeze else chains, lambda: search.stopped
            ):
                list(pool.map(partial(Chain.run, share=done, iterations=batch), chains))
                self._collect(chains)
                if schedule.squeeze and len(search.best or ()) < len(tour):
                    return

    def _collect(self, chains: list[Chain]) -> None:
        leader = min(chains, key=lambda chain: chain.best_cost)
        if leader.best_cost < self._search.best_cost:
            self._search.offer(leader.best)
        self._search.on_progress(self.spent)
