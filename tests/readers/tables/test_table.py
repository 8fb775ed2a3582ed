import pytest

from drpe.errors import InputError
from drpe.readers.options import AnswerNeededError
from tests.readers.files import UTM_LONLAT, positions, read, roles, workbook

CLEAN = "name,lat,lon\nCittà,41.57,14.97\nB,41.58,14.98\n"
EXPECTED = [(14.97, 41.57), (14.98, 41.58)]


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32", "cp1252")),
        *(CLEAN.replace("\n", ending) for ending in ("\r\n", "\r", "\r\r\n", "\n,,\n\n", ",\n")),
        *(CLEAN.replace(",", delimiter) for delimiter in ("\t", "|", " ", " , ")),
        CLEAN.replace(",", ";").replace(".", ","),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Search at the lake, day 2\n\nWGS84\n" + CLEAN + "Total,83.15,29.95\nChecked on 3 May\n",
        CLEAN.replace("B,", "name,lat,lon\nB,"),
        'ID,LNG,Latitude (°),Point Name\n1,"14,97","41,57",Città\n2,14.98,41.58,B',
        "Nome;Latitudine;Longitudine\nCittà;41°34'12\"N;14°58'12\"E\nB;N41 34.8;E14 58.8",
        "name,lat deg,lat min,lat sec,N/S,lon deg,lon min,lon sec,E/W\n"
        "Città,41,34,12,N,14,58,12,E\nB,41,34,48,N,14,58,48,E",
        'name,"Lon, Lat"\nCittà,"14.97, 41.57"\nB,"14.98, 41.58"',
        "name,GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef\nCittà,41.57,N,14.97,E\nB,41.58,N,14.98,E",
        "name,lat,min,lon,min\nCittà,41,34.2,14,58.2\nB,41,34.8,14,58.8",
        "name,lat,lon,direction\nCittà,41.57,14.97,W\nB,41.58,14.98,NE",
        "name,X,Y\nCittà,14.97,41.57\nB,14.98,41.58",
        "name,zone,X,Y\nCittà,3,14.97,41.57\nB,4,14.98,41.58",
        "name,location,lat,lon\nCittà,km 3,41.57,14.97\nB,barn,41.58,14.98",
        "WKT,name\nPOINT (14.97 41.57),Città\nPOINT Z (14.98 41.58 3),B",
        "Città,14.97E,41.57N\nB,14.98E,41.58N",
        workbook(
            Notes=[["Call at 9"]],
            Points=[["Day 2"], [], ["Name", "Lat", "Long"], ["Città", 41.57, 14.97], ["B", "41,58", 14.98]],
        ),
    ],
    ids=lambda content: ascii(content[:30]) if content[:2] != b"PK" else "workbook",
)
def test_untidy_tables_read_like_the_clean_one(content):
    reading = read(content)
    assert positions(reading) == EXPECTED
    assert [each.name for each in reading.features] == ["Città", "B"]


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("zone,easting,northing\n33T,500000,4982950.4", {}),
        ("UTM Zone;Band;UTM E;UTM N\n33;T;500.000;4.982.950,4", {}),
        ("Zone,Hemisphere,Easting (m),Northing (m)\n33,N,500000,4982950.4", {}),
        ("x,y\n500000,4982950.4", {"crs": "UTM 33N"}),
        ("zone,x,y\n33,500000,4982950.4", {"crs": "32633"}),
        ("lat,lon\n4982950.4,500000", {"crs": "WGS 84 / UTM zone 33N"}),
        ("x,y\n4982950.4,500000", {"crs": "epsg:32633", "swap_axes": True}),
        ("lat,lon\n45,15", {"crs": "EPSG:32633"}),
        ("A,33T 500000 4982950.4", {}),
        ("a,b\n45,15", {"columns": {"lat": "A", "lon": "b"}}),
        ("P,45,15", {"columns": {"lat": "column 2", "lon": "3"}}),
        ("lat,lon,east,north\n1,2,500000,4982950.4", {"columns": {"x": "east"}, "crs": "32633"}),
    ],
)
def test_grids_and_answers(content, options):
    assert positions(read(content, **options)) == [UTM_LONLAT]


