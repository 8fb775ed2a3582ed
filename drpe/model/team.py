"""One drone and one rover, with their crew."""

from pydantic import Field

from drpe.model.conditions import Rover
from drpe.model.drone import Drone
from drpe.model.features import LonLat
from drpe.model.record import Record

MAX_TEAMS = 8


class Team(Record):
    """What it leaves out is as the first team has it; but a team with a start of its own returns there."""

    name: str = Field(min_length=1)
    drone: Drone | None = None
    rover: Rover | None = None
    start: LonLat | None = None
    target: LonLat | None = None
    joins_at: float = Field(0.0, ge=0, le=1e7)  # seconds since the mission began
    stands_down: bool = False  # it has dropped out, and is kept for what it has flown
