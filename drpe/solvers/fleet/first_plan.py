"""Orders in next to no time, so that a search that is stopped early still has a plan."""

from typing import NamedTuple

import numpy as np

from drpe.model.problem import Ints, Tour
from drpe.solvers.fleet.bands import equal_bands
from drpe.solvers.fleet.limits import quickest_errand
from drpe.solvers.fleet.search import FleetSearch
from drpe.solvers.fleet.shares import Share
from drpe.solvers.greedy import greedy_tour
from drpe.solvers.neighbourhood.best import best_within, estimate_effort
from drpe.solvers.ordering.shortest import Shortener, starting_order
from drpe.solvers.search import Search

_KICKS_PER_DESTINATION = 5
_SPLIT_EFFORT = 1e8  # for each second that is left: about a tenth of it


class _Band(NamedTuple):
    share: Share
    search: Search
    order: Ints

    def split(self) -> None:
        self.search.offer(best_within(self.search, self.order, 1, self.search.best_cost, width=4).tour)


def offer_first_plan(search: FleetSearch) -> None:
    """Each team flies its band along a short order, first greedily and then from the best RLs."""
    fleet, owner = search.fleet, equal_bands(search.fleet)
    wanted = (fleet.goal.weights > 0) | (not fleet.limited)
    visits = [np.flatnonzero((owner == k) & wanted[: len(owner)]) for k in range(len(fleet.crews))]
    bands = {k: _band(search, Share(fleet.crews[k], own)) for k, own in enumerate(visits) if len(own)}
    _offer(search, bands)
    if fleet.limited and search.best is None:
        for k, team in enumerate(search.teams):
            errand = quickest_errand(team, wanted, team.crew.batteries)[1]
            search.offer([errand if other == k else () for other in range(len(visits))])
    search.on_progress(0.0)
    if sum(estimate_effort(band.search.costs, p=1) for band in bands.values()) < _SPLIT_EFFORT * search.seconds_left:
        for band in bands.values():
            band.split()
        _offer(search, bands)


def _band(whole: FleetSearch, share: Share) -> _Band:
    search = share.search(whole, whole.seconds_left)
    if search.order is not None or search.proven_order:
        order = starting_order(search)
    else:
        kicks = _KICKS_PER_DESTINATION * share.problem.n_visits
        order = Shortener(share.problem, search.seed).run(kicks, lambda: search.stopped)
    whole.caveats |= search.caveats
    band = _Band(share, search, order)
    if not search.offer(greedy_tour(search.costs, order)):
        band.split()
    return band


def _offer(search: FleetSearch, bands: dict[int, _Band]) -> None:
    tours = [Tour()] * len(search.teams)
    for k, band in bands.items():
        if band.search.best is None and not search.fleet.limited:
            return
        tours[k] = band.share.outward(band.search.best or ())
    search.offer(tours)
