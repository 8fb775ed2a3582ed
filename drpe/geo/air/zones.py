"""Which no-fly zones stand in a mission's way, and their ground in the local frame."""

from collections.abc import Sequence
from typing import NamedTuple

from shapely.geometry.base import BaseGeometry

from drpe.geo import shapes
from drpe.geo.projection import LocalFrame
from drpe.model.scenario import Scenario


class Airspace(NamedTuple):
    zones: Sequence[tuple[str, BaseGeometry]]  # those that block the flight, by name
    keep_out: BaseGeometry  # all of them with at least their margin, in few corners
    notes: Sequence[str]  # on those that do not block it


def airspace_of(scenario: Scenario, frame: LocalFrame) -> Airspace:
    blocking = [zone for zone in scenario.no_fly if not zone.lifted]
    zones = [(zone.name, shapes.polygon(zone, frame)) for zone in blocking]
    return Airspace(zones, shapes.keep_out(blocking, scenario.rules.zone_margin, frame), ())
