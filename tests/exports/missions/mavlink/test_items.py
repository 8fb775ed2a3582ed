"""QGroundControl plans are read back by MAVSDK, and Mission Planner's files by pymavlink."""

import json
import math
from dataclasses import replace
from typing import NamedTuple

import pytest
import shapely
from mavsdk import ComponentType, Configuration, Mavsdk
from mavsdk.plugins.mission_raw import MissionRaw
from pymavlink import mavwp
from pymavlink.dialects.v20 import common as mav

from drpe.exports.catalogue import cautions
from drpe.model.drone import Drone
from tests.exports import plans
from tests.exports.readback import Flown, apart, assert_flies, exported, leg_lengths
from tests.scenarios import hills

AUTOPILOTS = ["ardupilot", "px4"]


class Row(NamedTuple):
    command: int
    frame: int
    params: tuple[float, ...]
    lat: float
    lon: float
    height: float


def rows(items, scale=1.0):
    return [
        Row(i.command, i.frame, (i.param1, i.param2, i.param3, i.param4), i.x * scale, i.y * scale, i.z) for i in items
    ]


@pytest.fixture(scope="module")
def import_plan():
    """MAVSDK imports only for an aircraft that it knows of. One heartbeat, handed over in memory, makes one."""
    with Mavsdk(Configuration.create_with_component_type(ComponentType.GROUND_STATION)) as sdk:
        sdk.add_any_connection("raw://")
        link = mav.MAVLink(None, srcSystem=1, srcComponent=1)
        heartbeat = link.heartbeat_encode(mav.MAV_TYPE_QUADROTOR, mav.MAV_AUTOPILOT_PX4, 0, 0, mav.MAV_STATE_STANDBY)
        sdk.pass_received_raw_bytes(heartbeat.pack(link))
        importer = MissionRaw(sdk.first_autopilot(30))
        yield lambda data: importer.import_qgroundcontrol_mission_from_string(data.decode())


@pytest.fixture
def load_waypoints(tmp_path):
    def load(data):
        (tmp_path / "mission").write_bytes(data)
        loader = mavwp.MAVWPLoader()
        loader.load(str(tmp_path / "mission"))
        assert [item.seq for item in loader.wpoints] == list(range(loader.count()))
        return rows(loader.wpoints)

    return load


def route_of(mission):
    """Runs the mission as an autopilot would: other commands act once the waypoint before them is reached."""
    route, speed = [], None
    for row in mission:
        if row.command in (mav.MAV_CMD_NAV_WAYPOINT, mav.MAV_CMD_NAV_LOITER_TIME):
            assert row.frame == mav.MAV_FRAME_GLOBAL_RELATIVE_ALT
            route.append(Flown(row.lon, row.lat, row.height, speed, hold=row.params[0]))
        elif row.command == mav.MAV_CMD_DO_CHANGE_SPEED:
            assert row.frame == mav.MAV_FRAME_MISSION
            speed = row.params[1] if row.params[0] == mav.SPEED_TYPE_GROUNDSPEED else speed
            route[-1] = route[-1]._replace(speed=speed)
        elif row.command == mav.MAV_CMD_DO_DIGICAM_CONTROL:
            route[-1] = route[-1]._replace(photo=row.lat != 0)
        elif row.command == mav.MAV_CMD_IMAGE_START_CAPTURE:
            assert (route[-1].photo, row.params[2]) == (True, 1)
        else:
            assert row.command in (mav.MAV_CMD_NAV_TAKEOFF, mav.MAV_CMD_NAV_LAND)  # and no landing marker
    return route


def assert_mission(mission, rally, plan, sortie, autopilot):
    route, rise = route_of(mission), sortie.land_spot.ground - sortie.launch_spot.ground
    if apart(*route[-2:]) < 0.05:
        assert route.pop().height == pytest.approx(rise + plan.scenario.drone.slow_height, abs=0.11)
    assert_flies(route, plan, sortie, waits_within=1)
    assert (mission[0].command, mission[-1].command) == (mav.MAV_CMD_NAV_TAKEOFF, mav.MAV_CMD_NAV_LAND)
    assert mission[0].height == route[0].height
    captures = sum(row.command == mav.MAV_CMD_IMAGE_START_CAPTURE for row in mission)
    assert captures == (len(sortie.visits) if autopilot == "px4" else 0)
    assert apart(mission[-1], sortie.land_spot) < 0.05
    assert mission[-1].height == pytest.approx(rise, abs=0.01)
    assert all(math.isnan(row.params[3]) == (autopilot == "px4") for row in mission if row.command < 100)

    assert rally.command == mav.MAV_CMD_NAV_RALLY_POINT
    assert apart(rally, sortie.land_spot) < 0.05
    if autopilot == "px4":
        assert rally.height == pytest.approx(rise, abs=0.01)
    else:
        assert rally.height >= max(flown.height for flown in route) - 0.01


