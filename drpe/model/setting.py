"""How a field of a record is offered to a planner. Its default and its range are the field's own."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

MAS_PER_MAH = 3600


class Unit(NamedTuple):
    symbol: str  # as a form shows it
    stored: str  # as files and flags count it
    size: float = 1.0  # one of the first, in the second


METRES = Unit("m", "metres")
MILLIMETRES = Unit("mm", "millimetres")
PIXELS = Unit("px", "pixels")
COUNT = Unit("", "a whole number")
SPEED = Unit("m/s", "m/s")
ACCELERATION = Unit("m/s²", "m/s²")
DEGREES = Unit("°", "degrees")
SECONDS = Unit("s", "seconds")
MINUTES = Unit("min", "seconds", 60)
PERCENT = Unit("%", "a share from 0 to 1", 0.01)
AMPERES = Unit("A", "mA", 1000)
MAH = Unit("mAh", "mAs", MAS_PER_MAH)


@dataclass(frozen=True, eq=False)
class Setting:
    """A number if it has a unit, a choice if it has choices, and otherwise a switch."""

    name: str
    unit: Unit | None = None
    help: str = ""
    step: float = 1.0  # in the form's unit
    flag: str | None = None
    blank: str | None = None  # what no value means, if there may be none
    choices: Mapping[str, str] | None = None
    moves_places: bool = False  # the generated places depend on it

    @property
    def scale(self) -> float:
        """What one of the form's units is in the model's."""
        return self.unit.size if self.unit else 1.0

    @property
    def label(self) -> str:
        return f"{self.name} ({self.unit.symbol})" if self.unit and self.unit.symbol else self.name
