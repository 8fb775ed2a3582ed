"""The part of a mission that a solver is given, and the way back from its orders to a checked plan."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from drpe.errors import InfeasibleError, InputError
from drpe.model.deployment import Deployment
from drpe.model.fleet import Crew, Fleet, Goal, Orders
from drpe.model.instance import Instance
from drpe.model.plan import Plan
from drpe.model.problem import Floats, Ints, Operation, Tour
from drpe.model.replay import replay
from drpe.model.timeline import History, LeftOut
from drpe.model.wording import elapsed
from drpe.planning.reach import OutOfReachError, reach_of, usable_rls
from drpe.solvers.fleet.search import FleetSearch

_REPLAY_PER_DESTINATION = 2e-4  # seconds, on flat ground and with no area to cover

Holds = tuple[tuple[float, ...], ...]


class SolvablePart:
    def __init__(self, deployment: Deployment, method: str, history: History) -> None:
        self._deployment, self._method, self._history = deployment, method, history
        scenario, reach = deployment.scenario, reach_of(deployment)
        self._any_site = next(iter(deployment.sites.values()))
        self._left_out = (*reach.in_zones, *reach.too_far)
        self._destinations = np.flatnonzero(np.any(list(reach.may_serve.values()), axis=0))
        if not len(self._destinations):
            raise OutOfReachError(tuple(sorted(self._left_out, key=lambda e: e.destination)), others_remain=False)
        may_skip = bool(scenario.batteries) if isinstance(scenario, Instance) else scenario.skip_unreachable
        if reach.too_far and not may_skip:
            raise OutOfReachError(reach.too_far)
        if deployment.deadline and deployment.deadline <= history.until:
            raise InfeasibleError(f"The deadline, at {elapsed(deployment.deadline)}, has passed. Set a later one.")

        twin = self._any_site.problem.twin
        self._nodes = np.union1d(self._destinations, twin[self._destinations])
        visits = np.minimum(self._nodes, twin[self._nodes])
        self._rls = {site: usable_rls(site) for site in set(deployment.sites.values())}
        problems = {site: site.problem.restricted_to(self._nodes, rls) for site, rls in self._rls.items()}
        crews = tuple(
            Crew(
                problems[site],
                reach.may_serve[team][visits],
                ready=max(0.0, deployment.joins_at(team) - history.until),
                batteries=max(0, (scenario.batteries or math.inf) - len(history.of_team(team).sorties)),
            )
            for team, site in deployment.sites.items()
        )
        deadline = (deployment.deadline or math.inf) - history.until
        goal = Goal(deployment.weights[visits], scenario.goal == "find", deployment.elsewhere, deadline)
        self.fleet = Fleet(crews, goal, _along_longer_side(deployment.positions[visits]))

    @property
    def replay_time(self) -> float:
        """About how long `plan` takes, to keep it within the time limit."""
        scenario = self._deployment.scenario
        effort = 1 if isinstance(scenario, Instance) else 1 + 3 * bool(scenario.terrain) + 0.3 * bool(scenario.areas)
        return _REPLAY_PER_DESTINATION * len(self._destinations) * effort

    def own_order(self, order: Sequence[int] | None) -> Ints | None:
        """An order of the scenario's destinations, in the solver's numbering."""
        if order is None:
            return None
        count, wanted = self._any_site.problem.n_visits, set(self._destinations.tolist())
        kept = [index for index in order if index in wanted]
        if sorted(kept) != sorted(wanted) or not all(0 <= index < count for index in order):
            raise InputError(f"The order must hold each destination's index once, from 0 to {count - 1}. Correct it.")
        return self._destinations.searchsorted(kept)

    def spacer(self) -> Callable[[tuple[Tour, ...]], Holds] | None:
        """What keeps the drones apart, if any can meet."""
        if not self._deployment.separation:
            return None
        from drpe.planning.spacing import Spacer  # a benchmark run needs none of the geographic libraries

        spacer = Spacer(self._deployment, self._history)
        return lambda tours: tuple(orders.holds for orders in spacer(self._by_team(tours)).values())

    def plan(self, search: FleetSearch, began: float) -> Plan:
        """The search's best orders, replayed."""
        best, claimed = search.best or (), search.makespan
        tours = self._by_team([orders.tour for orders in best])
        orders = {team: Orders(tour, own.holds) for (team, tour), own in zip(tours.items(), best, strict=True)}
        left_out = sorted((*self._left_out, *self._postponed(tours)), key=lambda entry: entry.destination)
        plan = replay(self._deployment, orders, self._method, left_out, self._history)
        if self._method != "pract":
            _insist_on_agreement(plan, claimed)
        return replace(
            plan,
            lower_bound=None if search.bound is None else min(plan.value, search.bound),
            margin_cost=search.margin_cost,
            warnings=(*plan.warnings, *search.caveats),
            runtime=time.perf_counter() - began,
        )

    def _by_team(self, tours: Sequence[Tour]) -> dict[int, Tour]:
        """In the scenario's own numbering."""
        return {
            team: tuple(
                Operation(
                    int(self._rls[site][launch]), tuple(self._nodes[list(visits)].tolist()), int(self._rls[site][land])
                )
                for launch, visits, land in tour
            )
            for (team, site), tour in zip(self._deployment.sites.items(), tours, strict=True)
        }

    def _postponed(self, tours: dict[int, Tour]) -> list[LeftOut]:
        if not self.fleet.limited:
            return []
        nodes = np.array([node for tour in tours.values() for operation in tour for node in operation.visits], int)
        unvisited = np.setdiff1d(self._destinations, np.minimum(nodes, self._any_site.problem.twin[nodes])).tolist()
        names = [self._any_site.spot(index).name for index in unvisited]
        return [
            LeftOut(index, name, f"{name} is left for the next shift. More time or batteries would reach it.", True)
            for index, name in zip(unvisited, names, strict=True)
        ]


def _along_longer_side(positions: Floats) -> Floats:
    centred = positions - positions.mean(axis=0)
    return centred @ np.linalg.eigh(centred.T @ centred)[1][:, -1]


def _insist_on_agreement(plan: Plan, claimed: float) -> None:
    if plan.violations or not math.isclose(plan.makespan, claimed, rel_tol=1e-6, abs_tol=1e-6):
        fault = plan.violations[0].message if plan.violations else f"It takes {plan.makespan} s, not {claimed} s."
        raise InfeasibleError(
            f"The safety check rejected the plan by {plan.method}, so it is not shown. {fault} This is a fault in "
            "drpe: try another method, and please report it with the mission file."
        )
