"""PRACT, today's practice (the paper, appendix B.2). It does not count waiting, so it can force landings."""

import numpy as np

from drpe.errors import InfeasibleError
from drpe.model.problem import Operation
from drpe.solvers.costs import NEVER, Costs
from drpe.solvers.ordering.customary import customary_order
from drpe.solvers.ordering.shortest import starting_order
from drpe.solvers.search import Search


def solve(search: Search) -> None:
    costs, n = search.costs, search.costs.n
    nearest = search.problem.flight_time[:n, n:].argmin(axis=1).tolist()
    operations: list[Operation] = []
    visits: list[int] = []
    launch = land = costs.start
    charge = 0.0

    def can_serve(origin: int, spent: float, to: int) -> bool:
        return spent + costs.charge[origin, to] + costs.charge[to, n + nearest[to]] <= 1

    by_lines = costs.n_visits < n and search.order is None
    for to in (customary_order(costs) if by_lines else starting_order(search)).tolist():
        if visits and not (can_serve(visits[-1], charge, to) and _in_contact(costs, launch, to, nearest[to])):
            operations.append(Operation(launch, tuple(visits), land))
            launch, visits, charge = land, [], 0.0
        if not visits and not (can_serve(n + launch, 0.0, to) and _in_contact(costs, launch, to, nearest[to])):
            launch = nearest[costs.twin[to]]
            if not can_serve(n + launch, 0.0, to):  # in wind, the way out may be cheaper from further upwind
                launch = int(costs.launch_charge[to].argmin())
        charge += costs.charge[visits[-1] if visits else n + launch, to]
        visits.append(to)
        land = nearest[to]
    if charge + costs.charge[visits[-1], n + costs.target] <= 1 and costs.drive[launch, costs.target] < NEVER:
        land = costs.target
    operations.append(Operation(launch, tuple(visits), land))

    lands, launches = [costs.start, *(op.land for op in operations)], [*(op.launch for op in operations), costs.target]
    if np.any(costs.carry[lands, launches] >= NEVER):
        raise InfeasibleError("PRACT strands the drone at a station from which it cannot go on. Use another method.")
    search.best = tuple(operations)


def _in_contact(costs: Costs, launch: int, to: int, land: int) -> bool:
    return costs.may_visit[to, launch] and costs.drive[launch, land] < NEVER
