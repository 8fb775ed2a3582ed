"""All that the ground side needs of a scenario: a rover, and the trails joined for it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

from drpe.geo.ground.joining import Network, join
from drpe.geo.projection import LocalFrame
from drpe.model.conditions import Rover
from drpe.model.features import Trail, Vehicle
from drpe.model.wording import counted, length


@dataclass(frozen=True, eq=False)
class Driving:
    rover: Rover
    trails: tuple[Trail, ...]
    frame: LocalFrame

    @cached_property
    def network(self) -> Network | None:
        """None if there is no trail that the rover may drive."""
        return _network(self.trails, self.rover.vehicle, self.rover.join_distance, self.frame.centre)

    def notes(self) -> Iterator[str]:
        if closed := sum(trail.closed for trail in self.trails):
            yield f"The rover keeps off {counted(closed, 'closed trail')}."
        if barred := sum(self.rover.vehicle in trail.barred for trail in self.trails):
            yield f"Left out: {counted(barred, 'way')} that a {self.rover.vehicle} cannot use."
        if self.network and (self.network.crossings or len(self.network.gaps)):
            yield (
                f"Trails were joined at {counted(self.network.crossings, 'crossing')} and across "
                f"{counted(len(self.network.gaps), 'gap')} of up to {length(self.rover.join_distance)}."
            )


@lru_cache(maxsize=3)
def _network(
    trails: tuple[Trail, ...], vehicle: Vehicle, join_distance: float, centre: tuple[float, float]
) -> Network | None:
    return join(trails, vehicle, join_distance, LocalFrame(*centre))
