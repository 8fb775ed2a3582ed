"""Sorties with more waypoints than an app can take."""

import re

import pytest

from drpe.exports.catalogue import cautions, export_files
from drpe.model.scenario import Rover
from tests.exports import plans
from tests.exports.flights import aircraft_of, programs, world_of
from tests.exports.simulator.flying import fly


def grid(count, **changes):
    return plans.one_sortie(*((20 * (step // 10), 20 * (step % 10) + 50) for step in range(count)), **changes)


def flown(plan, format):
    ((_, program),) = programs(plan, format)
    return fly(aircraft_of(plan), world_of(plan, lambda x, y: 0 * x), program)


@pytest.mark.parametrize(("format", "count", "parts"), [("litchi", 97, 1), ("litchi", 230, 3), ("dji-fly", 230, 2)])
def test_the_parts_take_every_picture_and_only_the_handovers_longer(format, count, parts):
    plan = grid(count)
    assert len(export_files(plan, format)) == parts + 1
    assert [f"comes in {parts} parts" in said for said in cautions(plan, format)] == [True] * (parts > 1)
    flight = flown(plan, format)
    assert len(flight.pictures) == count
    assert flight.seconds == pytest.approx(plan.sorties[0].duration + 30 * (parts - 1), abs=5)


def test_a_handover_comes_off_the_wait_for_the_rover():
    plan = grid(120, land=(1500, 0), rover=Rover(speed=0.5))
    assert flown(plan, "litchi").seconds == pytest.approx(plan.sorties[0].duration, abs=10)


def test_a_route_over_30_km_comes_in_parts():
    names = export_files(plans.one_sortie((15_100, 0)), "litchi")
    assert [name.partition("litchi-")[2] for name in names][1:] == ["sortie-01-part-1.csv", "sortie-01-part-2.csv"]


def test_a_handover_that_the_reserve_pays_for_is_said_with_the_remedy():
    roomy = grid(120)
    drone = roomy.scenario.drone
    plan = grid(120, drone=drone.changed(capacity=roomy.sorties[0].charge / (1 - drone.reserve) + 1))
    share = 30 * drone.hover_current / plan.scenario.drone.capacity
    caution = cautions(plan, "litchi")[-1]
    assert re.search(f"30 s longer than planned, and so uses {share:.1%} .* OUT OF THE RESERVE.* 3% higher", caution)
    assert caution in " ".join(next(iter(export_files(plan, "litchi").values())).decode().split())
