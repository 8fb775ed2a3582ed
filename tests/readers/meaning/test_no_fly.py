import pytest
import shapely

from drpe.errors import InputError
from drpe.geo.air.zones import with_lifted
from drpe.model.scenario import Scenario
from drpe.readers.meaning.measures import parse_floor
from drpe.readers.merging import add_reading
from tests.readers.files import BOWTIE, LINE, SQUARE, feature, geojson, kml, placemark, read, roles, zipped
from tests.readers.zones import folder, loaded, radius_of

QUARRY = placemark("Quarry", "Polygon", SQUARE)
INNER = [(14.972, 41.572), (14.974, 41.572), (14.974, 41.574), (14.972, 41.574), (14.972, 41.572)]
APART = [(lon + 0.1, lat) for lon, lat in SQUARE]


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (kml(folder("No-fly zones", folder("Airports", folder("North", QUARRY)))), "a.kml"),
        (kml("<name>Drone No Fly Zones</name>", QUARRY), "a.kml"),
        (kml(f"<Document><name>NFZ</name>{QUARRY}</Document>"), "a.kml"),
        (zipped({"doc.kml": kml(QUARRY)}), "CountryNoRPASOutlined.kmz"),
        (zipped({"doc.kml": kml(QUARRY)}), "UASZoneVersion 2031.kmz"),
        (zipped({"noflyzones/a.kmz": zipped({"doc.kml": kml(QUARRY)})}), "job.zip"),
        (kml(folder("Flugverbotszonen", QUARRY)), "a.kml"),
        (kml(folder("Restricted", placemark("Quarry", "LineString", SQUARE))), "a.kml"),
        (kml(QUARRY.replace("</name>", "</name><description>&lt;td>PROHIBITED&lt;/td></description>")), "a.kml"),
        (geojson(feature("Polygon", [SQUARE]), name="no_fly"), "a.json"),
        (geojson(feature("Polygon", [SQUARE], Restriction="Nesting birds")), "a.json"),
        (geojson(feature("Polygon", [SQUARE], zone_type="Restricted airspace")), "a.json"),
        (geojson(feature("Polygon", [SQUARE], restriction={"code": "PROHIBITED"})), "a.json"),
        (geojson(feature("Point", SQUARE[0], subType="Circle", radius=5.5, geofence_type="nfz")), "a.json"),
        (kml(folder("No-fly", placemark("Track 1", "LineString", SQUARE[:4]))), "a.kml"),
        (geojson(feature("Polygon", [SQUARE], noFly=True)), "a.json"),
        (geojson(feature("Polygon", [SQUARE], drones_allowed="no")), "a.json"),
        (geojson(feature("Polygon", [SQUARE], building="yes")), "no-fly.json"),
        (geojson(feature("Polygon", [SQUARE], LOWER_VAL=0, UPPER_VAL=2500)), "a.json"),
        (f'wkt,restriction\n"{shapely.Polygon(SQUARE)}",PROHIBITED', "a.csv"),
    ],
)
def test_whatever_says_no_fly_counts(content, name):
    assert roles(read(content, name)) == ["no-fly"]


@pytest.mark.parametrize(
    "properties",
    [{"restriction": "none"}, {"no_fly": False}, {"nfz": 0}, {"status": "not restricted"}, {"camping": "prohibited"}],
)
def test_what_does_not_say_so_does_not(properties):
    assert roles(read(geojson(feature("Polygon", [SQUARE], **properties)))) == ["area"]


@pytest.mark.parametrize(
    "content",
    [
        kml(folder("No-fly zones", placemark("Search area", "Polygon", SQUARE))),
        kml(folder("Search areas", placemark("NFZ mast", "Polygon", SQUARE))),
        kml("<name>No-fly zones</name>", folder("Search areas", QUARRY)),
        kml(folder("Search areas and no-fly zones", QUARRY)),
        kml(placemark("Search area (no-fly)", "Polygon", SQUARE)),
        geojson(feature("Polygon", [SQUARE], role="area", restriction="PROHIBITED")),
        geojson(feature("Polygon", [SQUARE], name="No-fly", restriction="NO_RESTRICTION")),
    ],
)
def test_in_a_conflict_the_safe_reading_wins_and_is_told(content):
    reading = read(content)
    assert roles(reading) == ["no-fly"]
    assert "the safe reading" in reading.warnings[0]


def test_a_file_that_names_both_kinds_keeps_its_search_area():
    reading = read(kml(folder("Search areas", QUARRY), QUARRY), "Search area and no-fly zones.kml")
    assert roles(reading) == ["area", "no-fly"]
    assert len(reading.warnings) == 2


