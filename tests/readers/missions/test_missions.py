import pytest
import shapely
from pyproj import Geod

from tests.readers.files import positions, qgc_plan, read, roles, waypoints

HOME = (16, 0, 41.5, 14.9)
TAKE_OFF, CORNER, VISIT = (22, 0, 41.5, 14.9), (16, 0, 41.51, 14.9), (16, 12, 41.52, 14.91)
MARKER = (189, 0, 0, 0)
LANDING = [(16, 60, 41.53, 14.92), (21, 0, 41.53, 14.92)]


@pytest.mark.parametrize(
    "content",
    [
        waypoints(HOME, TAKE_OFF, CORNER, VISIT, (203, 0, 1, 0), MARKER, *LANDING),
        qgc_plan(TAKE_OFF, CORNER, VISIT, (2000, 0, 0, 0), MARKER, *LANDING),
        "latitude,longitude,actiontype1,actionparam1,actiontype2,actionparam2\n"
        '41.51,14.9,-1,0,-1,0\n41.52,14.91,0,"12,000",1,0\n41.53,14.92,0,30000,-1,0',
    ],
    ids=["waypoints", "plan", "litchi"],
)
def test_only_waypoints_with_photos_are_destinations(content):
    reading = read(content)
    assert positions(reading, "destination") == [(14.91, 41.52)]
    assert [each.time_on_station for each in reading.features if each.role] == [12]


def test_without_photos_all_but_take_off_and_landing_are_destinations():
    reading = read(waypoints(HOME, TAKE_OFF, CORNER, VISIT, *LANDING))
    assert roles(reading) == [None, None, "destination", "destination", None, None]


def test_in_a_mission_drawn_by_hand_one_photo_does_not_unseat_the_other_waypoints():
    reading = read(waypoints(HOME, TAKE_OFF, CORNER, VISIT, (203, 0, 1, 0), *LANDING))
    assert positions(reading, "destination") == [(14.9, 41.51), (14.91, 41.52)]


def test_two_exclusion_fences_in_a_row():
    corners = [(5002, 3, lat + shift, lon) for shift in (0, 0.1) for lat, lon in ((41, 14), (41, 14.01), (41.01, 14))]
    reading = read(waypoints(HOME, *corners))
    assert roles(reading) == [None, "no-fly", "no-fly"]
    assert reading.warnings == ()


def test_a_circular_fence_is_wholly_inside_its_polygon():
    fence = {"circles": [{"inclusion": False, "circle": {"center": [41.5, 14.9], "radius": 200}}]}
    zone = read(qgc_plan(VISIT, geoFence=fence)).features[1]
    polygon, earth = shapely.Polygon(zone.paths[0]), Geod(ellps="WGS84")
    assert zone.role == "no-fly"
    for bearing in range(360):
        assert polygon.contains(shapely.Point(earth.fwd(14.9, 41.5, bearing, 199.9)[:2]))
        assert not polygon.contains(shapely.Point(earth.fwd(14.9, 41.5, bearing, 202)[:2]))
