"""The members of a scenario that say how its ground is searched, and to what end."""

from typing import Annotated, Literal

from pydantic import AwareDatetime, Field

from drpe.model.likelihood import Likelihood
from drpe.model.record import Record
from drpe.model.setting import COUNT, DEGREES, METRES, MINUTES, Setting


class PatternSettings(Record):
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


class GoalSettings(Record):
    goal: Annotated[
        Literal["finish", "find"],
        Setting(
            "Goal",
            help="To find soonest, the likeliest ground comes first, and the whole search may take longer.",
            flag="--goal",
            choices={"finish": "Finish soonest", "find": "Find soonest"},
        ),
    ] = "finish"
    elsewhere: float = Field(0.0, ge=0)  # the weight of all that the mission does not see
    deadline: Annotated[
        float | None,
        Field(gt=0, le=1e7),
        Setting("Deadline", MINUTES, "After the start. By then every team is at its target.", 15, blank="none"),
    ] = None
    batteries: Annotated[
        int | None,
        Field(ge=1, le=10_000),
        Setting("Batteries", COUNT, "The most sorties that each team may fly.", flag="--batteries", blank="no limit"),
    ] = None
    likelihood: Likelihood = Likelihood()
    starts_at: AwareDatetime | None = None  # by the clock at the search; the deadline counts from it
    charging_time: Annotated[
        float | None,
        Field(ge=0, le=1e6),
        Setting("Charging time", MINUTES, "Of one pack, if the rover can charge.", 5, blank="no charging"),
    ] = None
