import json

import numpy as np
import pytest

from drpe.errors import InputError
from tests.readers.files import LINE, SQUARE, UTM_LONLAT, UTM_POINT, cot, esri, positions, read, roles, topojson, zipped
from tests.readers.zones import in_metres, loaded

HOLE = [(14.972, 41.572), (14.974, 41.572), (14.974, 41.574), (14.972, 41.572)]


def test_esri_shapes():
    beside = [(lon + 1, lat) for lon, lat in SQUARE]
    rings = {"rings": [HOLE, SQUARE[::-1], beside[::-1]]}
    reading = read(esri(rings, {"paths": [LINE]}, {"x": 14.97, "y": 41.57}, {"points": LINE[:1]}, None))
    assert [(each.name, each.shape, len(each.paths)) for each in reading.features] == [
        ("F1", "polygon", 2),
        ("F1", "polygon", 1),
        ("F2", "line", 1),
        ("F3", "point", 1),
        ("F4", "point", 1),
    ]
    assert "feature 5: left out" in reading.warnings[0]


@pytest.mark.parametrize(("system", "point"), [(32633, UTM_POINT), (102100, (1669792.36, 5621521.49))])
def test_esri_systems(system, point):
    assert positions(read(esri({"x": point[0], "y": point[1]}, system=system))) == [UTM_LONLAT]


def test_the_layers_of_a_web_map_tell_their_roles():
    layer = {"layerDefinition": {"name": "No-fly"}, "featureSet": json.loads(esri({"rings": [SQUARE]}))}
    assert roles(read(json.dumps({"operationalLayers": [{"featureCollection": {"layers": [layer]}}]}))) == ["no-fly"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (esri({"rings": [SQUARE]}, {"curveRings": [[[0, 0], {"c": [[1, 1], [0, 1]]}]]}), "feature 2.*curved"),
        (esri({"rings": [SQUARE]}, exceededTransferLimit=True), "cut its answer short"),
        (topojson(arcs=(0, 7)), "segments feature 1.*damaged"),
    ],
)
def test_no_outline_goes_missing_silently(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_topojson():
    area, point = read(topojson()).features
    assert np.array(area.paths[0]) == pytest.approx(np.array(SQUARE))
    assert (point.name, point.position) == ("Hut", SQUARE[0])
    assert roles(read(topojson(layer="no_fly")))[0] == "no-fly"


def package(*events, name="Invented"):
    manifest = f'<MissionPackageManifest><Configuration><Parameter name="name" value="{name}"/></Configuration>'
    members = {f"{number}/{number}.cot": event for number, event in enumerate(events)}
    return zipped({"MANIFEST/manifest.xml": f"{manifest}</MissionPackageManifest>", **members})


def test_an_atak_package():
    ellipse = '<shape><ellipse major="200" minor="200" angle="360"/></shape>'
    events = {
        cot("b-m-p-s-m", "Boot print"): "destination",
        cot("a-u-G", "Heat source"): "destination",
        cot("a-f-G-U-C", "Searcher"): None,
        cot("u-d-f", "Segment", SQUARE): "area",
        cot("u-d-r", "Field", SQUARE[:4]): "area",
        cot("u-d-f", "Lane", LINE): "trail",
        cot("b-m-r", "Round", SQUARE): "trail",
        cot("u-d-c-c", "NFZ", detail=ellipse): "no-fly",
        cot("u-r-b-c-c", "R&amp;B", detail=ellipse): None,
        cot("u-rb-a", "Bearing"): None,
    }
    reading = read(package(*events, cot("b-t-f", "Chat")), "package.zip")
    assert roles(reading) == list(events.values())
    assert reading.features[3].paths == (tuple(SQUARE),)
    assert len(reading.warnings) == 1


def test_an_ellipse_in_a_package_that_calls_itself_no_fly():
    event = cot("u-d-c-e", "Strip", detail='<shape><ellipse major="400" minor="100" angle="90"/></shape>')
    (zone,) = loaded(package(event, name="No-fly zones"))[0].no_fly
    assert in_metres(zone, SQUARE[0]).bounds == pytest.approx((-400, -100, 400, 100), abs=2)
