"""Orders in next to no time, so that a search that is stopped early still has a plan."""

import math
from typing import NamedTuple

import numpy as np

from drpe.model.problem import Ints, Tour
from drpe.solvers.annealing.districts import anneal_districts, has_districts
from drpe.solvers.budget import LARGE, Budget
from drpe.solvers.costs import order_of
from drpe.solvers.fleet.bands import equal_bands, fanned
from drpe.solvers.fleet.limits import quickest_errand
from drpe.solvers.fleet.outcome import Outcome
from drpe.solvers.fleet.search import FleetSearch
from drpe.solvers.fleet.shares import Share
from drpe.solvers.greedy import greedy_tour
from drpe.solvers.neighbourhood.best import best_within, estimate_effort, quick_split
from drpe.solvers.ordering.shortest import Shortener, starting_order
from drpe.solvers.search import Search

_KICKS_PER_DESTINATION, _MOST_KICKS = 5, 2000  # in all bands together
_SPLIT_EFFORT = 1e8  # for each second that is left: about a tenth of it
_TURNS, _SHARE_OF_TIME = 6, 0.3
_CORRECTION = 1.2  # more than 1, since the way out and back does not shrink with the band


class _Band(NamedTuple):
    share: Share
    search: Search
    order: Ints

    def split(self) -> None:
        self.search.offer(best_within(self.search, self.order, 1, self.search.best_cost, width=4).tour)


class _Trial(NamedTuple):
    outcome: Outcome
    layout: int
    tours: list[Tour]


def offer_first_plan(search: FleetSearch) -> None:
    """Each team flies its band along a short order."""
    fleet = search.fleet
    if tours := _tours(search, _bands(search, equal_bands(fleet))):
        search.offer(tours)
    if fleet.limited and search.best is None:
        for k, team in enumerate(search.teams):
            errand = quickest_errand(team, fleet.goal.weights > 0, team.crew.batteries)[1]
            search.offer([errand if other == k else () for other in range(len(search.teams))])


def offer_better_bands(search: FleetSearch) -> None:
    """Fanned out or side by side, from the best RLs, and widened or narrowed until the teams end together.

    The chains move a border only a few visits at a time, which is too slow for a large mission.
    """
    fleet, teams, found = search.fleet, len(search.teams), list[_Trial]()
    layouts = [fanned(fleet), fleet] if teams > 1 else [fleet]
    portions, until = np.ones((len(layouts), teams)), search.seconds_left * (1 - _SHARE_OF_TIME)
    for turn in range(_TURNS if teams > 1 else 1):
        k = turn if turn < len(layouts) else min(found, key=_promise).layout
        before = search.seconds_left
        bands = _bands(search, equal_bands(layouts[k], portions[k]))
        if sum(estimate_effort(band.search.costs, p=1) for band in bands.values()) < _SPLIT_EFFORT * before:
            for band in bands.values():
                band.split()
        if not (tours := _tours(search, bands)):
            break
        found.append(_Trial(outcome := search.outcome_unhindered(tours), k, tours))
        ends = np.array(outcome.ends) + 1e-9
        portions[k] *= np.clip(ends.mean() / ends, 0.5, 2) ** _CORRECTION
        if 2 * search.seconds_left - before < until:
            break
    if found:
        tours = min(found, key=_ranking).tours
        search.offer(tours if fleet.limited or fleet.goal.find else _annealed(search, tours))


def _annealed(whole: FleetSearch, tours: list[Tour]) -> list[Tour]:
    """Each on its own, if they are long: the fleet's chains are the slower, the more destinations there are."""
    if not has_districts(sum(tours, Tour())):
        return tours
    n, annealed = whole.fleet.crews[0].problem.n_visits, list[Tour]()
    budget = Budget(max(0.0, whole.seconds_left - whole.offer_time), whole.iterations)
    budget = budget.part(1 - min(0.7, LARGE / n))  # the rest is for moving the borders
    for crew, tour in zip(whole.fleet.crews, tours, strict=True):
        if tour:
            share = Share(crew, order_of(tour))
            search = share.search(whole, math.inf)
            search.on_progress = lambda _: whole.on_progress(0.0)
            search.offer(share.inward(tour))
            anneal_districts(search, budget.part(share.problem.n_visits / n))
            tour = share.outward(search.best or ())
        annealed.append(tour)
    return annealed


def _ranking(trial: _Trial) -> tuple[float, ...]:
    return trial.outcome.ranking


def _promise(trial: _Trial) -> float:
    """About its makespan once it is balanced: the last team's work costs the others more than it saves."""
    return max(trial.outcome.ends) + float(np.mean(trial.outcome.ends))


def _bands(search: FleetSearch, owner: Ints) -> dict[int, _Band]:
    fleet = search.fleet
    wanted = (fleet.goal.weights[: len(owner)] > 0) | (not fleet.limited)
    visits = (np.flatnonzero((owner == k) & wanted) for k in range(len(fleet.crews)))
    return {k: _band(search, Share(fleet.crews[k], own)) for k, own in enumerate(visits) if len(own)}


def _band(whole: FleetSearch, share: Share) -> _Band:
    search = share.search(whole, whole.seconds_left)
    if search.order is not None or search.proven_order:
        order = starting_order(search)
    else:
        kicks = math.ceil(
            share.problem.n_visits * min(_KICKS_PER_DESTINATION, _MOST_KICKS / whole.fleet.crews[0].problem.n_visits)
        )
        order = Shortener(share.problem, search.seed).run(kicks, lambda: search.stopped)
    whole.caveats |= search.caveats
    band = _Band(share, search, order)
    search.offer(greedy_tour(search.costs, order))
    search.offer(quick_split(search, order))
    if search.best is None:
        band.split()
    return band


def _tours(search: FleetSearch, bands: dict[int, _Band]) -> list[Tour] | None:
    tours = [Tour()] * len(search.teams)
    for k, band in bands.items():
        if band.search.best is None and not search.fleet.limited:
            return None
        tours[k] = band.share.outward(band.search.best or ())
    return tours
