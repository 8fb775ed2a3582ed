"""What the tests share for reading exports back and comparing them with the plan."""

import io
import math
import zipfile
from itertools import pairwise
from typing import NamedTuple
from xml.etree import ElementTree

import pytest
from pyproj import Geod

from drpe.exports.catalogue import ExportOptions, export_files

GEOD = Geod(ellps="WGS84")
WPML = {"": "http://www.opengis.net/kml/2.2", "wpml": "http://www.dji.com/wpmz/1.0.2"}


class Flown(NamedTuple):
    """A waypoint as some reader understood it."""

    lon: float
    lat: float
    height: float
    speed: float | None = None
    hold: float = 0.0
    photo: bool = False


def exported(plan, format, ending, **options):
    """The contents of the files with that ending, in the order of their names."""
    files = export_files(plan, format, ExportOptions(acknowledge_unsafe=True, **options))
    return [files[name] for name in sorted(files) if name.endswith(ending)]


def only(plan, format, **options):
    (data,) = exported(plan, format, "", **options)
    return data


def kmz_member(data, name):
    return ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(data)).read(f"wpmz/{name}"))


def apart(one, other):
    return GEOD.inv(one.lon, one.lat, other.lon, other.lat)[2]


def leg_lengths(route):
    return [math.hypot(apart(here, there), here.height - there.height) for here, there in pairwise(route)]


def assert_flies(route, plan, sortie, waits_within=0.1):
    """The route passes the plan's waypoints in order, adds only points on its legs, and holds as long in all."""
    forced = any(violation.sortie == sortie.number for violation in plan.violations)
    ahead = iter(route)
    for point in sortie.path:
        flown = next(candidate for candidate in ahead if apart(candidate, point) < 0.05)
        assert flown.height == pytest.approx(point.altitude - sortie.launch_spot.ground, abs=0.02)
        assert flown.photo == (point.destination is not None)
        if point is not sortie.path[-1]:
            assert flown.speed == pytest.approx(point.speed, abs=0.006)
    assert next(ahead, None) is None
    assert sum(flown.photo for flown in route) == len(sortie.visits)
    waits = sum(point.stay + point.pause for point in sortie.path[:-1]) + (0 if forced else sortie.hover)
    assert sum(flown.hold for flown in route) == pytest.approx(waits, abs=waits_within)
    assert sum(apart(*leg) for leg in pairwise(route)) == pytest.approx(
        sum(apart(*leg) for leg in pairwise(sortie.path)), abs=0.2
    )