def test_a_southern_hemisphere_column_is_no_band():
    assert positions(read("zone,hemisphere,x,y\n19,S,500000,4058150"))[0][1] < -53
    assert "southern hemisphere" in read("utm\n19S 500000 4058150").warnings[0]


def test_a_header_can_carry_the_hemisphere():
    assert positions(read("Lat (N),Long (W)\n35.2,85.9")) == [(-85.9, 35.2)]


@pytest.mark.parametrize(
    ("content", "options", "option"),
    [
        ("lat,lon\n-121.7,36.6", {}, "swap_axes"),
        ("x,y\n4982950,500000", {"crs": "32633"}, "swap_axes"),
        ("lat,lon\n4982950,500000", {}, "crs"),
        ("x,y\n500000,4982950", {}, "crs"),
        ("x,y\n0,0\n40,25", {}, "crs"),
        ("x,y\n500000,4982950", {"crs": "foo"}, "crs"),
        ("A,41.57,14.97", {}, "columns"),
        (CLEAN, {"columns": {"lat": "nope"}}, "columns"),
        ("name,lat,lon\n山顶小屋,30,114".encode("gbk"), {}, "encoding"),
        (CLEAN, {"encoding": "ascii"}, "encoding"),
        (CLEAN, {"encoding": "no such"}, "encoding"),
        pytest.param(workbook(A=[["lat", "lon"], [1, 2]]), {"sheet": "B"}, "sheet", id="sheet"),
    ],
)
def test_an_open_question_is_asked(content, options, option):
    with pytest.raises(AnswerNeededError, match=r"points\.csv") as asked:
        read(content, "points.csv", **options)
    assert asked.value.option == option


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("C,41.5,", "half of its position"),
        ("C,4l.5,14.9", "not a coordinate"),
        ("C,41,57,14,97", "more cells than the header"),
        ('"C,41.571,14.971\nD,41.572,14.972', "quotation mark"),
        ("C,141.5,214.9", "not on Earth"),
    ],
)
def test_a_bad_row_is_named(row, cause):
    with pytest.raises(InputError, match=f"row 4.*{cause}"):
        read(CLEAN + row)


@pytest.mark.parametrize(
    ("row", "cause"), [("C,,", "no position"), ("C,14.97,41.57", "swapped"), ("C,41.5,-14.9", "sign")]
)
def test_an_odd_row_gets_a_warning(row, cause):
    (warning,) = read(CLEAN + row).warnings
    assert "row 4 ('C')" in warning
    assert cause in warning


def test_a_guessed_code_page_is_owned_up_to_and_can_be_overruled():
    content = "name,lat,lon\nŘíčany,50,14.6".encode("cp1250")
    assert "cp1252" in read(content).warnings[0]
    assert read(content, encoding="cp1250").features[0].name == "Říčany"


def test_cyrillic_and_a_stray_byte():
    assert read("name,lat,lon\nСтарая мельница,55,37".encode("cp1251")).features[0].name == "Старая мельница"
    mixed = "name,lat,lon\nCittà,41°,14°\n".encode() + b"Caf\xe9,41.1,14.1"
    assert [each.name for each in read(mixed).features] == ["Città", "Café"]


def test_roles_times_and_the_mapping():
    reading = read("lat,lon,Role,Hover (min)\n1,1,Meeting point,\n1,1.1,START,\n1,1.2,waypoint,1.5\n1,1.3,dog,")
    assert roles(reading) == ["rl", "start", "destination", "destination"]
    assert reading.features[2].time_on_station == 90
    assert "'dog' is no role" in reading.warnings[0]
    assert reading.mapping == {"lat": "lat", "lon": "lon", "role": "Role", "time_on_station": "Hover (min)"}


def test_rival_columns_are_pointed_out():
    assert "could each be" in read("start lat,start lon,end lat,end lon\n1,2,3,4").warnings[0]


def test_every_sheet_is_read_unless_one_is_named():
    book = workbook(Destinations=[["lat", "lon"], [1, 2]], RLs=[["lon", "lat"], [2.1, 1]])
    assert roles(read(book)) == ["destination", "rl"]
    assert positions(read(book, sheet="rls")) == [(2.1, 1)]
