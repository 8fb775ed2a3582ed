import pytest

from tests.readers.files import LINE, feature, geojson, osm, read

TRACK = ([4, 5], {"highway": "track"})


def way(**tags):
    """The way as it is read, or None if it is passed over."""
    *found, _ = read(osm(([1, 2], tags), TRACK)).features
    return found[0] if found else None


@pytest.mark.parametrize(
    ("tags", "barred"),
    [
        ({"highway": "residential"}, ()),
        ({"highway": "path"}, ("4x4",)),
        ({"highway": "path", "motor_vehicle": "yes"}, ()),
        ({"highway": "path", "sac_scale": "demanding_mountain_hiking"}, ("rover", "4x4")),
        ({"highway": "steps"}, ("rover", "4x4")),
        ({"highway": "motorway_link"}, ("rover", "person")),
        ({"highway": "track", "motor_vehicle": "agricultural;forestry"}, ("4x4",)),
        ({"highway": "track", "access": "private", "foot": "yes"}, ("rover", "4x4")),
        ({"highway": "service", "access": "destination"}, ()),
    ],
)
def test_who_may_use_a_way(tags, barred):
    assert way(**tags).barred == barred


@pytest.mark.parametrize("tags", [{"railway": "rail"}, {"highway": "proposed"}, {"highway": "track", "access": "no"}])
def test_ways_for_nobody_are_passed_over(tags):
    assert way(**tags) is None


def test_what_was_passed_over_is_counted():
    reading = read(osm(TRACK, ([1, 2], {"building": "yes"}), ([2, 3], {"highway": "path", "access": "private"})))
    assert (
        "took 1 road or path. Passed over 1 that are private or fit for no vehicle, 1 other way" in reading.warnings[0]
    )


def test_one_way_streets():
    assert way(highway="service").one_way_for == ()
    assert way(highway="service", junction="roundabout").one_way_for == ("rover", "4x4")
    backward = way(highway="service", oneway="-1")
    assert (backward.position, backward.one_way_for) == ((14.92, 41.5), ("rover", "4x4"))


@pytest.mark.parametrize(
    ("tags", "level"),
    [({"bridge": "yes"}, 1), ({"bridge": "viaduct", "layer": "2"}, 2), ({"tunnel": "yes"}, -1), ({"bridge": "no"}, 0)],
)
def test_levels(tags, level):
    assert way(highway="track", **tags).level == level


@pytest.mark.parametrize(
    ("tags", "pieces"),
    [
        ({"barrier": "gate"}, [(5, "trail", ())]),
        ({"barrier": "bollard"}, [(3, "trail", ("4x4",)), (3, "trail", ())]),
        ({"barrier": "gate", "access": "private"}, [(3, None, ("rover", "4x4", "person")), (3, "trail", ())]),
    ],
)
def test_a_barrier_bars_only_the_stretch_beside_it(tags, pieces):
    reading = read(osm(([1, 2, 3, 4, 5], {"highway": "track"}), node_tags={2: tags}))
    assert [(len(each.paths[0]), each.role, each.barred) for each in reading.features] == pieces


def test_a_missing_node_leaves_a_gap_and_no_shortcut():
    reading = read(osm(([1, 2, 99, 4, 5], {"highway": "track"})))
    assert [len(each.paths[0]) for each in reading.features] == [2, 2]
    assert "not in the file" in reading.warnings[0]


def test_the_same_tags_count_in_geojson():
    steps, river = read(
        geojson(feature("LineString", LINE, highway="steps"), feature("LineString", LINE, waterway="river"))
    ).features
    assert (steps.barred, river.role) == (("rover", "4x4"), None)
