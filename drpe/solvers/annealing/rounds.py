"""Cuts a cooling into short rounds. Now and then between them, a chain that lags takes over a leader's draft."""

import time
from collections.abc import Callable, Iterator, Sequence
from typing import Protocol, Self

from drpe.solvers.budget import Budget

_ROUNDS = 200  # in one cooling, at least
_LONGEST_ROUND = 0.06  # seconds, so that Cancel is quick
_SELECTIONS = 0.5, 0.65, 0.8  # shares of a cooling


class Rival(Protocol):
    standing: float  # less is better

    def follow(self, leader: Self) -> None: ...


class Rounds:
    """Keeps account of one budget over several coolings."""

    def __init__(self, budget: Budget, least: int = _ROUNDS) -> None:
        self._budget, self._least, self._began, self.iterations = budget, least, time.perf_counter(), 0

    @property
    def spent(self) -> float:
        """As a share of the budget."""
        return self._budget.spent(time.perf_counter() - self._began, self.iterations)

    def of_cooling(
        self, share: float, rivals: Sequence[Rival], stopped: Callable[[], bool]
    ) -> Iterator[tuple[float, int]]:
        """For this share of the budget, or what is left: how far the cooling is, and the next round's iterations."""
        first, selections = self.spent, list(_SELECTIONS)
        span = min(share, 1 - first)
        budget = self._budget.part(span)
        batch = min(2000, max(10, (budget.iterations or 0) // self._least))
        while span > 0 and (done := (self.spent - first) / span) < 1 and not stopped():
            if selections and done > selections[0]:
                del selections[0]
                _select(rivals)
            before = time.perf_counter()
            self.iterations += batch
            yield done, batch
            if not budget.iterations:
                wanted = min(_LONGEST_ROUND, budget.seconds / self._least) / (time.perf_counter() - before)
                batch = max(10, int(batch * min(3.0, max(0.8, wanted))))


def _select(rivals: Sequence[Rival]) -> None:
    ranked = sorted(rivals, key=lambda rival: rival.standing)
    for leader, laggard in zip(ranked[: len(ranked) // 2], reversed(ranked), strict=False):
        laggard.follow(leader)
