"""How much work a stage of a search may do: by the clock, or by a count where the result has to be repeatable."""

from typing import NamedTuple, Self

from drpe.model.blocks import usable_cores

ITERATIONS_PER_SECOND = 100_000  # of an annealing chain; roughly, at 100 destinations
LARGE = 400  # visits; beyond that, an iteration on the whole tour is too slow
_REPEATABLE_WORKERS = 2  # whatever the computer, so that it finds the same plan


class Budget(NamedTuple):
    seconds: float
    iterations: int | None  # if given, this alone sets the pace

    def part(self, share: float) -> Self:
        return type(self)(self.seconds * share, self.iterations and max(1, round(self.iterations * share)))

    def spent(self, seconds: float, iterations: int) -> float:
        """As a share."""
        return min(1.0, iterations / self.iterations if self.iterations else seconds / max(self.seconds, 1e-9))

    @property
    def workers(self) -> int:
        return _REPEATABLE_WORKERS if self.iterations else usable_cores()
