"""A mission on Earth, as the planner describes it."""

import hashlib
import re
from collections.abc import Sequence
from functools import cached_property
from itertools import chain, count, islice
from operator import attrgetter
from typing import Annotated, Self

from pydantic import Field, model_validator

from drpe.errors import InputError
from drpe.model.conditions import FlightRules, Rover, Wind
from drpe.model.drone import Drone
from drpe.model.features import (
    MAX_DESTINATIONS,
    MAX_RLS,
    MAX_STRETCHES,
    ElevationGrid,
    LonLat,
    Outline,
    Place,
    Role,
    SearchLine,
    Trail,
    Zone,
)
from drpe.model.search_settings import GoalSettings, PatternSettings
from drpe.model.setting import Setting
from drpe.model.sight import Sight
from drpe.model.team import MAX_TEAMS, Team
from drpe.model.wording import told_apart

RL_PREFIX = "M"  # for meeting point
FIELD_OF_ROLE: dict[Role, str] = {
    "destination": "destinations",
    "rl": "rls",
    "trail": "trails",
    "area": "areas",
    "search-line": "search_lines",
    "no-fly": "no_fly",
}


def modern_name(name: str) -> str:
    """Files of version 1 and scripts call a generated meeting point by the paper's word: RL12 for M12."""
    return re.sub(r"^RL(?=\d+$)", RL_PREFIX, name)


