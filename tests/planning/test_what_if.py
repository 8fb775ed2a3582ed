import threading

import pytest

from drpe.model.drone import Drone
from drpe.planning.solving import solve
from drpe.planning.what_if import dials_to_vary, sweep
from tests.scenarios import meadow, places


def small(**changes):
    """Few enough destinations for the search to be exact."""
    return meadow(destinations=meadow().destinations[:6]).changed(**changes)


def run(scenario, name, values, **options):
    return list(sweep(scenario, dials_to_vary(scenario)[name], values, time_limit=2, **options))


def test_the_missions_own_value_gives_the_missions_own_time():
    [outcome] = run(small(), "swap", [250 / 60], fixed_base=False)
    assert outcome.makespan == pytest.approx(solve(small(), time_limit=2).makespan)


def test_a_quicker_rover_helps_but_not_a_fixed_base():
    slow, slow_base, quick, quick_base = run(small(drone=Drone(speed=6)), "rover", [0.5, 3])
    assert quick.makespan < slow.makespan
    assert slow_base.makespan == quick_base.makespan > 0
    assert (slow_base.value, quick_base.value) == (0.5, 3)


def test_a_fixed_base_may_be_out_of_reach():
    with_rover, from_base = run(meadow(), "wind", [0])
    assert with_rover.makespan
    assert from_base.makespan is None
    assert "out of reach" in from_base.reason


def test_a_value_with_no_plan_does_not_end_the_sweep():
    storm, impossible, calm = run(small(), "wind", [50, 500, 0], fixed_base=False)
    assert storm.makespan is impossible.makespan is None
    assert calm.makespan


def test_every_value_does_the_same_job():
    """A small battery must not look quicker for leaving more out."""
    far = places("Far", (0, 9000))
    scenario = small(destinations=[*small().destinations, *far], skip_unreachable=True)
    tiny, usual = run(scenario, "battery", [1500, 6000], fixed_base=False)
    assert tiny.makespan is None
    assert usual.makespan == pytest.approx(solve(small(), time_limit=2).makespan)


def test_cancel_ends_it_with_what_is_done():
    cancel = threading.Event()
    outcomes = sweep(small(), dials_to_vary(small())["rover"], [1, 2], time_limit=2, cancel=cancel)
    assert next(outcomes).makespan
    cancel.set()
    assert list(outcomes) == []
