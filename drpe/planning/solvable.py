"""The part of a site that a solver is given, and the way back from its tour to a checked plan."""

import math
import time
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from drpe.errors import InfeasibleError, InputError
from drpe.model.instance import Instance
from drpe.model.plan import Plan
from drpe.model.problem import Ints, Operation
from drpe.model.replay import replay
from drpe.model.site import Site
from drpe.model.timeline import History
from drpe.planning.reach import OutOfReachError, out_of_reach, usable_rls
from drpe.solvers.costs import with_ferries
from drpe.solvers.search import Search

_REPLAY_PER_DESTINATION = 2e-4  # seconds; with terrain, some five times that


class SolvablePart:
    def __init__(self, site: Site, method: str, history: History) -> None:
        self._site, self._method, self._history = site, method, history
        scenario, unreachable = site.scenario, out_of_reach(site)
        self._left_out = tuple(sorted((*site.excluded, *unreachable), key=lambda entry: entry.destination))
        everything = np.arange(site.problem.n_visits)
        self._destinations = np.delete(everything, [entry.destination for entry in self._left_out])
        if not len(self._destinations):
            raise OutOfReachError(self._left_out, others_remain=False)
        if unreachable and (isinstance(scenario, Instance) or not scenario.skip_unreachable):
            raise OutOfReachError(unreachable)
        self._rls = usable_rls(site)
        self._nodes = np.union1d(self._destinations, site.problem.twin[self._destinations])
        self.problem = site.problem.restricted_to(self._nodes, self._rls)

    @property
    def replay_time(self) -> float:
        """About how long `plan` takes, to keep it within the time limit."""
        terrain = not isinstance(self._site.scenario, Instance) and self._site.scenario.terrain
        return _REPLAY_PER_DESTINATION * len(self._destinations) * (5 if terrain else 1)

    def own_order(self, order: Sequence[int] | None) -> Ints | None:
        """An order of the scenario's destinations, in the solver's numbering."""
        if order is None:
            return None
        given, count = np.asarray(order), self._site.problem.n_visits
        kept = given[np.isin(given, self._destinations)] if given.dtype.kind in "iu" and given.ndim == 1 else None
        if kept is None or sorted(kept) != list(self._destinations) or given.min() < 0 or given.max() >= count:
            raise InputError(f"The order must hold each destination's index once, from 0 to {count - 1}. Correct it.")
        return self._destinations.searchsorted(kept)

    def plan(self, search: Search, began: float) -> Plan:
        """The search's best tour, replayed."""
        tour = tuple(
            Operation(int(self._rls[launch]), tuple(self._nodes[list(visits)].tolist()), int(self._rls[land]))
            for launch, visits, land in with_ferries(self.problem, search.best or ())
        )
        plan = replay(self._site, tour, self._method, self._left_out, self._history)
        if self._method != "pract":
            _insist_on_agreement(plan, search.best_cost - self.problem.swap_time)
        bound = None if search.bound is None else min(plan.makespan, search.bound - self.problem.swap_time)
        warnings = (*plan.warnings, *search.caveats)
        return replace(plan, lower_bound=bound, warnings=warnings, runtime=time.perf_counter() - began)


def _insist_on_agreement(plan: Plan, claimed: float) -> None:
    if plan.violations or not math.isclose(plan.makespan, claimed, rel_tol=1e-6, abs_tol=1e-6):
        fault = plan.violations[0].message if plan.violations else f"It takes {plan.makespan} s, not {claimed} s."
        raise InfeasibleError(
            f"The safety check rejected the plan by {plan.method}, so it is not shown. {fault} This is a fault in "
            "drpe: try another method, and please report it with the mission file."
        )