@pytest.mark.parametrize("autopilot", AUTOPILOTS)
@pytest.mark.parametrize("make", plans.EVERY_KIND)
def test_plan_files_fly_the_plan(import_plan, make, autopilot):
    plan = make()
    for sortie, data in zip(plan.sorties, exported(plan, "qgc", ".plan", autopilot=autopilot), strict=True):
        imported = import_plan(data)
        (rally,) = rows(imported.rally_items, 1e-7)
        assert_mission(rows(imported.mission_items, 1e-7), rally, plan, sortie, autopilot)
        mission, launch = json.loads(data)["mission"], sortie.launch_spot
        assert mission["firmwareType"] == {"ardupilot": mav.MAV_AUTOPILOT_ARDUPILOTMEGA, "px4": 12}[autopilot]
        assert mission["plannedHomePosition"] == pytest.approx([launch.lat, launch.lon, launch.ground], rel=1e-5)


@pytest.mark.parametrize("autopilot", AUTOPILOTS)
@pytest.mark.parametrize("make", plans.EVERY_KIND)
def test_waypoint_files_fly_the_plan(load_waypoints, make, autopilot):
    plan = make()
    missions, rallies = (exported(plan, "waypoints", end, autopilot=autopilot) for end in (".waypoints", "rally.txt"))
    for sortie, data, rally in zip(plan.sorties, missions, rallies, strict=True):
        home, *mission = load_waypoints(data)
        assert (home.command, home.frame) == (mav.MAV_CMD_NAV_WAYPOINT, mav.MAV_FRAME_GLOBAL)
        assert apart(home, sortie.launch_spot) < 0.05
        assert_mission(mission, load_waypoints(rally)[1], plan, sortie, autopilot)
        assert all(line.count(b"\t") == 11 for line in data.splitlines()[1:])


def test_zones_are_fenced_off_and_no_route_enters_the_fence(import_plan, load_waypoints):
    plan = plans.rugged()
    (fence_file,) = exported(plan, "waypoints", "fence.txt")
    for data in exported(plan, "qgc", ".plan")[:2]:
        imported = import_plan(data)
        route = shapely.LineString([flown[:2] for flown in route_of(rows(imported.mission_items, 1e-7))])
        for corners in rows(imported.geofence_items, 1e-7), load_waypoints(fence_file)[1:]:
            assert {(c.command, c.params[0]) for c in corners} == {(mav.MAV_CMD_NAV_FENCE_POLYGON_VERTEX_EXCLUSION, 4)}
            fence = shapely.Polygon([(corner.lon, corner.lat) for corner in corners])
            assert shapely.hausdorff_distance(fence, shapely.Polygon(plan.scenario.no_fly[0].rings[0])) < 1e-6
            assert not fence.exterior.is_ccw
            assert not route.intersects(fence)


def test_px4_gets_no_leg_that_older_firmware_refuses(load_waypoints):
    (data,) = exported(plans.one_sortie((4000, 0)), "waypoints", ".waypoints", autopilot="px4")
    assert max(leg_lengths(route_of(load_waypoints(data)[1:]))) < 900


def test_a_valley_gives_negative_heights_and_never_the_zero_that_means_keep_height(load_waypoints):
    plan = plans.one_sortie((1000, 0), (2500, 0), terrain=[hills(lambda x, y: 900 - x / 10)], drone=Drone(capacity=1e8))
    sortie = plan.sorties[0]
    at_launch_level = sortie.path[1]._replace(altitude=sortie.launch_spot.ground)
    plan = replace(plan, sorties=(replace(sortie, path=(sortie.path[0], at_launch_level, *sortie.path[2:])),))
    heights = [flown.height for flown in route_of(load_waypoints(*exported(plan, "waypoints", ".waypoints"))[1:])]
    assert 0 < heights[1] <= 0.1
    assert min(heights) < -100
    (notes,) = exported(plan, "waypoints", "READ-FIRST.txt")
    assert f"set Alt Warn to {math.floor(min(heights)) - 1}," in " ".join(notes.decode().split())


@pytest.mark.parametrize(("destinations", "speeds"), [(20, 21), (300, 1)])
def test_ardupilot_gets_its_speed_before_every_leg_while_the_board_has_room(load_waypoints, destinations, speeds):
    plan = plans.one_sortie(*((10 * step, 50) for step in range(destinations)))
    mission = load_waypoints(*exported(plan, "waypoints", ".waypoints"))
    assert sum((row.command, row.params[0]) == (178, mav.SPEED_TYPE_GROUNDSPEED) for row in mission) == speeds


def test_ardupilot_loses_no_time_to_its_whole_seconds(load_waypoints):
    plan = plans.one_sortie(*((50 * step, 50) for step in range(9)), drone=Drone(turn_time=0.5))
    mission = load_waypoints(*exported(plan, "waypoints", ".waypoints"))[2:-1]
    assert [(row.command, row.params[0]) for row in mission if row.command < 100][:4] == [(19, 0), (16, 1)] * 2
    assert sum(flown.hold for flown in route_of(mission)) == 5


def test_a_mission_that_a_board_may_not_hold_is_written_with_the_remedy():
    plan = plans.one_sortie(*((5 * step, 50) for step in range(400)))
    (caution,) = cautions(plan, "qgc")
    assert caution.startswith("Sortie 1 has 807 items")
    assert "BRD_SD_MISSION" in caution
