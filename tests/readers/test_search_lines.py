import pytest

from drpe.errors import InputError
from tests.readers.files import LINE, SQUARE, feature, geojson, osm, read, roles
from tests.readers.zones import loaded


def line(**properties):
    return feature("LineString", LINE, **properties)


def test_only_a_stated_search_line_has_a_width():
    scenario, _ = loaded(geojson(line(role="search-line", width="200 ft"), line(name="Search line 2", width=3)))
    assert [each.width for each in scenario.search_lines] == [60.96, None]
    with pytest.raises(InputError, match=r"feature 1.*width 'wide'"):
        read(geojson(line(role="search-line", width="wide")))


@pytest.mark.parametrize(
    ("content", "names"),
    [
        (geojson(line(name="Road"), line(title="AB 102", **{"class": "Assignment"})), ["AB 102"]),
        (geojson(line(name="Beck", waterway="stream"), line(name="Lane"), line(name="NFZ")), ["Beck", "Lane"]),
        (osm(([1, 2], {"highway": "path", "name": "Ridge"})), ["Ridge"]),
        (geojson(feature("Polygon", [SQUARE], name="Lake")), ["Lake"]),
    ],
)
def test_a_file_given_as_search_lines(content, names):
    assert [each.name for each in loaded(content, "search-line")[0].search_lines] == names


def test_the_unseen_ground_of_an_export_is_no_search_area():
    assert roles(read(geojson(feature("Polygon", [SQUARE], role="unseen", name="In no-fly zones")))) == [None]


def test_the_stretches_of_a_saved_mission_are_no_trails():
    assert roles(read(geojson(line(role="destination", generated=True)))) == [None]
