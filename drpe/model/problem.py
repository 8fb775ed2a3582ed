"""What a solver sees, and what it answers: arrays and indices, with no place on Earth."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol, Self

import numpy as np
from numpy.typing import NDArray

from drpe.model.leg_table import FixedCosts, Table, among

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

TOLERANCE = 1e-9  # relative, on the battery's limit; the same in every solver and in the replay


class Radio(Protocol):
    """A cautious stand-in for the radio range: a sortie that keeps both conditions stays in contact."""

    @property
    def may_visit(self) -> Bools:
        """[launch RL, destination]"""

    @property
    def may_land(self) -> Bools:
        """[launch RL, landing RL]"""


class RadioRule(NamedTuple):
    may_visit: Bools
    may_land: Bools


@dataclass(frozen=True, eq=False)
class Problem:
    """The costs of a mission. Nodes are the destinations and then the RLs; what cannot be done costs infinity.

    A stretch of line is two destinations, of which a tour visits one. The backward ones come after all others.
    In basic DRP-E charge is counted in seconds of flight: `service_current` is 1 and `wait_current` is 0.
    """

    flight_time: Table  # [node, node], not always symmetric
    flight_charge: Table  # [node, node]
    service_time: Floats  # [destination]: on station, or along the line
    service_charge: Floats  # [destination]
    twin: Ints  # [destination]: the same stretch of line flown the other way; a point is its own twin
    drive_time: Floats  # [RL, RL]; all zero between fixed stations
    takeoff_time: Floats  # [RL]
    takeoff_charge: Floats  # [RL]
    landing_time: Floats  # [RL]
    landing_charge: Floats  # [RL]
    service_current: float  # drawn while on station
    wait_current: float  # drawn while hovering for the rover
    swap_time: float
    full_charge: float
    usable_charge: float
    start: int
    target: int
    stationary: bool = False
    radio: Radio | None = None
    rover_margin: float = 0.0  # a sortie must keep its reserve even if the drive takes this share longer
    # Where some legs are closed to the solvers though they could be flown: time and charge, at most the true ones.
    least_legs: Callable[[], tuple[Floats, Floats]] | None = None

    @property
    def n_destinations(self) -> int:
        return len(self.service_time)

    @property
    def n_visits(self) -> int:
        """In any tour."""
        return int(np.count_nonzero(self.twin >= np.arange(len(self.twin))))

    @property
    def n_rls(self) -> int:
        return len(self.drive_time)

    @property
    def charge_limit(self) -> float:
        return self.usable_charge * (1 + TOLERANCE)

    @property
    def fixed_time(self) -> FixedCosts:
        none = np.zeros(self.n_destinations)
        return FixedCosts(np.r_[none, self.takeoff_time], np.r_[self.service_time, np.zeros(self.n_rls)])

    @property
    def fixed_charge(self) -> FixedCosts:
        leaving = np.r_[np.zeros(self.n_destinations), self.takeoff_charge]
        return FixedCosts(leaving, np.r_[self.service_charge, self.landing_charge], self.charge_limit)

    @property
    def cautious(self) -> bool:
        """Whether it forbids some safe plans. A proof then has to be made on `relaxed()`."""
        return bool(self.radio or self.least_legs)

    def relaxed(self) -> Self:
        """Allows every safe plan, at no more than its cost."""
        time, charge = self.least_legs() if self.least_legs else (self.flight_time, self.flight_charge)
        return replace(self, flight_time=time, flight_charge=charge, radio=None, least_legs=None)

    def restricted_to(self, destinations: Ints, rls: Ints) -> Self:
        """The same problem over some of its places, in rising order, with their twins, the start and the target."""
        if len(destinations) == self.n_destinations and len(rls) == self.n_rls:
            return self
        nodes = np.concatenate([destinations, self.n_destinations + rls])
        legs, drives, least = np.ix_(nodes, nodes), np.ix_(rls, rls), self.least_legs
        radio = self.radio and RadioRule(self.radio.may_visit[np.ix_(rls, destinations)], self.radio.may_land[drives])
        return replace(
            self,
            flight_time=among(self.flight_time, nodes),
            flight_charge=among(self.flight_charge, nodes),
            service_time=self.service_time[destinations],
            service_charge=self.service_charge[destinations],
            twin=np.searchsorted(destinations, self.twin[destinations]),
            drive_time=self.drive_time[drives],
            takeoff_time=self.takeoff_time[rls],
            takeoff_charge=self.takeoff_charge[rls],
            landing_time=self.landing_time[rls],
            landing_charge=self.landing_charge[rls],
            start=int(np.searchsorted(rls, self.start)),
            target=int(np.searchsorted(rls, self.target)),
            radio=radio,
            least_legs=least and (lambda: ((whole := least())[0][legs], whole[1][legs])),
        )


class Operation(NamedTuple):
    """A sortie as indices. One with no visits is a ferry flight between fixed stations."""

    launch: int
    visits: tuple[int, ...]
    land: int


# The rover carries the drone wherever one operation does not launch where the last one landed.
Tour = tuple[Operation, ...]
