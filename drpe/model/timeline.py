"""The parts of a timed plan. Times are seconds since the mission began.

A planar benchmark instance keeps its x in `lon` and its y in `lat`.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

Activity = Literal[
    "take-off", "fly", "search", "on station", "hover", "landing", "swap", "carried", "drive", "carry", "wait"
]


class Spot(NamedTuple):
    """A place, named so that a sortie can be shown without its scenario."""

    name: str
    lon: float
    lat: float
    ground: float


class Waypoint(NamedTuple):
    lon: float
    lat: float
    altitude: float  # above sea level; without terrain, the ground is at 0
    ground: float
    time: float  # of arrival
    charge: float  # spent on this sortie, on arrival
    speed: float  # over the ground, toward the next waypoint
    stay: float  # time on station, or at the last waypoint the wait for the rover
    destination: str | None  # of a point; None on a line, above an RL, at a detour's corner and at a change of slope
    halt: bool = False  # the drone comes to rest here; it flies through the other waypoints
    pause: float = 0.0  # at rest after the stay, to turn
    stretch: str | None = None  # the name of the stretch of line that is flown from here to the next waypoint

    @property
    def filming(self) -> bool:
        return self.stretch is not None


class TrackPoint(NamedTuple):
    lon: float
    lat: float
    time: float


@dataclass(frozen=True)
class Sortie:
    number: int  # from 1, in its team's flying order
    launch: int
    visits: tuple[int, ...]
    land: int
    launch_spot: Spot
    land_spot: Spot
    start: float
    takeoff_time: float
    flight_time: float  # legs and time on station
    hover: float  # the drone waits for the rover
    idle: float  # the rover waits for the drone
    landing_time: float
    charge: float  # with the whole wait spent hovering
    battery_used: float  # as a share of a full battery; a forced landing comes down at the reserve
    path: tuple[Waypoint, ...]  # from above the launch point to above the landing point
    descend_by: float | None = None  # the last moment to begin the landing and keep the reserve, rover or no rover
    backward: tuple[int, ...] = ()  # the stretches of line among the visits that are flown from their last point
    team: int = 0
    held: float = 0.0  # on the ground before the launch, to keep clear of other drones
    arrivals: tuple[float, ...] = ()  # at each of the visits

    @property
    def duration(self) -> float:
        return self.takeoff_time + self.flight_time + self.hover + self.landing_time

    @property
    def end(self) -> float:
        return self.start + self.duration

    @property
    def wait(self) -> float:
        """How long whoever comes first to the meeting waits for the other."""
        return self.hover + self.idle


@dataclass(frozen=True)
class Drive:
    """The rover's way between two RLs: during a sortie, or with the drone on its back."""

    origin: int
    to: int
    sortie: int | None  # the number of the sortie in the air; None when carrying the drone
    path: tuple[TrackPoint, ...]
    team: int = 0

    @property
    def carrying(self) -> bool:
        return self.sortie is None

    @property
    def start(self) -> float:
        return self.path[0].time

    @property
    def end(self) -> float:
        return self.path[-1].time


@dataclass(frozen=True)
class Event:
    """One row of the timeline."""

    actor: Literal["drone", "rover"]
    activity: Activity
    start: float
    end: float
    place: Spot  # where it ends
    sortie: int | None = None
    battery: tuple[float, float] | None = None  # the drone's level before and after, as a share of a full battery
    team: int = 0


@dataclass(frozen=True)
class Violation:
    """A reason why a plan is unsafe or wrong."""

    kind: Literal[
        "forced-landing", "battery", "no-fly", "clearance", "radio", "route", "coverage", "record", "conflict", "limit"
    ]
    message: str
    sortie: int | None = None
    team: int = 0  # whose sortie that is


@dataclass(frozen=True)
class LeftOut:
    """A destination that the plan does not visit."""

    destination: int
    name: str
    reason: str  # a whole sentence, with the remedy
    postponed: bool = False  # for want of time or batteries, and so left for the next shift


@dataclass(frozen=True)
class History:
    """What was done before a plan took over, as the plans of the time had it."""

    until: float = 0.0  # the mission time at which the plan takes over
    sorties: tuple[Sortie, ...] = ()
    drives: tuple[Drive, ...] = ()
    cautions: tuple[str, ...] = ()  # on what the crews reported, which no replay could find again

    @property
    def is_whole(self) -> bool:
        """Whether its paths lie on Earth and run between its meeting points. No replay looks at them."""
        legs: list[Sortie | Drive] = [*self.sorties, *self.drives]
        if not all(len(leg.path) > 1 and all(abs(p.lon) <= 180 and abs(p.lat) <= 90 for p in leg.path) for leg in legs):
            return False
        spots = {(spot.lon, spot.lat) for sortie in self.sorties for spot in (sortie.launch_spot, sortie.land_spot)}
        meeting = (leg for leg in legs if isinstance(leg, Sortie) or not leg.carrying)
        return spots == {(end.lon, end.lat) for leg in meeting for end in (leg.path[0], leg.path[-1])}

    def of_team(self, team: int) -> "History":
        sorties, drives = (s for s in self.sorties if s.team == team), (d for d in self.drives if d.team == team)
        return History(self.until, tuple(sorties), tuple(drives), self.cautions)
