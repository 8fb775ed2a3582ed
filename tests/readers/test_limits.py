import gzip
import struct

import pytest

from drpe.errors import InputError
from drpe.readers import limits
from drpe.readers.containers.archives import unpack
from drpe.readers.options import AnswerNeededError
from tests.readers.files import LINE, feature, geojson, geopackage, kml, placemark, read, workbook, zipped

TABLE = b"lat,lon\n" + b"1,2\n" * 100


def test_a_large_file(monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", len(TABLE))
    assert len(read(TABLE).features) == 100
    with pytest.raises(InputError, match="limit for one file"):
        read(TABLE + b"\n")


@pytest.mark.parametrize(
    "content",
    [gzip.compress(TABLE * 9), zipped({f"{n}.gz": gzip.compress(TABLE) for n in range(9)}), workbook(A=[["lat"]])],
    ids=["gzip", "all levels together", "workbook"],
)
def test_too_much_once_unpacked(monkeypatch, content):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 8 * len(TABLE))
    with pytest.raises(InputError, match="unpacks to more than"):
        read(content)


@pytest.mark.parametrize(
    ("limit", "content"),
    [
        ("MAX_POINTS", TABLE),
        ("MAX_POINTS", geojson(feature("MultiPoint", LINE * 20))),
        ("MAX_FEATURES", geojson(feature("MultiLineString", [LINE] * 60))),
        ("MAX_LINES_OF_TABLE", "\n" * 60 + "lat,lon"),
    ],
    ids=["rows", "points", "features", "blank lines"],
)
def test_too_many(monkeypatch, limit, content):
    monkeypatch.setattr(limits, limit, 50)
    with pytest.raises(InputError, match="more than 50 "):
        read(content)


@pytest.mark.parametrize(
    "content",
    [
        kml("<Folder>" * 100 + "</Folder>" * 100),
        "[" * 100 + "]" * 100,
        "[" * 100_000,
        "wkt\n" + "GEOMETRYCOLLECTION(" * 100 + "POINT(1 1)" + ")" * 100,
        geopackage((b"\x01" + struct.pack("<II", 7, 1)) * 100_000),
        zipped({"a.zip": zipped({"b.zip": zipped({"c.zip": zipped({"d.csv": TABLE})})})}),
    ],
    ids=["xml", "json", "json past the stack", "wkt", "wkb", "zip"],
)
def test_deep_nesting(content):
    with pytest.raises(InputError, match=r"more than \d+ .*deep"):
        read(content)


@pytest.mark.parametrize("doctype", ['[<!ENTITY e "text">]', '[<!ENTITY e SYSTEM "{}">]', 'SYSTEM "{}"'])
def test_entities_are_refused(tmp_path, doctype):
    other = tmp_path / "other.txt"
    other.write_text('<!ENTITY e "text">')
    with pytest.raises(InputError, match="never expanded"):
        read(f"<!DOCTYPE kml {doctype.format(other.as_uri())}>" + kml(placemark("&e;", "LineString", LINE)))


def test_entities_in_a_workbook_are_refused():
    parts = unpack("book", workbook(A=[["lat", "lon"], [1, 2]]))
    parts["xl/workbook.xml"] = b'<!DOCTYPE w [<!ENTITY e "text">]>' + parts["xl/workbook.xml"]
    with pytest.raises(InputError, match="never expanded"):
        read(zipped(parts))


def test_links_are_not_followed(tmp_path):
    other = tmp_path / "other.kml"
    other.write_text(kml(placemark("Other", "LineString", LINE)))
    with pytest.raises(InputError, match="never followed"):
        read(kml(f"<NetworkLink><Link><href>{other.as_uri()}</href></Link></NetworkLink>"))


def test_a_declared_system_cannot_name_a_file(tmp_path):
    crs = f"+proj=utm +zone=33 +ellps=WGS84 +nadgrids=@{tmp_path / 'grid.gsb'}"
    with pytest.raises(AnswerNeededError, match="another file"):
        read(geojson(feature("Point", [500_000, 4_982_950]), crs=crs))


def test_an_archive_writes_nothing(tmp_path, monkeypatch):
    (tmp_path / "inner").mkdir()
    monkeypatch.chdir(tmp_path / "inner")
    assert len(read(zipped({"../up.csv": TABLE, f"{tmp_path}/root.csv": TABLE})).features) == 200
    assert [path.name for path in tmp_path.rglob("*")] == ["inner"]


def test_an_endless_view_in_a_geopackage_is_stopped():
    endless = """DROP TABLE shapes; CREATE VIEW shapes AS
        WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT n AS geom FROM c WHERE n < 0"""
    with pytest.raises(InputError, match="interrupted"):
        read(geopackage(extra_sql=endless))
