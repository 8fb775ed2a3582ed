"""One run of a method for one team: its problem, and the best tour so far."""

from dataclasses import dataclass
from functools import cached_property

from drpe.model.problem import Ints, Problem, Tour
from drpe.solvers.bounds.lower_bound import LowerBound
from drpe.solvers.bounds.relaxation import Relaxation, relax
from drpe.solvers.costs import NEVER, Costs, cost_of, fold
from drpe.solvers.run import Run

IMPROVEMENT = 1 - 1e-10  # a tour is better only by more than rounding


@dataclass
class Search(Run):
    problem: Problem
    best: Tour | None = None
    best_cost: float = NEVER
    bound: float | None = None  # no tour costs less

    @cached_property
    def costs(self) -> Costs:
        return fold(self.problem)

    @cached_property
    def relaxation(self) -> Relaxation:
        return relax(self.problem, self.costs)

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
        proof = LowerBound(self.problem, self.costs, order, lambda: self.stopped)
        self.bound = proof.value
        return proof
