import datetime

import pytest

from drpe.errors import InputError
from drpe.readers.coordinates.outlines import distance
from drpe.readers.options import AnswerNeededError
from tests.readers import files
from tests.readers.files import UTM_LONLAT, feature, geojson, mapsource, positions, read, roles, zipped

BEN_NEVIS, CARRAUNTOOHIL = (-5.0035, 56.7969), (-9.7427, 51.9994)


@pytest.mark.parametrize(
    ("table", "place", "within"),
    [
        ("Name,Grid ref\nTop,NN 16671 71285", BEN_NEVIS, 15),
        ("Name,NGR\nTop,nn166712", BEN_NEVIS, 142),
        ("Top,NN 1667 7128", BEN_NEVIS, 20),
        ("Name,Grid square,Easting,Northing\nTop,NN,16671,71285", BEN_NEVIS, 15),
        ("Name,OS easting,OS northing\nTop,216671,771285", BEN_NEVIS, 15),
        ("Name,x,y,datum\nTop,216671,771285,OSGB36", BEN_NEVIS, 15),
        ("Name,Grid ref,Datum\nTop,NN 16671 71285,OSGB36", BEN_NEVIS, 15),
        ("Name,Irish Grid\nTop,V 803 844", CARRAUNTOOHIL, 142),
        ("Name,Where\nTop,V 80363 84421", CARRAUNTOOHIL, 30),
        ("Name,Plus code\nTop,8FQQ2222+22", (15.00006, 45.00006), 1),
        ("Team,Name,Fix\nAlpha,Top,33T 500000 4982950", UTM_LONLAT, 1),
        ("Name,UTM-Zone,UTM-Ch,UTM-East,UTM-North\nTop,33.0,T,500000,4982950", UTM_LONLAT, 1),
        ("Name,X (EPSG:32633),Y (EPSG:32633)\nTop,500000,4982950", UTM_LONLAT, 1),
        ("Name,Easting (UTM zone 33N),Northing (UTM zone 33N)\nTop,500000,4982950", UTM_LONLAT, 1),
        ("All in UTM 33N\nName,x,y\nTop,500000,4982950", UTM_LONLAT, 1),
        ("Name,x,y,EPSG\nTop,500000,4982950,32633", UTM_LONLAT, 1),
        ("Name,WKT\nTop,SRID=32633;POINT(500000 4982950)", UTM_LONLAT, 1),
        ("```csv\nname,lat,lon\nTop,45,15\n```", UTM_LONLAT, 1),
        ("| name | lat | lon |\n|---|--:|:-:|\n| Top | 45 | 15 |", UTM_LONLAT, 1),
        (f"```json\n{geojson(feature('Point', UTM_LONLAT, name='Top'))}\n```", UTM_LONLAT, 1),
    ],
)
def test_what_the_file_answers_is_not_asked(table, place, within):
    (point,) = read(table).features
    assert point.name == "Top"
    assert distance(point.position, place) < within


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("NN 1667 712", "equal length"),
        ("TZ 123 456", "no square"),
        ("8C6C+22 Bolzano", "short plus code"),
        ("8FRH0000+", "one place"),
    ],
)
def test_a_faulty_reference_is_named(cell, cause):
    with pytest.raises(InputError, match=f"row 2.*{cause}"):
        read(f"name,position\nA,{cell}")


def test_labels_are_not_taken_for_grid_references():
    with pytest.raises(AnswerNeededError, match="which columns"):
        read("code,a,b\nSP1001,45,15\nSP1002,45.1,15")


@pytest.mark.parametrize("options", [{}, {"crs": "EPSG:32633"}, {"crs": "EPSG:4230"}])
def test_an_old_datum_is_converted(options):
    reading = read("lat,lon,datum\n41.57,14.97,ED50\n41.57,14.97,WGS 84", **options)
    assert 100 < distance(reading.features[0].position, (14.97, 41.57)) < 160
    assert "ED50" in reading.warnings[0]


def test_utm_on_an_old_datum():
    named = read("x,y\n600000,3895000", crs="EPSG:26716")
    assert positions(read("utm,datum\n16 north 600000 3895000,NAD27")) == positions(named)


def test_a_placeholder_row_is_left_out():
    reading = read("x,y\n0,0\n500000,4982950.4", crs="EPSG:32633")
    assert positions(reading) == [UTM_LONLAT]
    assert "row 2" in reading.warnings[0]


@pytest.mark.parametrize(
    ("table", "answer"),
    [
        ("x,y\n15,45\n500000,4982950", {"crs": "EPSG:32633"}),
        ("x,y\n500000,4982950\n99000000,45", {"crs": "EPSG:32633"}),
        ("lat,lon\n120,45\n45,120", {"swap_axes": True}),
    ],
)
def test_no_question_is_asked_twice(table, answer):
    with pytest.raises(InputError, match="row 2 and row 3") as refused:
        read(table, **answer)
    assert not isinstance(refused.value, AnswerNeededError)


@pytest.mark.parametrize("position", ["N45 00.000 E15 00.000", "33 T 500000 4982950", "N45.00000 E15.00000"])
def test_mapsource_text(position):
    reading = read(mapsource(position).encode("cp1252"))
    assert roles(reading) == ["destination", "destination", "trail", "trail"]
    assert positions(reading)[0] == UTM_LONLAT
    assert reading.features[2].paths[0] == tuple(each.position for each in reading.features[:2])


def test_mapsource_on_another_datum():
    assert positions(read(mapsource(datum="European 1950"))) == positions(
        read(mapsource(datum="Odd"), crs="EPSG:23033")
    )
    with pytest.raises(AnswerNeededError, match="'Odd'"):
        read(mapsource(datum="Odd"))


def test_an_opendocument_spreadsheet():
    rows = [["Day 1"], [], ["name", "lat", "lon"], ["Città", 41.57, "14°58.2'E"]]
    book = zipped(files.ods_parts(RLs=rows, _old=rows))
    reading = read(zipped({"book.ods": book}), "all.zip")
    assert [(each.name, each.role, each.where) for each in reading.features] == [("Città", "rl", "sheet 'RLs' row 4")]
    assert positions(reading) == [(14.97, 41.57)]
    assert roles(read(book, sheet="_old")) == ["destination"]


def test_a_time_and_a_tab_in_an_opendocument_cell():
    rows = [["name", "position", "time on station"], ["Mill", "41.57<text:tab/>14.97", datetime.time(0, 1, 30)]]
    (place,) = read(zipped(files.ods_parts(A=rows))).features
    assert (place.position, place.time_on_station) == ((14.97, 41.57), 90)


def test_a_spreadsheet_cannot_make_gdal_open_another_file(tmp_path):
    (other := tmp_path / "other.csv").write_text("lat,lon\n1,2\n")
    layer = f"<OGRVRTLayer name='other'><SrcDataSource>{other}</SrcDataSource></OGRVRTLayer>"
    pointer = f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>"
    with pytest.raises(InputError, match=r"damaged|empty"):
        read(zipped(files.ods_parts() | {"content.xml": pointer}))
