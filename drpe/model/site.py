"""What ties a problem's indices back to the ground."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol, Self

from drpe.model.instance import Instance
from drpe.model.problem import Problem
from drpe.model.scenario import Scenario
from drpe.model.timeline import Drive, LeftOut, Sortie, Spot, TrackPoint, Violation, Waypoint


class LegPoint(NamedTuple):
    """A corner of a flown leg. The drone flies straight from each to the next, in height too."""

    lon: float
    lat: float
    altitude: float  # above sea level; without terrain, the ground is at 0
    ground: float
    time: float  # since the leg began
    charge: float  # spent since the leg began
    speed: float  # over the ground, toward the next corner
    halt: bool = True
    pause: float = 0.0  # counts toward the time of the next corner
    stretch: str | None = None

    def reached(self, time: float, charge: float, stay: float = 0.0, destination: str | None = None) -> Waypoint:
        place, manner = self[:4], (self.halt, self.pause, self.stretch)
        return Waypoint(*place, time, charge, self.speed, stay, destination, *manner)


class Findings(NamedTuple):
    violations: Sequence[Violation] = ()
    warnings: Sequence[str] = ()


class Site(Protocol):
    """A scenario made ready to plan. Its problem numbers every place just as its scenario does."""

    @property
    def scenario(self) -> Scenario | Instance:
        """With every generated place written out, so that preparing it again gives the same site."""

    @property
    def problem(self) -> Problem: ...

    @property
    def notes(self) -> Sequence[str]:
        """What was assumed, joined or set aside, for the planner to read."""

    @property
    def warnings(self) -> Sequence[str]: ...

    @property
    def excluded(self) -> Sequence[LeftOut]:
        """The destinations that must not be flown to."""

    def along(self, order: Sequence[int]) -> Self:
        """With the legs of this order open to the solvers, where a large mission has only the near ones."""

    def spot(self, node: int) -> Spot: ...

    def distance(self, origin: int, to: int) -> float:
        """The straight line between two nodes."""

    def flight_path(self, origin: int, to: int) -> Sequence[LegPoint]:
        """From above one node to above another, both included.

        Its totals are those of the problem's open legs. Where there is no way it goes straight, and fails the audit.
        """

    def line_path(self, node: int) -> Sequence[LegPoint]:
        """Along a stretch of line, at speed. The legs to and from it hold its start and its stop."""

    def drive_path(self, origin: int, to: int) -> Sequence[TrackPoint]:
        """From one RL to another, both included, timed from 0. Straight where there is no way."""

    def audit(self, sortie: Sortie, drive: Drive) -> Findings:
        """Checks the path as flown, and the rover's drive meanwhile, against zones, ground, ceiling and radio."""
