"""Orders in next to no time, so that a search that is stopped early still has a plan."""

from typing import NamedTuple

import numpy as np

from drpe.model.problem import Ints, Tour
from drpe.solvers.fleet.bands import equal_bands, fanned
from drpe.solvers.fleet.limits import quickest_errand
from drpe.solvers.fleet.outcome import Outcome
from drpe.solvers.fleet.search import FleetSearch
from drpe.solvers.fleet.shares import Share
from drpe.solvers.greedy import greedy_tour
from drpe.solvers.neighbourhood.best import best_within, estimate_effort
from drpe.solvers.ordering.shortest import Shortener, starting_order
from drpe.solvers.search import Search

_KICKS_PER_DESTINATION = 5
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
    """Each team flies its band greedily, along a short order."""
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
        search.offer(min(found, key=_ranking).tours)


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
        kicks = _KICKS_PER_DESTINATION * share.problem.n_visits
        order = Shortener(share.problem, search.seed).run(kicks, lambda: search.stopped)
    whole.caveats |= search.caveats
    band = _Band(share, search, order)
    if not search.offer(greedy_tour(search.costs, order)):
        band.split()
    return band


def _tours(search: FleetSearch, bands: dict[int, _Band]) -> list[Tour] | None:
    tours = [Tour()] * len(search.teams)
    for k, band in bands.items():
        if band.search.best is None and not search.fleet.limited:
            return None
        tours[k] = band.share.outward(band.search.best or ())
    return tours
