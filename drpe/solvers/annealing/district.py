"""Some sorties of a long tour as a small problem of their own, in which an iteration is as quick as in any small one.

The rover may leave the district and come back. What it does meanwhile is a bridge: a made-up RL that is entered where
those sorties begin and left where they end, with a made-up destination that only it can serve.
"""

from dataclasses import replace

import numpy as np

from drpe.model.problem import Operation, Problem, RadioRule, Tour
from drpe.solvers.costs import fold, order_of
from drpe.solvers.nearness import nearest_by_rows
from drpe.solvers.search import Search

_RLS = 4  # of each visit, beside those in use


class District:
    def __init__(self, whole: Search, tour: Tour, sorties: Tour, carry_price: float = 1.0) -> None:
        """In its `search`, a second of carrying the drone counts as `carry_price` seconds."""
        costs, self._own = whole.costs, set(sorties)
        before, *bridges, after = stretches = self._elsewhere(tour)
        self._borders = self._borders_of(stretches)
        start, target = before[-1].land if before else costs.start, after[0].launch if after else costs.target
        visits = order_of(sorties)
        nodes = np.union1d(visits, costs.twin[visits])
        near = nearest_by_rows(lambda rows: costs.time[nodes[rows], costs.n :], (len(nodes), len(costs.carry)), _RLS)
        rls = np.union1d(near, [start, target, *(rl for launch, _, land in sorties for rl in (launch, land))])

        self._bridges = len(bridges)  # their destinations and RLs come first
        self._nodes = np.array([*[-1] * len(bridges), *nodes])
        self._rls = np.array([*(bridge[0].launch for bridge in bridges), *rls])
        left_at = np.array([*(bridge[-1].land for bridge in bridges), *rls])
        carry = carry_price * costs.carry[np.ix_(left_at, self._rls)]  # of the whole: ferries may use any station
        self.search = Search(self._problem(whole.problem, start, target), cancel=whole.cancel)
        self.search.costs = fold(self.search.problem)._replace(carry=carry)
        self.search.offer(self._inward(tour[len(before) : len(tour) - len(after)]))

    def put_into(self, tour: Tour) -> Tour:
        """The search's best in place of the district's sorties, unless another district has reordered the rest."""
        before, *bridges, after = stretches = self._elsewhere(tour)
        if self.search.best is None or self._borders_of(stretches) != self._borders:
            return tour
        for launch, visits, land in self.search.best:
            if visits[0] < self._bridges:
                before += bridges[visits[0]]
            else:
                nodes = tuple(self._nodes[list(visits)].tolist())
                before.append(Operation(int(self._rls[launch]), nodes, int(self._rls[land])))
        return (*before, *after)

    def _elsewhere(self, tour: Tour) -> list[list[Operation]]:
        """The other sorties: those before the district's first, those of each bridge, and those after its last."""
        stretches: list[list[Operation]] = [[]]
        for sortie in tour:
            if sortie not in self._own:
                stretches[-1].append(sortie)
            elif stretches[-1] or len(stretches) == 1:
                stretches.append([])
        return stretches

    @staticmethod
    def _borders_of(stretches: list[list[Operation]]) -> list[list[Operation]]:
        before, *bridges, after = stretches
        return [before[-1:], *([bridge[0], bridge[-1]] for bridge in bridges), after[:1]]

    def _inward(self, stretch: Tour) -> Tour:
        tour, bridge = list[Operation](), 0
        for k, sortie in enumerate(stretch):
            if sortie in self._own:
                visits = tuple(self._nodes.searchsorted(sortie.visits).tolist())
                tour.append(Operation(self._number(sortie.launch), visits, self._number(sortie.land)))
            elif stretch[k - 1] in self._own:
                tour.append(Operation(bridge, (bridge,), bridge))
                bridge += 1
        return tuple(tour)

    def _number(self, rl: int) -> int:
        return self._bridges + int(self._rls[self._bridges :].searchsorted(rl))

    def _problem(self, whole: Problem, start: int, target: int) -> Problem:
        nodes, rls, bridges, real = self._nodes, self._rls, np.arange(self._bridges), self._nodes >= 0
        places, made_up = np.r_[nodes, whole.n_destinations + rls], np.r_[bridges, len(nodes) + bridges]
        time, charge = (legs[np.ix_(places, places)] for legs in (whole.flight_time, whole.flight_charge))
        for legs in time, charge:
            legs[made_up] = legs[:, made_up] = np.inf
            legs[bridges, len(nodes) + bridges] = legs[len(nodes) + bridges, bridges] = 0.0
        drives, radio = np.ix_(rls, rls), whole.radio
        return replace(
            whole,
            flight_time=time,
            flight_charge=charge,
            service_time=whole.service_time[nodes] * real,
            service_charge=whole.service_charge[nodes] * real,
            twin=np.where(real, nodes.searchsorted(whole.twin[nodes]), np.arange(len(nodes))),
            drive_time=whole.drive_time[drives],
            takeoff_time=whole.takeoff_time[rls],
            takeoff_charge=whole.takeoff_charge[rls],
            landing_time=whole.landing_time[rls],
            landing_charge=whole.landing_charge[rls],
            start=self._number(start),
            target=self._number(target),
            radio=radio and RadioRule(radio.may_visit[np.ix_(rls, nodes)] | ~real, radio.may_land[drives]),
            least_legs=None,
        )
