"""Auto begins with the plan of RTS, so that it never ends with a longer one. Where time forbids that, it says so."""

import math
import time

from drpe.model.problem import Ints
from drpe.solvers.greedy import greedy_tour
from drpe.solvers.neighbourhood.best import best_within, estimate_effort, quick_split
from drpe.solvers.ordering.shortest import seconds_for_order, starting_order
from drpe.solvers.search import Search

_WIDTHS = 4, 32, 128  # along lines, many places to break off are nearly as good as each other
_SHARE = 0.2  # of the time left, for each of those sweeps
_MOST_EFFORT = 1e9  # about a second
_LEAD, _LEAD_IF_HURRIED = 0.005, 0.03  # more than a quick split loses, and than a hurried order does


class FirstPlan:
    def __init__(self, search: Search) -> None:
        self._search, seconds = search, search.seconds_left
        self.order = starting_order(search)
        self._hurried = search.order is None and seconds - search.seconds_left >= seconds_for_order(seconds)
        offer_order(search, self.order)
        self._complete = self._sweep()
        self._cost = search.best_cost

    def warn_if_rts_may_be_shorter(self) -> None:
        search = self._search
        ahead = search.best_cost < (1 - (_LEAD_IF_HURRIED if self._hurried else _LEAD)) * self._cost
        excused = search.cancel.is_set() or search.deadline == math.inf or search.proven_within(0.002)
        if not ((self._complete and not self._hurried) or ahead or excused):
            search.warn(
                "The time limit was short for a mission of this size, so RTS with no limit may find a shorter plan. "
                "Give Auto more time."
            )

    def _sweep(self) -> bool:
        """Over all RLs, with ever wider fronts, while that is quick or there is no plan yet. True if it is RTS's."""
        search, effort = self._search, estimate_effort(self._search.costs, p=1)
        deadline = search.deadline
        for width in _WIDTHS:
            if search.best and effort > _MOST_EFFORT:
                break
            try:
                search.deadline = time.perf_counter() + (_SHARE if search.best else 1) * search.seconds_left
                found = best_within(search, self.order, 1, search.best_cost, width)
            finally:
                search.deadline = deadline
            search.offer(found.tour)
            if found.complete or not found.effort:
                return found.complete
            effort = found.effort
        return False


def offer_order(search: Search, order: Ints) -> None:
    search.offer(greedy_tour(search.costs, order))
    search.offer(quick_split(search, order))
    search.on_progress(0.0)
