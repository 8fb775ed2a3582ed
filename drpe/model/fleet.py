"""What a solver sees of a whole mission: each team's problem, and what the teams are to achieve together."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from drpe.model.problem import Bools, Floats, Problem, Tour


class Crew(NamedTuple):
    """One team. All crews number the destinations alike, and each has its own RLs. Like teams share one problem."""

    problem: Problem
    may_serve: Bools  # [destination]: within its reach, and not given to another team
    ready: float = 0.0  # when it can set out
    batteries: float = math.inf  # the most sorties that it may fly, ferry sorties included


class Goal(NamedTuple):
    """The least makespan; or, to find, the least sum of weight times arrival, plus `elsewhere` times the makespan.

    Under a deadline or with few batteries, the most weight comes first. A stretch of line is reached where it begins.
    """

    weights: Floats  # [destination], the same for its twin
    find: bool = False
    elsewhere: float = 0.0
    deadline: float = math.inf  # by when every team is at its target


@dataclass(frozen=True, eq=False)
class Fleet:
    """Times count from the plan's own beginning. A team that neither flies nor drives is done at 0."""

    crews: tuple[Crew, ...]
    goal: Goal
    across: Floats  # [destination]: where it lies along the mission's longer side, to cut the ground into bands

    @property
    def limited(self) -> bool:
        return self.goal.deadline < math.inf or any(crew.batteries < math.inf for crew in self.crews)


class Orders(NamedTuple):
    """What one team is to do."""

    tour: Tour  # with its ferry sorties written out
    holds: tuple[
        float, ...
    ] = ()  # on the ground just before each launch, to keep clear of other drones; or none at all
