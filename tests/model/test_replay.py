from itertools import pairwise

import pytest

from tests import scenarios
from tests.instances import BATTERY, on_a_line


def replayed(instance, *operations):
    return scenarios.replayed(instance, operations)


def kinds(plan):
    return [violation.kind for violation in plan.violations]


def test_the_drone_hovers_until_the_rover_arrives():
    (sortie,) = replayed(on_a_line([100], [0, 300], target=1, service=[20]), (0, (0,), 1)).sorties
    assert (sortie.flight_time, sortie.hover, sortie.idle) == (320, 600 - 10 - 320, 0)
    assert sortie.duration == 610
    assert sortie.charge == 50 + 320 + 270 + 50


def test_the_rover_waits_for_the_drone():
    (sortie,) = replayed(on_a_line([400], [0, 100], target=1), (0, (0,), 1)).sorties
    assert (sortie.hover, sortie.idle, sortie.duration) == (0, 10 + 700 - 200, 720)


def test_the_makespan_has_every_carry_and_a_swap_only_between_sorties():
    plan = replayed(on_a_line([150, 250], [0, 100, 200]), (1, (0,), 1), (2, (1,), 2))
    assert plan.makespan == 200 + 120 + 100 + 200 + 120 + 400
    assert [(drive.origin, drive.to) for drive in plan.drives if drive.carrying] == [(0, 1), (1, 2), (2, 0)]
    assert plan.safe


def test_the_drones_timeline_has_no_gaps_and_its_battery_only_rises_in_a_swap():
    plan = replayed(on_a_line([150, 250], [0, 100, 700], service=[5, 5]), (1, (0,), 1), (1, (1,), 2))
    events = [event for event in plan.events if event.actor == "drone"]
    assert (events[0].start, events[-1].end) == (0, plan.makespan)
    for before, after in pairwise(events):
        assert after.start == pytest.approx(before.end)
        assert after.battery[0] == pytest.approx(before.battery[1])
        assert (after.battery[1] > after.battery[0]) == (after.activity == "swap")


def test_a_wait_beyond_the_battery_is_a_forced_landing_that_keeps_its_makespan():
    plan = replayed(on_a_line([100], [0, 600], target=1), (0, (0,), 1))
    assert kinds(plan) == ["forced-landing"]
    assert plan.makespan == 1210
    assert plan.sorties[0].battery_used == 0.8
    assert "UNSAFE" in repr(plan)


def test_waiting_is_free_in_basic_drpe():
    assert replayed(on_a_line([100], [0, 600], {"speed": 1, "max_flight_time": 600}, target=1), (0, (0,), 1)).safe


@pytest.mark.parametrize(("distance", "faults"), [(450, []), (450 * (1 + 1e-10), []), (450.001, ["battery"])])
def test_the_limit_holds_to_its_tolerance(distance, faults):
    assert kinds(replayed(on_a_line([distance], [0]), (0, (0,), 0))) == faults


def test_missed_and_repeated_destinations_are_violations():
    plan = replayed(on_a_line([10, 20], [0]), (0, (0, 0), 0))
    assert [violation.message for violation in plan.violations] == ["D1 is visited 2 times.", "D2 is never visited."]


def test_a_fixed_station_cannot_carry_the_drone():
    instance = on_a_line([900], [0, 800], BATTERY, {"stationary": True}, target=1)
    assert kinds(replayed(instance, (1, (0,), 1))) == ["route"]
    ferried = replayed(instance, (0, (), 1), (1, (0,), 1))
    assert ferried.safe
    assert ferried.makespan == 820 + 100 + 220
