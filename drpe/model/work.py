"""What a sortie searches, in words."""

import math
from collections.abc import Iterable
from itertools import pairwise

from drpe.model.timeline import Sortie, Waypoint
from drpe.model.wording import counted, length

_METRES_PER_DEGREE = 111_195.0


def describe_work(*sorties: Sortie) -> str:
    """As "12 destinations", "8.2 km of lines", or both."""
    points = sum(point.destination is not None for sortie in sorties for point in sortie.path)
    metres = sum(_filmed(sortie.path) for sortie in sorties)
    parts = [counted(points, "destination")] if points or not metres else []
    return " and ".join([*parts, f"{length(metres)} of lines"] if metres else parts)


def _filmed(path: Iterable[Waypoint]) -> float:
    return _METRES_PER_DEGREE * sum(
        math.hypot(((to.lon - at.lon + 180) % 360 - 180) * math.cos(math.radians(at.lat)), to.lat - at.lat)
        for at, to in pairwise(path)
        if at.filming
    )
