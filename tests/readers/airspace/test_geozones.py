import json

import pytest

from drpe.errors import InputError
from tests.readers.files import SQUARE, geojson, read, roles
from tests.readers.zones import loaded, radius_of

CENTRE = 14.97, 41.57
POLYGON = {"type": "Polygon", "coordinates": [SQUARE]}
CIRCLE = {"type": "Circle", "center": CENTRE, "radius": 1000}


def volume(shape, lower=0, reference="AGL", unit="M"):
    limits = {"lowerLimit": lower, "lowerVerticalReference": reference, "uomDimensions": unit}
    return limits | {"horizontalProjection": shape}


def ed269(*volumes, restriction="PROHIBITED", **members):
    zone = {"identifier": "Z1", "type": "COMMON", "restriction": restriction, "geometry": volumes}
    return zone | {"applicability": [{"permanent": "YES"}]} | members


def ed318(geometry, kind="PROHIBITED", **properties):
    names = [{"text": "Quarry", "lang": "en-GB"}, {"text": "Cava", "lang": "it-IT"}]
    return {"type": "Feature", "geometry": geometry, "properties": {"name": names, "type": kind} | properties}


def layer(lower, reference="AGL", unit="m"):
    return {"layer": {"lower": lower, "lowerReference": reference, "upper": 9000, "uom": unit}}


@pytest.mark.parametrize("wrap", [lambda z: {"features": [z]}, lambda z: {"UASZoneList": [z]}, lambda z: [z], dict])
def test_ed269_gives_a_zone_for_each_volume(wrap):
    scenario, warnings = loaded(json.dumps(wrap(ed269(volume(CIRCLE), volume(POLYGON, 1000, "AMSL", "FT")))))
    assert [(zone.name, zone.floor, zone.floor_above) for zone in scenario.no_fly] == [
        ("Z1", 0, "ground"),
        ("Z1", 304.8, "sea"),
    ]
    assert radius_of(scenario.no_fly[0], CENTRE) == pytest.approx(1000, abs=0.1)
    assert warnings == ()


def test_an_ed269_radius_has_the_unit_of_its_volume():
    scenario, (warning,) = loaded(json.dumps([ed269(volume(CIRCLE, unit="FT"))]))
    assert radius_of(scenario.no_fly[0], CENTRE) == pytest.approx(304.8, abs=0.1)
    assert "feet" in warning


@pytest.mark.parametrize(
    ("code", "role", "may_enter"),
    [
        ("PROHIBITED", "no-fly", False),
        ("REQ_AUTHORISATION", "no-fly", True),
        ("REQ_AUTHORIZATION", "no-fly", True),
        ("CONDITIONAL", "no-fly", True),
        ("USPACE", "no-fly", True),
        ("SOMETHING_NEW", "no-fly", False),
        (None, "no-fly", False),
        ("NO_RESTRICTION", None, False),
    ],
)
def test_restrictions(code, role, may_enter):
    point = {"type": "Point", "coordinates": CENTRE, "extent": {"subType": "Circle", "radius": 300}}
    old = json.dumps([ed269(volume(CIRCLE), volume(POLYGON), restriction=code)])
    for content in old, geojson(ed318(point | layer(0), code), ed318(POLYGON | layer(0), code)):
        features = read(content, "uas-zones.json").features
        assert [(each.shape, each.role, each.needs_authorisation) for each in features] == [
            ("polygon", role, may_enter)
        ] * 2


def test_ed318_layers_each_have_their_floor():
    layers = {"type": "GeometryCollection", "geometries": [POLYGON | layer(50), POLYGON | layer(2000, "AMSL", "ft")]}
    scenario, _ = loaded(geojson(ed318(layers)))
    assert [(zone.name, zone.floor, zone.floor_above) for zone in scenario.no_fly] == [
        ("Quarry", 50, "ground"),
        ("Quarry", 609.6, "sea"),
    ]


def test_a_zone_with_times_is_kept_and_the_user_told():
    reading = read(geojson(ed318(POLYGON, limitedApplicability=[{"endDateTime": "2001-01-01T00:00:00Z"}])))
    assert roles(reading) == ["no-fly"]
    assert "certain times" in reading.warnings[0]


@pytest.mark.parametrize(
    "broken", [ed269(), ed269(volume(CIRCLE | {"radius": None})), ed269(volume(CIRCLE | {"center": None}))]
)
def test_a_zone_without_an_outline_stops_the_reading(broken):
    with pytest.raises(InputError, match="zone 2"):
        read(json.dumps([ed269(volume(POLYGON)), broken]))
