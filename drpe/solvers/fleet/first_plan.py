"""Orders in next to no time, so that a search that is stopped early still has a plan."""

import numpy as np

from drpe.model.problem import Tour
from drpe.solvers.costs import NEVER
from drpe.solvers.fleet.bands import equal_bands
from drpe.solvers.fleet.limits import quickest_errand
from drpe.solvers.fleet.search import FleetSearch
from drpe.solvers.fleet.shares import Share
from drpe.solvers.greedy import greedy_tour
from drpe.solvers.neighbourhood.best import best_within
from drpe.solvers.ordering.shortest import starting_order


def offer_first_plan(search: FleetSearch) -> None:
    """Each team flies its band along a short order. If the limits leave nothing of that, one flies to one place."""
    fleet, owner = search.fleet, equal_bands(search.fleet)
    wanted = (fleet.goal.weights > 0) | (not fleet.limited)
    bands = [np.flatnonzero((owner == k) & wanted[: len(owner)]) for k in range(len(fleet.crews))]
    tours = [
        _quick_tour(search, Share(crew, band)) if len(band) else ()
        for crew, band in zip(fleet.crews, bands, strict=True)
    ]
    if fleet.limited or None not in tours:
        search.offer([tour or () for tour in tours])
    if fleet.limited and search.best is None:
        for k, team in enumerate(search.teams):
            errand = quickest_errand(team, wanted, team.crew.batteries)[1]
            search.offer([errand if other == k else () for other in range(len(tours))])


def _quick_tour(whole: FleetSearch, share: Share) -> Tour | None:
    search = share.search(whole, whole.seconds_left / len(whole.teams) / 2)
    order = starting_order(search)
    whole.caveats |= search.caveats
    search.deadline = whole.deadline
    tour = greedy_tour(search.costs, order) or best_within(search, order, 1, NEVER, width=4).tour
    return tour and share.outward(tour)
