import gzip
import json

import numpy as np
import pytest
import shapely
from pyogrio import raw

from drpe.errors import InputError
from drpe.readers.options import AnswerNeededError
from drpe.readers.reading import read_path
from tests.readers import files
from tests.readers.files import (
    LINE,
    SQUARE,
    UTM_LONLAT,
    UTM_POINT,
    feature,
    geojson,
    kml,
    placemark,
    positions,
    read,
    roles,
    zipped,
)


def declared(name):
    return {"type": "name", "properties": {"name": name}}


@pytest.mark.parametrize(
    "crs", [declared("urn:ogc:def:crs:EPSG::32633"), {"type": "EPSG", "properties": {"code": 32633}}]
)
def test_geojson_in_a_declared_system(crs):
    reading = read(geojson(feature("Point", UTM_POINT), crs=crs))
    assert positions(reading) == [UTM_LONLAT]
    assert reading.crs == "WGS 84 / UTM zone 33N"


def test_degrees_under_a_projected_declaration_are_asked_about():
    content = geojson(feature("Point", UTM_LONLAT), crs=declared("EPSG:32633"))
    with pytest.raises(AnswerNeededError, match="looks like degrees"):
        read(content)
    assert positions(read(content, crs="EPSG:4326")) == [UTM_LONLAT]


def test_geojson_in_parts_and_in_other_wrappings():
    point = feature("Point", [14.97, 41.57])
    collection = {
        "type": "GeometryCollection",
        "geometries": [feature("MultiLineString", [LINE, SQUARE[:2]])["geometry"]],
    }
    assert read(json.dumps(collection)).summary()["lines"] == 2
    assert len(read(f"{json.dumps(point)}\n{json.dumps(point)}").features) == 2
    assert positions(read(gzip.compress(json.dumps(point).encode()), "a.geojson.gz")) == [(14.97, 41.57)]


def test_what_is_left_out_is_named():
    empty = {"type": "Feature", "properties": None, "geometry": None}
    flat = feature("Polygon", [[(1, 1), (2, 2), (3, 3), (1, 1)]])
    reading = read(geojson(feature("Point", [1, 2]), empty, feature("LineString", [[1, 2], [1, 2]]), flat))
    assert len(reading.features) == 1
    assert [warning.split(":")[0] for warning in reading.warnings] == [f"file, feature {n}" for n in (2, 3, 4)]


def test_a_line_may_run_past_the_180th_meridian():
    (line,) = read(geojson(feature("LineString", [[179.5, -17], [180.5, -17]]))).features
    assert line.paths == (((179.5, -17), (-179.5, -17)),)


def test_gpx_1_0_with_an_empty_track():
    reading = read(
        '<gpx version="1.0" xmlns="http://www.topografix.com/GPX/1/0"><wpt lat="41.57" lon="14.97"/>'
        "<trk><name>Void</name><trkseg/></trk>"
        '<trk><trkseg><trkpt lat="1" lon="2"/><trkpt lat="1" lon="2.1"/></trkseg></trk></gpx>'
    )
    assert roles(reading) == ["destination", "trail"]
    assert "track 1 ('Void'): left out" in reading.warnings[0]


def test_kmz_whose_inner_file_has_another_name():
    content = kml(f"<Folder><name>No-fly zones</name>{placemark('Mast', 'Polygon', SQUARE)}</Folder>")
    reading = read(zipped({"files/My map.KML": content, "__MACOSX/._My map.KML": b"\0"}), "map.kmz")
    assert roles(reading) == ["no-fly"]
    assert reading.warnings == ()


