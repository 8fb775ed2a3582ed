"""How much level ground the drone sees from its flying height, and so how far apart it must look."""

import math
from dataclasses import dataclass

from drpe.model.drone import Drone

ROUNDING = 0.995  # discs are drawn as polygons, and coordinates are rounded
_PERSON = 1.7, 0.5  # metres, lying down


@dataclass(frozen=True)
class Sight:
    """A plain spacing takes the place of the overlap. Without a camera, no more ground is claimed than it implies."""

    drone: Drone
    spacing: float | None

    @property
    def picture(self) -> tuple[float, float]:
        """Across and along the track. A bare field of view gives the shorter side, which then stands for both."""
        if self.drone.camera:
            return self.drone.camera.picture(self.drone.height)
        side = 2 * self.drone.height * math.tan(math.radians(self.drone.field_of_view / 2))
        return side, side

    @property
    def covering_radius(self) -> float:
        """How far any ground may be from a photo point."""
        if self.spacing:
            return self.spacing / math.sqrt(3) / ROUNDING
        return min(self.picture) / 2 * (1 - self.drone.overlap)

    @property
    def radius(self) -> float:
        """How far from a photo point the ground is seen. The heading there is not known, so it is a disc."""
        return min(min(self.picture) / 2, self.covering_radius if self._presumed else math.inf)

    @property
    def line_spacing(self) -> float:
        return self.spacing or self.picture[0] * min(ROUNDING, 1 - self.drone.overlap)

    @property
    def half_swath(self) -> float:
        """How far from a line the ground is seen."""
        return min(self.picture[0], self.line_spacing / ROUNDING if self._presumed else math.inf) / 2

    @property
    def photo_distance(self) -> float:
        """Between two pictures on a line."""
        along = self.picture[1] * min(ROUNDING, 1 - self.drone.overlap)
        return min(along, self.line_spacing) if self._presumed else along

    @property
    def interval(self) -> float:
        return self.drone.camera.interval if self.drone.camera else 0.0

    @property
    def person(self) -> tuple[int, int] | None:
        """The pixels that someone lying down covers, in length and in width."""
        if not self.drone.camera:
            return None
        length, width = (round(metres / self.drone.camera.resolution(self.drone.height)) for metres in _PERSON)
        return length, width

    @property
    def _presumed(self) -> bool:
        return bool(self.spacing) and not self.drone.camera
