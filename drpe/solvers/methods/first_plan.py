"""Auto begins with the plan of RTS, so that it never ends with a longer one. Where time forbids that, it says so."""

import math
import time

from drpe.model.problem import Ints
from drpe.solvers.greedy import greedy_tour
from drpe.solvers.neighbourhood.best import Found, best_within, estimate_effort
from drpe.solvers.ordering.shortest import seconds_for_order, starting_order
from drpe.solvers.search import Search

_NARROW = 4
_WIDER = 32, 128  # along lines, many places to break off are nearly as good as each other
_NARROW_SHARE, _WIDER_SHARE = 0.9, 0.35  # of the time left
_TRIAL_SHARE, _HOPELESS = 0.2, 1.5  # after this share of its time, a sweep that is so many times too slow gives up
_QUICK_EFFORT = 1e9  # about a second
_LEAST_SECONDS = 1.25e-3  # for each visit of a large mission, even past the limit: else its plan is far longer
_CLEAR_LEAD = 0.03  # more than narrow fronts or a hurried order lose


class FirstPlan:
    def __init__(self, search: Search) -> None:
        self._search, deadline = search, search.deadline
        self._large = estimate_effort(search.costs, p=1) > _QUICK_EFFORT
        if self._large:
            search.deadline = max(deadline, min(deadline, time.perf_counter()) + _LEAST_SECONDS * search.costs.n_visits)
        try:
            self._begin(_WIDER_SHARE if search.deadline == deadline else _NARROW_SHARE)
        finally:
            search.deadline = deadline

    def _begin(self, wider_share: float) -> None:
        search, seconds = self._search, self._search.seconds_left
        self.order = starting_order(search)
        hurried = search.order is None and seconds - search.seconds_left >= seconds_for_order(seconds)
        search.offer(greedy_tour(search.costs, self.order))
        search.on_progress(0.0)
        if self._large:  # the narrowest is far better than the greedy tour
            self._sweep(1, 1)
        found = self._sweep(_NARROW, _NARROW_SHARE if search.best else 1)
        self._swept = found.complete or found.effort > 0
        for width in _WIDER:
            if found.effort and not found.complete:
                found = self._sweep(width, wider_share)
        self._cost, self._as_rts = search.best_cost, found.complete and not hurried

    def warn_if_rts_may_be_shorter(self) -> None:
        search = self._search
        ahead = self._swept and search.best_cost < (1 - _CLEAR_LEAD) * self._cost
        excused = search.cancel.is_set() or search.deadline == math.inf or search.proven_within(0.002)
        if not (self._as_rts or ahead or excused):
            search.warn(
                "The time limit was short for a mission of this size, so RTS with no limit may find a shorter plan. "
                "Give Auto more time."
            )

    def _sweep(self, width: int, share: float) -> Found:
        """Within this share of the time left. It is given up early if it is too slow for that."""
        search, began, seconds = self._search, time.perf_counter(), share * self._search.seconds_left
        deadline = search.deadline

        def watch(done: float) -> None:
            spent = time.perf_counter() - began
            if share < 1 and spent > max(_TRIAL_SHARE, _HOPELESS * done) * seconds:
                search.deadline = began

        try:
            search.deadline = began + seconds
            found = best_within(search, self.order, 1, search.best_cost, width, on_progress=watch)
        finally:
            search.deadline = deadline
        search.offer(found.tour)
        search.on_progress(0.0)
        return found


def offer_order(search: Search, order: Ints) -> None:
    search.offer(greedy_tour(search.costs, order))
    if estimate_effort(search.costs, p=1) <= _QUICK_EFFORT and not search.stopped:
        search.offer(best_within(search, order, 1, search.best_cost, _NARROW).tour)
    search.on_progress(0.0)
