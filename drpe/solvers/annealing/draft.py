"""A plan under revision, as one flat route. It may overdraw batteries, at a price."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from drpe.compiled import brief_kernel, inner_kernel, shared_kernel
from drpe.model.problem import Operation, Tour
from drpe.solvers.costs import NEVER, Costs

Indices = NDArray[np.int32]

SORTIE = np.dtype([("air", "f8"), ("charge", "f8"), ("first", "i4"), ("touched", "i4")])


class Draft(NamedTuple):
    """`route` is the start RL, then launch RL, visits and landing RL for each sortie, then the target RL; all as nodes.

    Sortie s takes up route[sorties[s].first : sorties[s + 1].first]. One with no visits is a ferry flight, which only
    lasts until the draft is tidied.
    """

    route: Indices
    sorties: np.ndarray  # of SORTIE, and one more to mark the end
    n_sorties: Indices  # [1]
    sortie_of: Indices  # [destination], the same for its twin; -1 while it is taken out


class Prices(NamedTuple):
    overdraft: float  # seconds for each battery's worth of charge beyond the limit
    flying: float  # extra for each second in the air, so that slack is worth something while the rover sets the pace
    opening: float  # extra for a sortie that is opened to take in a destination


def draft_of(costs: Costs, tour: Tour) -> Draft:
    n, most = costs.n, costs.n_visits
    route = [
        n + costs.start,
        *(node for op in tour for node in (n + op.launch, *op.visits, n + op.land)),
        n + costs.target,
    ]
    draft = Draft(
        np.zeros(5 * most + 12, np.int32), np.zeros(2 * most + 6, SORTIE), np.zeros(1, np.int32), np.zeros(n, np.int32)
    )
    draft.route[: len(route)] = route
    survey(costs, draft, len(route))
    return draft


def tour_of(costs: Costs, draft: Draft) -> Tour:
    n, cuts = costs.n, draft.sorties["first"][: draft.n_sorties[0] + 1]
    sorties = (part.tolist() for part in np.split(draft.route, cuts)[1:-1])
    return tuple(Operation(launch - n, tuple(visits), land - n) for launch, *visits, land in sorties)


@inner_kernel
def size(draft: Draft) -> int:
    return draft.sorties[draft.n_sorties[0]].first + 1


@inner_kernel
def ends(costs: Costs, draft: Draft, s: int) -> tuple[int, int]:
    """The sortie's launch and landing RL."""
    return draft.route[draft.sorties[s].first] - costs.n, draft.route[draft.sorties[s + 1].first - 1] - costs.n


@inner_kernel
def overdraft(costs: Costs, air: float, charge: float, drive: float) -> float:
    return max(0.0, charge + costs.wait_current * max(0.0, costs.lateness * drive - air) - 1)


@inner_kernel
def price(costs: Costs, prices: Prices, air: float, charge: float, drive: float) -> float:
    """Of a sortie, up to its landing."""
    return max(air, drive) + prices.flying * air + prices.overdraft * overdraft(costs, air, charge, drive)


@brief_kernel
def appraise(costs: Costs, draft: Draft) -> tuple[float, float, float]:
    """The draft's cost, its time in the air and its overdraft."""
    cost, flying, overdrawn, at = 0.0, 0.0, 0.0, costs.start
    for s in range(draft.n_sorties[0]):
        launch, land = ends(costs, draft, s)
        air, drive = draft.sorties[s].air, costs.drive[launch, land]
        cost += costs.carry[at, launch] + max(air, drive) + costs.turnaround[land]
        flying += air
        overdrawn += overdraft(costs, air, draft.sorties[s].charge, drive)
        at = land
    return cost + costs.carry[at, costs.target], flying, overdrawn


@shared_kernel
def measure(costs: Costs, draft: Draft, s: int) -> None:
    """Adds up one sortie's legs."""
    route, first, air, charge = draft.route, draft.sorties[s].first, 0.0, 0.0
    for k in range(first + 1, draft.sorties[s + 1].first):
        air += costs.time[route[k - 1], route[k]]
        charge += costs.charge[route[k - 1], route[k]]
        if costs.radio_limited and route[k] < costs.n and not costs.may_visit[route[k], route[first] - costs.n]:
            charge = NEVER
    draft.sorties[s].air, draft.sorties[s].charge = air, charge


@brief_kernel
def survey(costs: Costs, draft: Draft, length: int) -> None:
    """Derives all the rest from the first `length` nodes of the route."""
    count, airborne = 0, False
    for k in range(1, length - 1):
        if draft.route[k] < costs.n:
            assign(costs, draft, draft.route[k], count - 1)
        else:
            if not airborne:
                draft.sorties[count].first, draft.sorties[count].touched = k, False
                count += 1
            airborne = not airborne
    draft.n_sorties[0], draft.sorties[count].first = count, length - 1
    for s in range(count):
        measure(costs, draft, s)


@inner_kernel
def assign(costs: Costs, draft: Draft, destination: int, s: int) -> None:
    draft.sortie_of[destination] = draft.sortie_of[costs.twin[destination]] = s


@inner_kernel
def position_of(costs: Costs, draft: Draft, destination: int) -> int:
    """Of the destination or its twin."""
    k, twin = draft.sorties[draft.sortie_of[destination]].first, costs.twin[destination]
    while draft.route[k] != destination and draft.route[k] != twin:
        k += 1
    return k


@inner_kernel
def shift(route: Indices, first: int, length: int, by: int) -> None:
    """Moves route[first:length] to open a gap, or with a negative `by` to close one."""
    if by > 0:
        for k in range(length - 1, first - 1, -1):
            route[np.uint32(k + by)] = route[np.uint32(k)]
    else:
        for k in range(first, length):
            route[np.uint32(k + by)] = route[np.uint32(k)]


@brief_kernel
def copy(source: Draft, goal: Draft) -> None:
    # Unsigned indices spare the check for negative ones, which lets the loops be vectorised.
    for k in range(np.uint32(size(source))):
        goal.route[k] = source.route[k]
    for k in range(np.uint32(len(source.sortie_of))):
        goal.sortie_of[k] = source.sortie_of[k]
    for s in range(source.n_sorties[0] + 1):
        goal.sorties[s] = source.sorties[s]
        goal.sorties[s].touched = False
    goal.n_sorties[0] = source.n_sorties[0]
