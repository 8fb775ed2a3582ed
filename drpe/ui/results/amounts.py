"""How much there is to search, in words. A planner counts points, but measures lines."""

from collections.abc import Iterable, Sequence

from pyproj import Geod
from shapely import LineString

from drpe.model.features import Place
from drpe.model.instance import Instance
from drpe.model.scenario import Scenario
from drpe.model.timeline import LeftOut
from drpe.model.wording import counted, length

_EARTH = Geod(ellps="WGS84")


def amounts(places: Sequence[Place]) -> list[str]:
    """As "12 destinations" and "8.2 km of lines", each only if there is any."""
    points = sum(not place.line for place in places)
    metres = sum(_EARTH.geometry_length(LineString(place.line)) for place in places if place.line)
    return [counted(points, "destination")] * bool(points) + [f"{length(metres)} of lines"] * bool(metres)


def amount_left_out(scenario: Scenario | Instance, left_out: Iterable[LeftOut]) -> str:
    indices = [entry.destination for entry in left_out]
    if isinstance(scenario, Instance):
        return counted(len(indices), "destination")
    return " and ".join(amounts([scenario.destinations[index] for index in indices]))