class Scenario(GoalSettings, PatternSettings):
    """Places and settings. Areas are covered with destinations, and trails lined with RLs, when it is planned."""

    name: str = "Untitled mission"
    note: str = ""  # where the data comes from, and its credit
    invented: bool = False
    destinations: tuple[Place, ...] = ()
    rls: tuple[Place, ...] = ()
    trails: tuple[Trail, ...] = ()
    areas: tuple[Outline, ...] = ()
    search_lines: tuple[SearchLine, ...] = ()
    searched: tuple[Outline, ...] = ()  # ground that was seen before a re-plan
    no_fly: tuple[Zone, ...] = ()
    terrain: tuple[ElevationGrid, ...] = ()
    start: LonLat | None = None  # the mission starts at the usable RL nearest to this; None picks one
    target: LonLat | None = None  # likewise its end; None returns to the start
    skip_unreachable: Annotated[
        bool, Setting("Plan without the destinations that are out of reach", flag="--skip-unreachable")
    ] = False
    drone: Drone = Drone()
    rover: Rover = Rover()
    wind: Wind = Wind()
    rules: FlightRules = FlightRules()
    team_name: str = Field("Team 1", min_length=1)  # of the first team, whose drone, rover, start and target are above
    joins_at: float = Field(0.0, ge=0, le=1e7)
    stands_down: bool = False
    other_teams: tuple[Team, ...] = ()

    @cached_property
    def fingerprint(self) -> str:
        """Equal for two scenarios that give the same plans."""
        return hashlib.sha256(self.model_dump_json(exclude={"name", "note"}).encode()).hexdigest()

    @cached_property
    def rl_names(self) -> tuple[str, ...]:
        """The one name that each goes by, on every page and in every file."""
        return told_apart([modern_name(rl.name) if rl.generated else rl.name for rl in self.rls], RL_PREFIX)

    @cached_property
    def destination_names(self) -> tuple[str, ...]:
        return told_apart([place.name for place in self.destinations], "D")

    @cached_property
    def twins(self) -> tuple[int, ...]:
        """A solver's nodes are the destinations, and then each stretch of line again, flown backward. Each has a twin,
        which is the same stretch the other way, or a point itself.
        """
        stretches = [index for index, place in enumerate(self.destinations) if place.line]
        backward = dict(zip(stretches, count(len(self.destinations))))
        return (*(backward.get(index, index) for index in range(len(self.destinations))), *stretches)

    @property
    def sight(self) -> Sight:
        """Of the team that sees least, so that any team can fly any destination."""
        sights = (Sight(team.drone or self.drone, self.spacing) for team in self.teams if not team.stands_down)
        narrowness = attrgetter(
            *(("line_spacing", "half_swath") if self.flies_lines else ("covering_radius", "radius"))
        )
        return min(sights, key=narrowness, default=Sight(self.drone, self.spacing))

    @cached_property
    def teams(self) -> tuple[Team, ...]:
        """The first, and the others as they were given."""
        own = {member: getattr(self, member) for member in Team.model_fields.keys() - {"name"}}
        return Team(name=self.team_name, **own), *self.other_teams

    @property
    def n_teams(self) -> int:
        return 1 + len(self.other_teams)

    def of_team(self, index: int) -> Self:
        """The mission as one team alone has it."""
        return self.flown_by([self.spelt_out(self.teams[index])]) if self.other_teams else self

    def spelt_out(self, team: Team) -> Team:
        """With all that it takes from the first team."""
        return team.changed(
            drone=team.drone or self.drone,
            rover=team.rover or self.rover,
            start=team.start or self.start,
            target=team.target or (None if team.start else self.target),
        )

    def flown_by(self, teams: Sequence[Team]) -> Self:
        """The first of them must be spelt out. The pattern stays, whatever its camera."""
        first = dict(teams[0])
        flown = self.changed(team_name=first.pop("name"), other_teams=teams[1:], **first)
        pattern = "lines" if self.flies_lines else "points"
        return flown if flown.flies_lines == self.flies_lines else flown.changed(pattern=pattern)

    def with_teams(self, number: int) -> Self:
        """With the last teams left out, or with further ones like the first."""
        if not 1 <= number <= MAX_TEAMS:
            raise InputError(f"A mission has 1 to {MAX_TEAMS} teams, not {number}. Correct that number.")
        names = {team.name for team in self.teams}
        fresh = (Team(name=name) for k in count(len(names) + 1) if (name := f"Team {k}") not in names)
        return self.changed(other_teams=tuple(islice(chain(self.other_teams, fresh), number - 1)))

    @property
    def flies_lines(self) -> bool:
        """Over its areas."""
        return self.pattern == "lines" if self.pattern else self.drone.camera is not None

    @property
    def puts_likely_first(self) -> bool:
        """Whether weights change the plan."""
        return self.goal == "find" or self.deadline is not None or self.batteries is not None

    @property
    def looks_again(self) -> bool:
        """Whether searched ground stays in the plan, with the weight that the chance of detection leaves it."""
        return self.puts_likely_first and self.likelihood.detection < 1

    def with_motion(self) -> Self:
        """As a new mission would be planned: with stops counted, and with a margin for a late rover."""
        rover = self.rover.changed(margin=self.rover.margin or Rover().margin)
        others = [team.changed(drone=team.drone and team.drone.with_motion()) for team in self.other_teams]
        return self.changed(drone=self.drone.with_motion(), rover=rover, other_teams=others)

    def without_generated(self) -> Self:
        """Only the user's own places, so that the next plan places the others afresh."""
        return self.changed(
            destinations=tuple(place for place in self.destinations if not place.generated),
            rls=tuple(place for place in self.rls if not place.generated),
        )

    @model_validator(mode="after")
    def _within_limits(self) -> Self:
        for what, number, limit in (
            ("destinations", len(self.destinations), MAX_DESTINATIONS),
            ("stretches of line", sum(bool(place.line) for place in self.destinations), MAX_STRETCHES),
            ("teams", self.n_teams, MAX_TEAMS),
            ("meeting points", len(self.rls), MAX_RLS),
        ):
            if number > limit:
                raise ValueError(
                    f"it has {number:,} {what}, and the limit is {limit:,}. Split it into several missions."
                )
        names = [self.team_name, *(team.name for team in self.other_teams)]
        if repeated := [name for name in names if names.count(name) > 1]:
            raise ValueError(f"two teams are called {repeated[0]!r}. Give each a name of its own.")
        return self
