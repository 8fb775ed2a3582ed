"""Barriers, fords, and the columns into which other programs put OpenStreetMap's tags."""

import pytest

from tests.readers.files import LINE, SQUARE, feature, geojson, osm, read

ALL, WHEELS = ("rover", "4x4", "person"), ("rover", "4x4")
STOPS = [
    ({"ford": "yes"}, ("rover",)),
    ({"ford": "intermittent", "vehicle": "yes"}, ("rover",)),
    ({"highway": "ford"}, ("rover",)),
    ({"ford": "stepping_stones"}, WHEELS),
    ({"ford": "no"}, ()),
    ({"barrier": "guard_rail"}, WHEELS),
    ({"barrier": "horse_stile"}, WHEELS),
    ({"barrier": "gate;stile"}, WHEELS),
    ({"barrier": "bus_trap"}, ("4x4",)),
    ({"barrier": "bollard", "motor_vehicle": "yes"}, ()),
    ({"barrier": "city_wall"}, ALL),
    ({"barrier": "cattle_grid"}, ()),
    ({"barrier": "kerb", "kerb": "lowered"}, ()),
    ({"barrier": "kerb", "kerb": "raised"}, ("rover",)),
    ({"barrier": "lift_gate", "locked": "yes", "vehicle": "permissive"}, WHEELS),
    ({"barrier": "yes"}, ALL),
    ({"barrier": "something_new", "foot": "yes"}, WHEELS),
    ({"barrier": "something_new", "access": "yes"}, ()),
]


def line(**properties):
    return read(geojson(feature("LineString", LINE, **properties))).features[0]


@pytest.mark.parametrize(("tags", "barred"), STOPS, ids=str)
def test_whom_a_node_stops(tags, barred):
    found = read(osm(([1, 2, 3, 4, 5], {"highway": "track"}), node_tags={2: tags})).features
    assert [each.barred for each in found] == ([barred, ()] if barred else [()])


@pytest.mark.parametrize(("tags", "barred"), [stop for stop in STOPS if stop[1]] + [({"barrier": "gate"}, ())], ids=str)
def test_exported_as_a_point_it_stops_the_same_and_is_no_destination(tags, barred):
    packed = ",".join(f'"{key}"=>"{value}"' for key, value in tags.items())
    content = geojson(feature("Point", LINE[0], other_tags=packed), feature("LineString", LINE, highway="track"))
    point, *stretches = read(content).features
    assert (point.role, stretches[0].barred, stretches[-1].barred) == (None, barred, ())


def test_a_ford_off_the_trails_may_be_a_place_to_search():
    assert read(geojson(feature("Point", LINE[0], ford="yes"))).features[0].role == "destination"


@pytest.mark.parametrize(
    "columns",
    [
        {"highway": "track", "other_tags": '"note"=>"say \\"no\\", twice","vehicle"=>"no"', "vehicle": None},
        {"highway": "track", "other_tags": '"vehicle"=>"no","surface"=>"cut short by a shapef'},
        {"highway": "track", "OTHER_TAGS": '{"vehicle": "no"}'},
        {"all_tags": '"highway"=>"track","vehicle"=>"no"'},
        {"tags": {"highway": "track", "vehicle": "no"}},
        {"fclass": "steps"},
    ],
    ids=str,
)
def test_tags_count_in_whichever_column_they_are(columns):
    assert line(**columns).barred == WHEELS


def test_gdals_other_tags_give_direction_and_level():
    found = line(highway="service", other_tags='"bridge"=>"yes","layer"=>"2","oneway"=>"-1"')
    assert (found.position, found.one_way_for, found.level) == (LINE[-1], WHEELS, 2)


@pytest.mark.parametrize(("oneway", "start", "one_way_for"), [("B", 0, ()), ("F", 0, WHEELS), ("T", -1, WHEELS)])
def test_geofabriks_one_way(oneway, start, one_way_for):
    found = line(fclass="track_grade3", oneway=oneway)
    assert (found.position, found.one_way_for, found.barred) == (LINE[start], one_way_for, ())


@pytest.mark.parametrize(("bridge", "tunnel", "level"), [("F", "F", 0), ("T", "F", 1), ("F", "T", -1), (False, 0, 0)])
def test_geofabriks_bridges_and_tunnels(bridge, tunnel, level):
    assert line(fclass="residential", bridge=bridge, tunnel=tunnel, layer=0).level == level


@pytest.mark.parametrize(
    ("columns", "role"),
    [
        ({"fclass": "stream"}, None),
        ({"fclass": "rail"}, None),
        ({"other_tags": '"railway"=>"rail"'}, None),
        ({"highway": None, "other_tags": '"natural"=>"cliff"'}, None),
        ({"type": "route", "other_tags": '"route"=>"hiking"'}, "trail"),
        ({"fclass": "unknown", "osm_id": "7"}, "trail"),
        ({"FCLASS": "Minor Collector"}, "trail"),
    ],
    ids=str,
)
def test_rivers_and_rails_are_no_trails_and_an_agencys_own_classes_bar_nothing(columns, role):
    assert (line(**columns).role, line(**columns).barred) == (role, ())


def test_a_zone_taken_from_openstreetmap_stays_a_zone():
    ring = feature("LineString", SQUARE, other_tags='"power"=>"substation"')
    assert read(geojson(ring), "no-fly.geojson").features[0].role == "no-fly"
