"""One crew, with what the solvers derive from its problem."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from drpe.model.fleet import Crew, Fleet
from drpe.model.problem import Floats, Problem, Tour
from drpe.solvers.costs import NEVER, Costs, fold, transfers, with_ferries
from drpe.solvers.search import Search


class Transfers(NamedTuple):
    """How the drone gets from one RL to another between sorties."""

    time: Floats  # [from RL, to RL]; a ferry sortie includes the swap after it
    ferries: Floats  # [from RL, to RL]; none where a rover carries the drone


@dataclass(eq=False)
class Team:
    crew: Crew
    folded: dict[Problem, Costs]  # shared, so that like teams share their matrices

    @cached_property
    def costs(self) -> Costs:
        problem = self.crew.problem
        if problem not in self.folded:
            self.folded[problem] = fold(problem)
        return self.folded[problem]._replace(carry=self.transfers.time)

    @cached_property
    def transfers(self) -> Transfers:
        """The quickest; but where batteries are counted, the quickest of those with the fewest ferry sorties."""
        time, previous = transfers(self._tolled)
        ferries, origin = np.zeros(time.shape), np.arange(len(time))[:, None]
        at = np.broadcast_to(origin.T, time.shape)
        while previous is not None and (going := previous[origin, at] >= 0).any():
            ferries += going
            at = np.where(going, previous[origin, at], at)
        toll = self._tolled.swap_time - self.crew.problem.swap_time
        return Transfers(np.ascontiguousarray(np.minimum(time - toll * ferries, NEVER)), ferries)

    @cached_property
    def alone(self) -> Search:
        """For the sweep, which can cut any of its orders into sorties."""
        search = Search(self.crew.problem)
        search.costs = self.costs
        return search

    def written_out(self, tour: Tour) -> Tour:
        """With its transfers between fixed stations as sorties."""
        problem = self.crew.problem
        lands, launches = [problem.start, *(op.land for op in tour)], [*(op.launch for op in tour), problem.target]
        return tour if lands == launches else with_ferries(self._tolled, tour)

    def ways_home(self, launch: int, last: int, air: float, charge: float) -> Floats:
        """[landing RL]: from the launch until the team is at its target, for a last sortie that is now at `last`."""
        costs = self.costs
        airborne, drive = air + costs.time[last, costs.n :], costs.drive[launch]
        hover = np.maximum(0, costs.lateness * drive - airborne)
        time = np.maximum(airborne, drive) + self.crew.problem.landing_time + costs.carry[:, costs.target]
        return np.where(charge + costs.charge[last, costs.n :] + costs.wait_current * hover <= 1, time, np.inf)

    @cached_property
    def _tolled(self) -> Problem:
        """The problem with so long a swap that no detour is worth another ferry sortie, if batteries are counted."""
        problem = self.crew.problem
        if not problem.stationary or self.crew.batteries == np.inf:
            return problem
        time = transfers(problem)[0]
        return replace(problem, swap_time=problem.swap_time + problem.n_rls * time[np.isfinite(time)].max() + 1)


def teams_of(fleet: Fleet) -> tuple[Team, ...]:
    folded: dict[Problem, Costs] = {}
    return tuple(Team(crew, folded) for crew in fleet.crews)
