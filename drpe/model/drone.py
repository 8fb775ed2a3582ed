"""The drone and its energy model."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from drpe.model.camera import Camera
from drpe.model.record import Record
from drpe.model.setting import (
    ACCELERATION,
    AMPERES,
    DEGREES,
    MAH,
    MAS_PER_MAH,
    METRES,
    MINUTES,
    PERCENT,
    SECONDS,
    SPEED,
    Setting,
)

# The paper's model, and every file of format version 1: the drone is at full speed at once, and turns at no cost.
WITHOUT_MOTION = {
    "acceleration": None,
    "turn_time": 0.0,
    "spin_up_time": 0.0,
    "spin_down_time": 0.0,
    "slow_height": 0.0,
}


class Drone(Record):
    """A multirotor and its battery. The defaults are the paper's SHERPA drone, with its landing charge corrected.

    With `max_flight_time` set, that time is the whole battery model (basic DRP-E): currents and charges
    are ignored, and waiting is free.
    """

    name: str = "sherpa"
    note: str = ""
    speed: Annotated[
        float,
        Field(gt=0, le=100),
        Setting("Cruising speed", SPEED, "Through the air. The current in cruise follows it.", 0.5, "--speed"),
    ] = 3.0
    capacity: Annotated[
        float, Field(gt=0), Setting("Capacity", MAH, "Of a new pack, or of all packs flown together.", 100)
    ] = 21.6e6
    health: Annotated[
        float,
        Field(gt=0, le=1),
        Setting("Battery health", PERCENT, "What a worn or cold pack holds of its capacity.", 5, "--battery-health"),
    ] = 1.0
    reserve: Annotated[
        float, Field(ge=0, lt=1), Setting("Reserve", PERCENT, "Still in the battery after every landing.", 5)
    ] = 0.1
    cruise_current: Annotated[float, Field(gt=0), Setting("Current in cruise", AMPERES, step=0.5)] = 15_806.0
    hover_current: Annotated[
        float, Field(gt=0), Setting("Current in hover", AMPERES, "On station, and waiting for the rover.", 0.5)
    ] = 15_687.0
    height: Annotated[
        float,
        Field(gt=0, le=1000),
        Setting(
            "Flying height",
            METRES,
            "Above the ground. Take-off and landing follow it.",
            10,
            "--height",
            moves_places=True,
        ),
    ] = 100.0
    takeoff_time: Annotated[
        float, Field(ge=0), Setting("Take-off time", SECONDS, "From the ground to flying height.", 5)
    ] = 33.0
    takeoff_charge: Annotated[float, Field(ge=0), Setting("Take-off charge", MAH, step=10)] = 581_658.0
    landing_time: Annotated[
        float, Field(ge=0), Setting("Landing time", SECONDS, "From flying height to the ground.", 5)
    ] = 67.0
    landing_charge: Annotated[float, Field(ge=0), Setting("Landing charge", MAH, step=10)] = 1_018_534.0
    swap_time: Annotated[
        float, Field(ge=0), Setting("Battery swap", MINUTES, "From one landing to the next take-off.", 0.5)
    ] = 250.0
    time_on_station: Annotated[
        float, Field(ge=0), Setting("Time at each destination", SECONDS, "The paper's service time.")
    ] = 0.0
    max_flight_time: Annotated[float | None, Field(gt=0), Setting("Flight time on one battery", MINUTES)] = None
    field_of_view: Annotated[
        float,
        Field(gt=0, lt=180),
        Setting(
            "Field of view", DEGREES, "Across the picture's shorter side.", 5, "--field-of-view", moves_places=True
        ),
    ] = 126.0
    overlap: Annotated[
        float,
        Field(ge=0, lt=1),
        Setting("Overlap", PERCENT, "Between neighbouring pictures.", 5, "--overlap", moves_places=True),
    ] = 0.1
    top_speed: Annotated[
        float | None,
        Field(gt=0, le=100),
        Setting(
            "Top speed over the ground", SPEED, "Kept even in a tailwind. DJI missions allow 15.", blank="no limit"
        ),
    ] = None
    acceleration: Annotated[
        float | None,
        Field(ge=0.1, le=50),
        Setting("Acceleration", ACCELERATION, "In starting and in braking.", 0.25, blank="stops are not counted"),
    ] = 2.5
    turn_time: Annotated[
        float, Field(ge=0, le=60), Setting("Pause to turn", SECONDS, "At every stop, before flying on.", 0.5)
    ] = 1.0
    spin_up_time: Annotated[
        float, Field(ge=0), Setting("Starting up", SECONDS, "The part of the take-off that any height takes.")
    ] = 4.0
    spin_down_time: Annotated[
        float, Field(ge=0), Setting("Touching down", SECONDS, "The part of the landing that any height takes.")
    ] = 3.0
    slow_height: Annotated[
        float, Field(ge=0), Setting("Lands slowly below", METRES, "The slow end is part of the landing time.")
    ] = 10.0
    slow_speed: Annotated[float, Field(gt=0, le=10), Setting("Slow landing speed", SPEED, step=0.1)] = 0.5
    currents: tuple[tuple[Annotated[float, Field(ge=0)], Annotated[float, Field(gt=0)]], ...] = ()  # by airspeed
    camera: Camera | None = None  # takes the place of the field of view

    @property
    def full_charge(self) -> float:
        """What a fresh battery holds: mAs, or seconds of flight in basic DRP-E."""
        return (self.max_flight_time or self.capacity) * self.health

    @property
    def usable_charge(self) -> float:
        """What one sortie may spend."""
        return self.full_charge * (1 if self.max_flight_time else 1 - self.reserve)

    @property
    def endurance(self) -> float:
        """Seconds of cruise in still air between take-off and landing, with the reserve untouched."""
        if self.max_flight_time:
            return self.usable_charge
        return (self.usable_charge - self.takeoff_charge - self.landing_charge) / self.cruise_current

    @property
    def range(self) -> float:
        """Metres flown in that time."""
        return self.endurance * min(self.speed, self.top_speed or self.speed)

    def with_motion(self) -> Self:
        """With the usual figures for stops and turns, if it has none."""
        usual = {name: type(self).model_fields[name].default for name in WITHOUT_MOTION}
        return self if self.acceleration else self.changed(**usual)

    @model_validator(mode="after")
    def _can_fly(self) -> Self:
        if self.endurance <= 0:
            raise ValueError(
                f"take-off and landing alone use the {self.usable_charge / MAS_PER_MAH:,.0f} mAh above the reserve. "
                "Raise the capacity, or lower the reserve or those two charges."
            )
        return self
