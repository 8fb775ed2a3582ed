"""A whole mission made ready to plan: a site for each team."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from drpe.model.coverage import Coverage
from drpe.model.instance import Instance
from drpe.model.problem import Floats
from drpe.model.scenario import Scenario
from drpe.model.site import Site
from drpe.model.timeline import Sortie

Flown = Mapping[int, Sequence[Sortie]]  # by team


@dataclass(frozen=True, eq=False)
class Deployment:
    scenario: Scenario | Instance  # with every generated place written out
    sites: Mapping[int, Site]  # by team, without those that have stood down; like teams share one
    positions: Floats  # [destination, xy], in metres or an instance's units
    weights: Floats  # [destination]
    elsewhere: float
    given_to: Mapping[int, int] = field(default_factory=dict)  # the team, for a destination that only one may visit
    coverage: Callable[[Flown], Coverage | None] = lambda flown: None  # by the sorties' paths alone
    notes: Sequence[str] = ()  # on how the weights came about

    @property
    def n_teams(self) -> int:
        return self.scenario.n_teams

    def name_of(self, team: int) -> str:
        return f"Team {team + 1}" if isinstance(self.scenario, Instance) else self.scenario.teams[team].name

    def said_of(self, team: int, text: str) -> str:
        return f"{self.name_of(team)}: {text}" if self.n_teams > 1 else text

    def joins_at(self, team: int) -> float:
        return 0.0 if isinstance(self.scenario, Instance) else self.scenario.teams[team].joins_at

    @property
    def deadline(self) -> float | None:
        return None if isinstance(self.scenario, Instance) else self.scenario.deadline

    @property
    def separation(self) -> float | None:
        """None where no drone can meet another."""
        return self.scenario.rules.separation if isinstance(self.scenario, Scenario) and self.n_teams > 1 else None
