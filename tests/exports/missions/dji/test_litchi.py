"""Litchi missions are read back by litchi-wp."""

import pytest
from litchi_wp.enums import ActionType
from litchi_wp.waypoint import Waypoint

from drpe.errors import InputError
from drpe.model.drone import Drone
from tests.exports import plans
from tests.exports.readback import Flown, assert_flies, exported, leg_lengths
from tests.scenarios import hills


def route_of(data):
    header, *lines = data.decode().splitlines()
    route = []
    for line in lines:
        assert line.count(",") == header.count(",") == 45
        point = Waypoint.from_line(line)
        stays = [action.param for action in point.actions if action.type == ActionType.STAY_FOR]
        assert max(stays, default=0) <= 32_000
        assert point.altitude.mode.value == 0
        photo = any(action.type == ActionType.TAKE_PHOTO for action in point.actions)
        route.append(Flown(point.lon, point.lat, point.altitude.value, point.speed, sum(stays) / 1000, photo))
    assert all(0.6 <= leg <= 1999 for leg in leg_lengths(route))
    return route


@pytest.mark.parametrize("make", plans.EVERY_KIND)
def test_missions_fly_the_plan(make):
    plan = make()
    for sortie, data in zip(plan.sorties, exported(plan, "litchi", ".csv"), strict=True):
        assert_flies(route_of(data), plan, sortie)


def test_the_header_is_that_of_a_real_mission(shared):
    real = (shared / "samples" / "litchi_mission.csv").read_bytes()
    assert exported(plans.level(), "litchi", ".csv")[0].splitlines()[0] == real.splitlines()[0]


def test_long_legs_and_long_waits_are_split():
    plan = plans.one_sortie((5000, 0), land=(3000, 0))
    assert plan.sorties[0].hover > 4 * 15 * 32
    # The halts at the three added waypoints come off the wait.
    assert_flies(route_of(*exported(plan, "litchi", ".csv")), plan, plan.sorties[0], waits_within=3 * 4.01)


@pytest.mark.parametrize(
    ("spare", "why"), [(1.002, "breaks the reserve"), (2, r"makes it \d+ s late")], ids=["reserve", "time"]
)
def test_halting_at_changes_of_slope_is_refused_where_the_plan_has_no_room_for_it(spare, why):
    scenario = plans.one_sortie((1500, 900), terrain=[hills()]).scenario
    needed = plans.replayed(scenario, [(0, (0,), 0)]).sorties[0].charge / (1 - scenario.drone.reserve)
    scenario = scenario.changed(drone=scenario.drone.changed(capacity=needed * spare))
    with pytest.raises(InputError, match=f"sortie 1 flies through, which {why}.*--stop-at-waypoints"):
        exported(plans.replayed(scenario, [(0, (0,), 0)]), "litchi", "")


def test_halts_that_fit_into_the_wait_for_the_rover_come_off_it():
    plan = plans.one_sortie((1500, 900), land=(900, 0), terrain=[hills()])
    sortie, route = plan.sorties[0], route_of(*exported(plan, "litchi", ".csv"))
    slopes = sum(not point.halt for point in sortie.path)
    assert 3 * slopes < sortie.hover - sum(flown.hold for flown in route[-2:]) < 4.1 * slopes


@pytest.mark.parametrize(
    ("destinations", "drone", "why"),
    [
        ([(100, 0)], Drone(height=510), r"flies at \+510 m"),
        ([(0, 0)], Drone(time_on_station=600), "holds for 10 min at one point"),
    ],
)
def test_what_splitting_cannot_mend_is_refused_with_the_reason(destinations, drone, why):
    with pytest.raises(InputError, match=f"Sortie 1 {why}.*another format"):
        exported(plans.one_sortie(*destinations, drone=drone), "litchi", "")
