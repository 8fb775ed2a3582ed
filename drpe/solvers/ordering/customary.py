"""The order in which a crew flies lines today: back and forth as they are numbered, from the nearer end."""

import numpy as np

from drpe.model.problem import Ints
from drpe.solvers.costs import Costs


def customary_order(costs: Costs) -> Ints:
    """Points are fitted in where they are least out of the way."""
    visits, start, target = np.arange(costs.n_visits), costs.n + costs.start, costs.n + costs.target
    is_line = costs.twin[visits] != visits
    ways = (np.r_[start, lines, target] for lines in (visits[is_line], costs.twin[visits[is_line]][::-1]))
    route = min(ways, key=lambda nodes: costs.time[nodes[:-1], nodes[1:]].sum())
    for point in visits[~is_line]:
        detours = costs.time[route[:-1], point] + costs.time[point, route[1:]] - costs.time[route[:-1], route[1:]]
        route = np.insert(route, detours.argmin() + 1, point)
    return route[1:-1]
