"""Helpers for tests that follow a file into a scenario."""

import shapely

from drpe.geo import shapes
from drpe.geo.projection import LocalFrame
from drpe.model.scenario import Scenario
from drpe.readers.merging import add_reading
from tests.readers.files import read


def folder(name, *contents):
    return f"<Folder><name>{name}</name>{''.join(contents)}</Folder>"


def loaded(content, role=None, name="file"):
    return add_reading(Scenario(), read(content, name), role)


def in_metres(outline, centre):
    return shapes.polygon(outline, LocalFrame(*centre))


def radius_of(outline, centre):
    """Of the largest circle round the centre that the outline holds."""
    return in_metres(outline, centre).exterior.distance(shapely.Point(0, 0))
