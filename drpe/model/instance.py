"""A benchmark instance: planar, with no place on Earth."""

import hashlib
from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from drpe.model.features import MAX_DESTINATIONS, MAX_RLS
from drpe.model.record import Record
from drpe.model.team import MAX_TEAMS

Duration = Annotated[float, Field(ge=0)]
Matrix = tuple[tuple[Duration, ...], ...]


class InstanceDrone(Record):
    speed: float | None = Field(None, gt=0)
    times: Matrix | None = Field(None, repr=False)
    max_flight_time: float | None = Field(None, gt=0)
    capacity: float = Field(0.0, ge=0)
    reserve: float = Field(0.0, ge=0, lt=1)
    cruise_current: float = Field(0.0, ge=0)
    hover_current: float = Field(0.0, ge=0)
    takeoff_charge: float = Field(0.0, ge=0)
    landing_charge: float = Field(0.0, ge=0)
    takeoff_time: Duration = 0.0
    landing_time: Duration = 0.0
    swap_time: Duration = 0.0

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.speed is None and self.times is None:
            raise ValueError("it needs a speed or a matrix of times. Add one.")
        if self.max_flight_time is None and not (self.capacity and self.cruise_current):
            raise ValueError("it has no battery. Add max_flight_time, or capacity and the currents.")
        return self


class InstanceRover(Record):
    speed: float | None = Field(None, gt=0)
    times: Matrix | None = Field(None, repr=False)
    stationary: bool = False

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.speed is None and self.times is None and not self.stationary:
            raise ValueError("it needs a speed, a matrix of times or stationary: true. Add one.")
        return self


class Instance(Record):
    name: str = "instance"
    destinations: tuple[tuple[float, float], ...] = Field(min_length=1, max_length=MAX_DESTINATIONS)
    rls: tuple[tuple[float, float], ...] = Field(min_length=1, max_length=MAX_RLS)
    start: int = Field(ge=0)
    target: int = Field(ge=0)
    service: tuple[Duration, ...] | None = None
    drone: InstanceDrone
    rover: InstanceRover
    teams: int = Field(1, ge=1, le=MAX_TEAMS)  # all alike
    weights: tuple[Annotated[float, Field(ge=0)], ...] | None = None
    goal: Literal["finish", "find"] = "finish"
    elsewhere: float = Field(0.0, ge=0)
    batteries: int | None = Field(None, ge=1)

    @property
    def n_teams(self) -> int:
        return self.teams

    @cached_property
    def fingerprint(self) -> str:
        return hashlib.sha256(self.model_dump_json().encode()).hexdigest()

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        n, m = len(self.destinations), len(self.rls)
        if max(self.start, self.target) >= m:
            raise ValueError(
                f"start is {self.start} and target {self.target}, but the meeting points count 0 to {m - 1}. Mend it."
            )
        for name, entries in ("service", self.service), ("weights", self.weights):
            if entries is not None and len(entries) != n:
                raise ValueError(f"{name} has {len(entries)} entries. Give one for each of the {n} destinations.")
        if self.weights and not any(self.weights):
            raise ValueError("all its weights are 0. Give some destination a weight, or leave the weights out.")
        for name, matrix, size in ("drone.times", self.drone.times, n + m), ("rover.times", self.rover.times, m):
            if matrix is not None and {len(matrix), *map(len, matrix)} != {size}:
                raise ValueError(f"{name} has the wrong shape. Give {size} rows of {size} times.")
        return self
