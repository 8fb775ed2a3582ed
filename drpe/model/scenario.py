"""A mission on Earth, as the planner describes it."""

import hashlib
from functools import cached_property
from itertools import count
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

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
from drpe.model.record import Record
from drpe.model.setting import DEGREES, METRES, Setting
from drpe.model.sight import Sight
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


class Scenario(Record):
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
    spacing: Annotated[
        float | None,
        Field(gt=0),
        Setting(
            "Spacing", METRES, "Between photo points or lines.", 25, "--spacing", "from the camera", moves_places=True
        ),
    ] = None
    pattern: Annotated[
        Literal["points", "lines"] | None,
        Setting(
            "Search by",
            help="Lines are flown through with the camera running; at each photo point the drone stops.",
            flag="--pattern",
            blank="Lines if a camera is chosen",
            choices={"points": "Photo points", "lines": "Lines"},
            moves_places=True,
        ),
    ] = None
    line_direction: Annotated[
        float | None,
        Field(ge=0, le=360),
        Setting(
            "Lines run toward",
            DEGREES,
            "0 is north, 90 east.",
            15,
            "--line-direction",
            "the quickest",
            moves_places=True,
        ),
    ] = None
    line_width: Annotated[
        float,
        Field(gt=0, le=2000),
        Setting(
            "Width along search lines",
            METRES,
            "Searched along a trail, stream or shore, both sides together.",
            10,
            "--line-width",
            moves_places=True,
        ),
    ] = 20.0
    skip_unreachable: Annotated[
        bool, Setting("Plan without the destinations that are out of reach", flag="--skip-unreachable")
    ] = False
    drone: Drone = Drone()
    rover: Rover = Rover()
    wind: Wind = Wind()
    rules: FlightRules = FlightRules()

    @cached_property
    def fingerprint(self) -> str:
        """Equal for two scenarios that give the same plans."""
        return hashlib.sha256(self.model_dump_json(exclude={"name", "note"}).encode()).hexdigest()

    @cached_property
    def rl_names(self) -> tuple[str, ...]:
        """The one name that each goes by, on every page and in every file."""
        return told_apart([rl.name for rl in self.rls], RL_PREFIX)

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
        return Sight(self.drone, self.spacing)

    @property
    def flies_lines(self) -> bool:
        """Over its areas."""
        return self.pattern == "lines" if self.pattern else self.drone.camera is not None

    def with_motion(self) -> Self:
        """As a new mission would be planned: with stops counted, and with a margin for a late rover."""
        rover = self.rover.changed(margin=self.rover.margin or Rover().margin)
        return self.changed(drone=self.drone.with_motion(), rover=rover)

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
            ("meeting points", len(self.rls), MAX_RLS),
        ):
            if number > limit:
                raise ValueError(
                    f"it has {number:,} {what}, and the limit is {limit:,}. Split it into several missions."
                )
        return self
