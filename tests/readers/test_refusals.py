import pytest

from drpe.errors import InputError
from tests.readers.files import read, zipped


@pytest.mark.parametrize(
    ("content", "name", "advice"),
    [
        (b"\x0e\x10\x34\x08\x51\0\0\0.FIT", "a", "Garmin FIT.*GPX"),
        (zipped({"a.fit": b"\x0e\x10\x34\x08\x51\0\0\0.FIT", "a.jpg": b""}), "a.zip", "Garmin FIT"),
        (b"MsRcf\0\x02", "a.gdb", "MapSource database.*GPX"),
        ("<TrainingCenterDatabase/>", "a", "TCX.*GPX"),
        ("<wfs:FeatureCollection/>", "a", "GML.*GeoJSON"),
        ("<message:AIXMBasicMessage/>", "a", "AIXM.*OpenAir"),
        ("  0\r\nSECTION\r\n  2\r\nHEADER", "a", "DXF.*GeoJSON"),
        (b"fgb\x03fgb\0", "a", "FlatGeobuf"),
        (b"\x03\x7a\x01\x01\0\0\0", "a.dbf", "part of a shapefile"),
        (b"SQLite format 3\0", "a.mbtiles", "base map"),
        (zipped({"a.gdb/a00000001.gdbtable": b"\x03"}), "a.zip", "file geodatabase.*GeoPackage"),
        (zipped({"word/document.xml": "<w/>"}), "a.docx", "Word document"),
        (zipped({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": ""}), "a", "no spreadsheet"),
        ("ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n3 4", "a", "terrain"),
    ],
)
def test_an_unread_format_is_refused_by_its_name(content, name, advice):
    with pytest.raises(InputError, match=advice):
        read(content, name)
