"""One team's destinations as a problem of their own, for the methods that know only one team."""

import time

import numpy as np

from drpe.model.fleet import Crew
from drpe.model.problem import Ints, Operation, Tour
from drpe.solvers import catalogue
from drpe.solvers.fleet.bands import equal_bands
from drpe.solvers.fleet.search import FleetSearch
from drpe.solvers.search import Search


class Share:
    def __init__(self, crew: Crew, visits: Ints) -> None:
        problem = crew.problem
        self._nodes = np.union1d(visits, problem.twin[visits])
        self.problem = problem.restricted_to(self._nodes, np.arange(problem.n_rls))

    def search(self, whole: FleetSearch, seconds: float) -> Search:
        """With the settings of the whole, for so many of its seconds."""
        order = whole.order
        return Search(
            self.problem,
            p=whole.p,
            order=None if order is None else self._nodes.searchsorted(order[np.isin(order, self._nodes)]),
            proven_order=whole.proven_order,
            seed=whole.seed,
            iterations=whole.iterations,
            deadline=time.perf_counter() + seconds,
            cancel=whole.cancel,
        )

    def inward(self, tour: Tour) -> Tour:
        return tuple(op._replace(visits=tuple(self._nodes.searchsorted(op.visits).tolist())) for op in tour)

    def outward(self, tour: Tour) -> Tour:
        return tuple(
            Operation(launch, tuple(self._nodes[list(visits)].tolist()), land) for launch, visits, land in tour
        )


def plan_bands(method: str, whole: FleetSearch) -> bool:
    """The method plans each crew's band with no thought of the others, the goal or the limits. False if it cannot."""
    crews, owner = whole.fleet.crews, equal_bands(whole.fleet)
    busy, tours = np.unique(owner).tolist(), [Tour()] * len(crews)
    for done, k in enumerate(busy):
        share = Share(crews[k], np.flatnonzero(owner == k))
        search = share.search(whole, whole.seconds_left / (len(busy) - done))
        search.on_progress = lambda part, done=done: whole.on_progress((done + part) / len(busy))  # type: ignore[misc]
        catalogue.run(method, search)
        whole.caveats |= search.caveats
        if search.best is None:
            return False
        if search.stopped and not whole.stopped and method not in ("auto", "pract", "rts-3nn", "sa-rts-3opt"):
            whole.warn(
                f"{catalogue.METHODS[method].label} ran out of time on a team's share, and took its best plan so far."
            )
        tours[k] = share.outward(search.best)
    whole.offer(tours)
    return True
