"""Lines, flown by the simulator: their time, their halts, and the ground that their pictures show."""

from itertools import pairwise

import numpy as np
import pytest
import shapely

from drpe.exports.catalogue import cautions
from drpe.model.features import SearchLine
from tests.exports import flights
from tests.exports.flights import STATIONS, aircraft_of, programs, world_of
from tests.exports.simulator.flying import fly
from tests.scenarios import CENTRE, lonlat

pytestmark = pytest.mark.slow

CREEK = SearchLine(name="Creek", points=lonlat((600, 100), (700, 300), (900, 350), (950, 600), (1200, 650)))


def flown(plan, station):
    world = world_of(plan, flights.rolling if plan.scenario.terrain else lambda x, y: 0 * x)
    return [(sortie, fly(aircraft_of(plan), world, program)) for sortie, program in programs(plan, station)]


def pictured(pictures, camera):
    """Each picture's rectangle, for its height above the ground and the drone's course."""
    lon, lat, height, course = np.transpose(pictures)
    sensor = np.array([1, 1, -1, -1]) * camera.sensor_width + np.array([1j, -1j, -1j, 1j]) * camera.sensor_height
    corners = np.outer(height / (2 * camera.focal_length) * np.exp(-1j * course), sensor)
    corners += (CENTRE.to_metres(np.c_[lon, lat]) @ [1, 1j])[:, None]
    return shapely.union_all(shapely.polygons(np.stack([corners.real, corners.imag], axis=2)))


def ground_of(outlines):
    rings = ([CENTRE.to_metres(ring) for ring in outline.rings] for outline in outlines)
    return shapely.union_all([shapely.Polygon(border, holes) for border, *holes in rings])


def assert_searched(plan, station):
    sorties = flown(plan, station)
    for sortie, flight in sorties:
        assert flight.seconds == pytest.approx(sortie.duration, rel=0.03)
        assert flight.charge <= plan.scenario.drone.usable_charge
        through = [to[:2] for at, to in pairwise(sortie.path) if at.filming and to.filming and not to.halt]
        halts = shapely.multipoints(CENTRE.to_metres(flight.halts))
        assert shapely.distance(halts, shapely.points(CENTRE.to_metres(through))).min() > 0.5
    seen = pictured([picture for _, flight in sorties for picture in flight.pictures], plan.scenario.drone.camera)
    claimed = ground_of(plan.scenario.areas) - ground_of(plan.coverage.unseen)
    assert (claimed & seen).area > 0.998 * claimed.area
    return seen


@pytest.mark.parametrize("station", STATIONS)
@pytest.mark.parametrize("hilly", [False, True])
def test_lines_are_flown_through_in_time_and_show_the_ground_that_the_plan_claims(hilly, station):
    assert_searched(flights.lines(hilly=hilly), station)


@pytest.mark.parametrize("station", [station for station in STATIONS if station != "litchi"])
def test_lines_mix_with_a_point_and_a_winding_creek(station):
    seen = assert_searched(flights.lines(hilly=True, points=((800, -400),), search_lines=(CREEK,)), station)
    assert seen.covers(shapely.LineString(CENTRE.to_metres(CREEK.points)).buffer(10, cap_style="flat"))
    assert seen.covers(shapely.Point(800, -400).buffer(20))


def test_a_straight_line_takes_two_waypoints_however_it_was_cut():
    plan = flights.lines(hilly=False, no_fly=())
    for sortie, program in programs(plan, "dji"):
        assert all(point.halt for point in program.points)
        assert len(program.points[1:]) == sum(point.halt for point in sortie.path)
    assert any(not point.halt for sortie in plan.sorties for point in sortie.path)


def test_dji_fly_says_when_its_timer_is_too_slow_for_the_pictures():
    assert not cautions(flights.lines(hilly=False), "dji-fly")
    drone = flights.lines(hilly=False).scenario.drone
    hurried = flights.lines(hilly=False, drone=drone.changed(overlap=0.6, camera=drone.camera.changed(interval=0.5)))
    assert "takes one every 2 s at best" in cautions(hurried, "dji-fly")[0]