def test_kml_tracks_holes_and_undeclared_prefixes():
    ring = "<LinearRing><coordinates>{}</coordinates></LinearRing>"
    polygon = (
        f"<Polygon><outerBoundaryIs>{ring.format('0, 0 1, 0 1, 1 0, 1')}</outerBoundaryIs>"
        f"<innerBoundaryIs>{ring.format('.2,.2 .4,.2 .4,.4')}</innerBoundaryIs></Polygon>"
    )
    track = "<gx:Track><gx:coord>1 2 0</gx:coord><gx:coord>3 4 0</gx:coord></gx:Track>"
    area, line = read(kml(f"<Placemark><MultiGeometry>{polygon}{track}</MultiGeometry></Placemark>")).features
    assert [len(path) for path in area.paths] == [5, 4]
    assert line.paths == (((1, 2), (3, 4)),)


def test_kml_with_decimal_commas_is_refused():
    with pytest.raises(InputError, match=r"placemark 1.*decimal points"):
        read(kml(placemark("A", "Point", [("14,97", "41,57")])))


@pytest.mark.parametrize(("encoding", "code_page"), [("utf-8", None), ("cp1252", None), ("cp850", b"OEM 850")])
def test_zipped_shapefile(encoding, code_page):
    parts = files.shapefile_parts(encoding) | ({"WAYS.CPG": code_page} if code_page else {})
    (line,) = read(zipped(parts), "ways.zip").features
    assert line.name == "Città"
    assert line.position == pytest.approx(UTM_LONLAT)


def test_a_shapefile_without_its_projection_asks_for_it():
    content = zipped({name: data for name, data in files.shapefile_parts().items() if name != "ways.prj"})
    with pytest.raises(AnswerNeededError, match="metres"):
        read(content)
    assert read(content, crs="32633").features[0].position == pytest.approx(UTM_LONLAT)


def test_a_shapefile_on_disk_finds_its_parts(tmp_path):
    for name, data in files.shapefile_parts().items():
        (tmp_path / name).write_bytes(data)
    assert read_path(tmp_path / "ways.shp").features[0].name == "Città"


def test_a_geopackage_that_gdal_wrote(tmp_path):
    path = tmp_path / "park.gpkg"
    layers = {
        "rls": (shapely.Point(*UTM_POINT, 300), "Point Z", "EPSG:32633"),
        "zones": (shapely.MultiPolygon([shapely.Polygon(SQUARE)]), "MultiPolygon", "EPSG:4326"),
    }
    for layer, (shape, kind, crs) in layers.items():
        wkb, names = np.array([shape.wkb], object), [np.array(["山"], object)]
        raw.write(str(path), wkb, names, ["Name"], layer=layer, geometry_type=kind, crs=crs, driver="GPKG")
    reading = read_path(path)
    assert [(each.name, each.role) for each in reading.features] == [("山", "rl"), ("山", "area")]
    assert positions(reading) == [UTM_LONLAT]
    assert reading.features[1].paths == (tuple(SQUARE),)


def test_an_archive_of_several_files():
    members = {"rls.csv": "lat,lon\n41.57,14.97", "a.kmz": zipped({"doc.kml": kml(placemark("", "LineString", LINE))})}
    reading = read(zipped(members | {"photo.jpg": b"\xff\xd8\xff"}), "all.zip")
    assert roles(reading) == ["rl", "trail"]
    assert reading.warnings == ("all.zip: passed over 'photo.jpg'.",)


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        (b"", "empty"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", r"\.xlsx"),
        (b"\x00\x00\x27\x0a\x00", "Zip the .shp"),
        (b"\x00\x00\x00\x0d\x0a\x09OSMHeader", "incomplete .osm.pbf"),
        (b"II*\x00", "terrain"),
        (b"<!DOCTYPE html><html>", "web page"),
        (b'{"format": "drpe-plan"}', "plan file"),
        (b'{"type": "FeatureCollection", "features": [', "line 1"),
        (geojson().encode(), "no points"),
    ],
)
def test_other_files_get_advice(content, advice):
    with pytest.raises(InputError, match=advice):
        read(content)


def test_a_missing_file(tmp_path):
    with pytest.raises(InputError, match="cannot be opened"):
        read_path(tmp_path / "gone.csv")