def test_a_stated_role_outranks_only_the_name_of_the_file():
    reading = read(geojson(feature("Polygon", [SQUARE], role="area")), "with no-fly.json")
    assert roles(reading) == ["area"]
    assert "although" in reading.warnings[0]


def test_zones_given_as_the_search_area_are_refused_with_the_reason():
    with pytest.raises(InputError, match="says 'no fly'"):
        loaded(kml(folder("No-fly", QUARRY)), "area")


def test_given_as_no_fly_every_outline_is_a_zone():
    kinds = {}, {"type": "sector"}, {"building": "yes"}, {"name": "NFZ"}
    content = geojson(*(feature("Polygon", [SQUARE], **each) for each in kinds))
    assert len(loaded(content, "no-fly")[0].no_fly) == 4


def test_given_as_no_fly_outlines_left_open_are_zones():
    assert (
        len(loaded(kml(*(placemark("", "LineString", path) for path in (LINE, SQUARE[:4]))), "no-fly")[0].no_fly) == 2
    )


def test_trails_and_meeting_points_in_a_file_of_zones_keep_their_roles():
    others = folder("Trails", placemark("A", "LineString", LINE)), placemark("LZ 1", "Point", LINE[:1])
    assert roles(read(kml(QUARRY, *others), "no-fly.kml")) == ["no-fly", "trail", "rl"]


def test_a_label_pin_is_no_destination():
    pin = "<Point><coordinates>14.975,41.575</coordinates></Point>"
    both = QUARRY.replace("<Polygon>", f"<MultiGeometry>{pin}<Polygon>").replace("</Pl", "</MultiGeometry></Pl")
    assert roles(read(kml(both))) == [None, "area"]
    apart = kml(folder("No-fly", QUARRY), placemark("Quarry", "Point", INNER[:1]), placemark("Hut", "Point", INNER[:1]))
    assert roles(read(apart)) == ["no-fly", None, "destination"]


def test_a_no_fly_point_without_a_radius_is_named():
    scenario, (warning,) = loaded(kml(folder("No-fly", placemark("Mast", "Point", LINE[:1]))))
    assert not scenario.destinations
    assert "'Mast'" in warning and "no radius" in warning


@pytest.mark.parametrize(
    ("header", "cell", "metres"),
    [
        ("radius_m", "150", 150),
        ("Radius (ft)", "1000", 304.8),
        ("radiusKm", "0.5", 500),
        ("radius", "2 NM", 3704),
        ("radius", "300", 300),
        ("Radius [m]", '"1,500"', 1500),
        ("radius_km", '"1,5"', 1500),
        ("diameter_m", "400", 200),
        ("radius,unit", "3,mi", 4828),
    ],
)
def test_points_with_a_radius(header, cell, metres):
    table = f"name,lat,lon,{header}\nMast,41.57,14.97,{cell}"
    for scenario, _ in loaded(table, "no-fly"), loaded(table, name="no-fly.csv"):
        assert radius_of(scenario.no_fly[0], (14.97, 41.57)) == pytest.approx(metres, abs=0.5)
    assert "in spite of its radius" in loaded(table)[1][0]


@pytest.mark.parametrize(("cell", "cause"), [("2", "has no unit"), ("wide", "not a length"), ("-5 m", "not a length")])
def test_a_radius_in_doubt_stops_a_zone_but_not_a_destination(cell, cause):
    table = f"name,lat,lon,radius\nMast,41.57,14.97,{cell}"
    for given in {"role": "no-fly"}, {"name": "no-fly.csv"}:
        with pytest.raises(InputError, match=rf"row 2 \('Mast'\).*{cause}"):
            loaded(table, **given)
    assert len(loaded(table)[0].destinations) == 1


@pytest.mark.parametrize(
    "rings",
    [
        [INNER, SQUARE],
        [SQUARE, APART],
        [SQUARE, SQUARE],
        [INNER[:2], SQUARE],
        [SQUARE[:-1]],
        [BOWTIE, SQUARE],
        [INNER[:2]],
    ],
)
def test_a_zone_with_odd_rings_covers_them_all(rings):
    scenario, _ = loaded(geojson(feature("Polygon", rings, role="no-fly")))
    covered = shapely.union_all([shapely.Polygon(zone.rings[0], zone.rings[1:]) for zone in scenario.no_fly])
    assert all(covered.buffer(1e-9).covers(shapely.LineString(ring)) for ring in rings)
    assert len(rings[-1]) < 3 or covered.covers(shapely.Polygon(SQUARE))


