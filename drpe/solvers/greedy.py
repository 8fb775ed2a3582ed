"""A safe tour in next to no time, so that a search that is stopped early still has a plan."""

import numpy as np

from drpe.model.problem import Ints, Operation, Tour
from drpe.solvers.costs import NEVER, Costs


def greedy_tour(costs: Costs, order: Ints) -> Tour | None:
    """Each sortie goes on along the order for as long as it can still land somewhere, waiting included."""
    operations: list[Operation] = []
    at, done = costs.start, 0
    while done < len(order):
        first = order[done]
        delay = costs.carry[at] + costs.launch_time[first]
        candidates = np.flatnonzero(
            (costs.launch_charge[first] + costs.charge[first, costs.n :].min() <= 1) & (delay < NEVER)
        )
        launches = candidates[np.argsort(delay[candidates])].tolist()
        operation = next(filter(None, (_longest_sortie(costs, launch, order[done:]) for launch in launches)), None)
        if operation is None:
            return None
        operations.append(operation)
        at, done = operation.land, done + len(operation.visits)
    return tuple(operations)


def _longest_sortie(costs: Costs, launch: int, ahead: Ints) -> Operation | None:
    n, air, charge, at, found = costs.n, 0.0, 0.0, costs.n + launch, None
    for count, to in enumerate(ahead.tolist(), 1):
        air, charge, at = air + costs.time[at, to], charge + costs.charge[at, to], to
        if charge > 1 or not costs.may_visit[to, launch]:
            break
        hover = np.maximum(0, costs.drive[launch] - air - costs.time[to, n:])
        delay = (
            costs.time[to, n:] + hover + costs.turnaround + (costs.carry[:, costs.target] if count == len(ahead) else 0)
        )
        longest_hover = np.maximum(0, costs.lateness * costs.drive[launch] - air - costs.time[to, n:])
        delay[charge + costs.charge[to, n:] + costs.wait_current * longest_hover > 1] = NEVER
        if delay.min() < NEVER:
            found = count, int(delay.argmin())
    return found and Operation(launch, tuple(ahead[: found[0]].tolist()), found[1])
