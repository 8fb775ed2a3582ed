from itertools import pairwise

import numpy as np
import pytest

from drpe.model.timeline import Waypoint
from drpe.ui.maps.easing import marks
from tests.scenarios import CENTRE, hills, lonlat
from tests.ui.maps.examples import safe_plan


def waypoint(east, time, stay=0.0, pause=0.0, halt=True):
    return Waypoint(*lonlat((east, 0))[0], 50, 0, time, 0, 10, stay, None, halt, pause)


def east_at(track, time):
    """As the browser reads the marks."""
    before, after = next(pair for pair in pairwise(track) if time <= pair[1].time)
    passed = (time - before.time) / (after.time - before.time)
    share = before.lead * passed + (1 - before.lead) * passed**2
    return np.dot([1 - share, share], CENTRE.to_metres([before[:2], after[:2]])[:, 0])


def test_the_drone_stands_speeds_up_cruises_and_brakes():
    """At 2 m/s² it takes 5 s and 25 m to reach 10 m/s."""
    track = list(marks([waypoint(0, 0, stay=4, pause=2), waypoint(200, 31, stay=3)], acceleration=2))
    expected = {3: 0, 6: 0, 8: 4, 11: 25, 20: 115, 26: 175, 29: 196, 31: 200, 33: 200}
    assert {time: east_at(track, time) for time in expected} == pytest.approx(expected, abs=0.01)


def test_a_short_leg_never_reaches_cruising_speed():
    track = list(marks([waypoint(0, 0), waypoint(18, 6)], acceleration=2))
    assert [east_at(track, time) for time in (1, 3, 5)] == pytest.approx([1, 9, 17], abs=0.02)


def test_a_waypoint_without_a_halt_is_flown_through():
    path = [waypoint(0, 0), waypoint(9, 3, halt=False), waypoint(100, 12.5, halt=False), waypoint(200, 25)]
    track = list(marks(path, acceleration=2))
    assert [east_at(track, time) for time in (2, 4, 12, 13, 24)] == pytest.approx([4, 16, 95, 105, 199], abs=0.05)


def test_without_acceleration_the_drone_moves_evenly():
    track = list(marks([waypoint(0, 0, stay=5), waypoint(200, 25)], acceleration=None))
    assert [east_at(track, time) for time in (4, 6, 15)] == pytest.approx([0, 10, 100], abs=0.01)


def test_over_hills_every_waypoint_is_passed_at_its_time_and_the_drone_never_backs():
    plan = safe_plan(terrain=[hills()])
    for sortie in plan.sorties:
        track = list(marks(sortie.path, plan.scenario.drone.acceleration))
        assert len(track) > len(sortie.path) and all(0 <= mark.lead <= 2 for mark in track)
        assert all(before.time <= after.time for before, after in pairwise(track))
        for at in sortie.path:
            assert (at.lon, at.lat, at.time) in [mark[:3] for mark in track]
