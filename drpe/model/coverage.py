"""How much of the search ground is seen, and where the rest lies."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from drpe.model.features import Outline
from drpe.model.wording import counted, surface


class Coverage(NamedTuple):
    area: float  # square metres to be searched
    missed_area: float  # not seen, though the drone may fly there
    barred_area: float  # not seen, in no-fly zones and their margins
    missed: tuple[Outline, ...] = ()  # the largest first
    barred: tuple[Outline, ...] = ()

    @property
    def share(self) -> float:
        return max(0.0, 1 - (self.missed_area + self.barred_area) / self.area)

    @property
    def percent(self) -> str:
        """Rounded down, so that it never claims too much."""
        return f"{math.floor(self.share * 1000 + 1e-3) / 10:g}%"

    @property
    def unseen(self) -> tuple[Outline, ...]:
        return self.missed + self.barred

    def notes(self) -> Iterator[str]:
        yield f"The drone sees {self.percent} of the search area."
        if self.barred:
            yield f"Unseen in no-fly zones and their margins, for ground teams: {surface(self.barred_area)}."

    def warnings(self, postponed: bool = False) -> Iterator[str]:
        if self.missed:
            remedy = "It is ground for the next shift" if postponed else "Plan for it, or search it from the ground"
            yield (
                f"Not seen, outside any no-fly zone: {surface(self.missed_area)} of the search area, in "
                f"{counted(len(self.missed), 'piece')}. The maps show where. {remedy}."
            )
