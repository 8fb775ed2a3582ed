"""One run of a method: its problem and settings, when to stop, and the best tour so far."""

import math
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from drpe.model.problem import Ints, Problem, Tour
from drpe.solvers.bounds.lower_bound import LowerBound
from drpe.solvers.bounds.relaxation import Relaxation, relax
from drpe.solvers.costs import NEVER, Costs, cost_of, fold

IMPROVEMENT = 1 - 1e-10  # a tour is better only by more than rounding


@dataclass
class Search:
    problem: Problem
    p: int | None = None
    order: Ints | None = None  # to start from
    proven_order: bool = False
    seed: int = 0
    iterations: int | None = None
    deadline: float = math.inf  # by time.perf_counter
    cancel: threading.Event = field(default_factory=threading.Event)
    on_progress: Callable[[float], None] = lambda share: None
    good_enough: float = 0.0  # stop once proven within this share of the best possible

    best: Tour | None = None
    best_cost: float = NEVER
    bound: float | None = None  # no tour costs less
    caveats: dict[str, None] = field(default_factory=dict)  # where the run fell short of its method, in order

    @cached_property
    def costs(self) -> Costs:
        return fold(self.problem)

    @cached_property
    def relaxation(self) -> Relaxation:
        return relax(self.problem, self.costs)

    @property
    def seconds_left(self) -> float:
        return 0.0 if self.cancel.is_set() else max(0.0, self.deadline - time.perf_counter())

    @property
    def stopped(self) -> bool:
        return not self.seconds_left or (self.good_enough > 0 and self.proven_within(self.good_enough))

    def proven_within(self, share: float) -> bool:
        swap = self.problem.swap_time  # which a cost has on top of the makespan
        return self.bound is not None and self.best_cost - swap <= (self.bound - swap) * (1 + share)

    def offer(self, tour: Tour | None) -> bool:
        """Keeps the tour if it is the best so far."""
        if tour is None or (cost := cost_of(self.costs, tour)) >= self.best_cost * IMPROVEMENT:
            return False
        self.best, self.best_cost = tour, cost
        return True

    def prove_bound(self, order: Ints) -> LowerBound:
        proof = LowerBound(self.problem, self.costs, self.relaxation, order, lambda: self.stopped)
        self.bound = proof.value
        return proof

    def warn(self, caveat: str) -> None:
        self.caveats[caveat] = None