def test_a_true_hole_stays_a_hole_even_in_a_zone_round_the_world():
    world = [(-180, -90), (180, -90), (180, 90), (-180, 90), (-180, -90)]
    for border in SQUARE, world:
        scenario, warnings = loaded(geojson(feature("Polygon", [border, INNER], role="no-fly")))
        assert (scenario.no_fly[0].rings[1], warnings) == (tuple(INNER), ())


@pytest.mark.parametrize("path", [LINE, LINE[:2]])
def test_an_open_line_among_zones_is_kept_out_of(path):
    scenario, _ = loaded(kml(folder("No-fly", placemark("Cable", "LineString", path))))
    assert shapely.Polygon(scenario.no_fly[0].rings[0]).covers(shapely.LineString(path))


@pytest.mark.parametrize(
    ("text", "metres", "above", "is_told"),
    [
        ("GND", 0, "ground", False),
        ("", 0, "ground", False),
        ("0 ft MSL", 0, "ground", False),
        ("120 m AGL", 120, "ground", False),
        ("1000ft GND", 304.8, "ground", False),
        ("2500FTAMSL", 762, "sea", False),
        ("2500 MSL", 762, "sea", True),
        ("1500m", 1500, "sea", True),
        ("FL100", 2443, "sea", False),  # 3,048 m in the standard atmosphere
        ("500 m WGS84", 410, "sea", False),
        ("1000ft AGL/3500ft MSL", 0, "ground", True),
        ("by NOTAM", 0, "ground", True),
    ],
)
def test_a_floor_is_never_read_too_high(text, metres, above, is_told):
    floor = parse_floor(text)
    assert (floor.metres, floor.above, bool(floor.doubt)) == (metres, above, is_told)


@pytest.mark.parametrize(
    ("properties", "floor"),
    [
        ({"LOWER_VAL": 1000, "LOWER_UOM": "FT", "LOWER_CODE": "SFC", "UPPER_VAL": 4000}, (304.8, "ground")),
        ({"lowerLimit": {"value": 2500, "unit": 1, "referenceDatum": 1}, "upperLimit": {}}, (762, "sea")),
        ({"role": "no-fly", "floor": 150.0, "lifted": True}, (150, "ground")),
        ({"role": "no-fly", "floor": 900.125, "floor_above": "sea"}, (900.12, "sea")),
    ],
)
def test_floors_in_properties(properties, floor):
    (zone,) = loaded(geojson(feature("Polygon", [SQUARE], **properties)))[0].no_fly
    assert (zone.floor, zone.floor_above, zone.lifted) == (*floor, False)


def test_a_lifted_zone_stays_lifted_when_its_file_comes_again():
    reading = read(kml(folder("Authorization required", QUARRY)))
    lifted = with_lifted(add_reading(Scenario(), reading)[0], ["Quarry"])
    assert lifted.no_fly[0].needs_authorisation
    assert add_reading(lifted, reading)[0] == lifted


def test_the_zones_of_a_whole_country_are_near_a_mission_within_it():
    corners = [[(lon + east, lat + north) for lon, lat in SQUARE] for east, north in ((-4, -4), (27, 4), (27, -27))]
    country = read(geojson(*(feature("Polygon", [ring], role="no-fly") for ring in corners)))
    area = read(kml(QUARRY))
    for first, second in (country, area), (area, country):
        scenario, warnings = add_reading(add_reading(Scenario(), first)[0], second)
        assert (len(scenario.no_fly), warnings) == (3, ())


def test_a_restriction_of_any_other_kind_closes_an_area_but_not_a_loop_trail():
    area = read(geojson(feature("Polygon", [SQUARE], restrictions="No dogs")))
    assert "might be a search area" in area.warnings[0]
    assert roles(read(geojson(feature("LineString", SQUARE, name="Lake loop", restrictions="No dogs")))) == ["trail"]


@pytest.mark.parametrize(
    ("header", "cell"), [("role", "no-fly"), ("type", "NFZ"), ("no_fly", "yes"), ("restriction", "Prohibited")]
)
def test_a_no_fly_point_never_becomes_a_destination_for_want_of_a_radius(header, cell):
    table = f"lat,lon,{header},radius_m\n41.57,14.97,{cell},"
    assert roles(read(table)) == [None]
    with pytest.raises(InputError, match="no radius"):
        loaded(table, "destination")
    with pytest.raises(InputError, match=r"row 2.*'n/a' is not a length"):
        read(f"{table}n/a")
