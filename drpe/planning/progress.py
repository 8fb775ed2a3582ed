"""Tells the caller how a search is going, without slowing it down."""

import time
from collections.abc import Callable
from dataclasses import dataclass

from drpe.model.plan import Plan
from drpe.planning.solvable import SolvablePart
from drpe.solvers.fleet.search import FleetSearch

_SHARE_FOR_REPLAYS = 0.05  # of the time


@dataclass
class Reporter:
    search: FleetSearch
    part: SolvablePart
    began: float
    on_plan: Callable[[Plan], None] | None
    on_progress: Callable[[float], None] | None
    reported: object = None
    quiet_until: float = 0.0

    def __call__(self, share: float) -> None:
        now = time.perf_counter()
        if self.on_progress:
            self.on_progress(min(1.0, max(0.0, share)))
        if self.on_plan and self.search.best and self.search.best is not self.reported and now >= self.quiet_until:
            self.reported = self.search.best
            plan = self.part.plan(self.search, self.began)
            self.quiet_until = now + (time.perf_counter() - now) / _SHARE_FOR_REPLAYS
            self.on_plan(plan)
