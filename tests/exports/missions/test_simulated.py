"""Every mission format, flown from its files alone by a simulator that shares no code with the planner."""

from pathlib import Path

import numpy as np
import pytest

from drpe.model.scenario import Rover
from tests.exports import flights, plans, simulator
from tests.exports.flights import STATIONS, aircraft_of, programs, world_of
from tests.exports.readback import GEOD
from tests.exports.simulator.flying import failsafes, fly
from tests.scenarios import hills


def metres_from(place, position):
    return GEOD.inv(place.lon, place.lat, *position[:2])[2]


def assert_flown_as_planned(plan, terrain, station):
    world, aircraft, drone = world_of(plan, terrain), aircraft_of(plan), plan.scenario.drone
    for sortie, program in programs(plan, station):
        flight = fly(aircraft, world, program)
        assert flight.seconds == pytest.approx(sortie.duration, rel=0.03)
        assert flight.charge <= drone.usable_charge
        assert flight.charge == pytest.approx(sortie.charge, abs=0.01 * drone.capacity)
        assert flight.clearance > drone.height - 1
        assert metres_from(sortie.land_spot, flight.landed) < 0.1
        assert flight.touchdown <= 0.6
        for picture, visit in zip(flight.pictures, sortie.visits, strict=True):
            assert metres_from(plan.scenario.destinations[visit], picture) < 0.1
        for end, clearance in failsafes(world, program):
            assert metres_from(sortie.land_spot, end) < 1
            assert clearance > drone.height - 1


@pytest.mark.slow
@pytest.mark.parametrize("station", STATIONS)
@pytest.mark.parametrize("drone", ["compact-quad", "heavy-hexa"])
def test_a_mission_over_hills_in_wind(drone, station):
    plan = flights.over_hills(drone, stop_at_waypoints=station == "litchi")
    assert max(sortie.charge for sortie in plan.sorties) > 0.93 * plan.scenario.drone.usable_charge
    assert_flown_as_planned(plan, flights.rolling, station)


@pytest.mark.parametrize("station", STATIONS)
def test_a_sortie_round_a_knoll_and_down_a_valley(station):
    assert_flown_as_planned(flights.down_the_valley(stop_at_waypoints=station == "litchi"), flights.valley, station)


def slope(x, y):
    return 600 + x / 20


def uphill():
    return plans.one_sortie(
        (600, 300), land=(1200, 0), drone=flights.QUAD, rover=Rover(speed=5), terrain=[hills(slope)]
    )


@pytest.mark.parametrize("station", STATIONS)
def test_a_landing_above_the_launch_point(station):
    assert_flown_as_planned(uphill(), slope, station)


@pytest.mark.parametrize("station", ["copter-4.4", "copter-4.7", "px4-plan"])
def test_the_simulator_finds_fault_when_the_pilot_skips_the_notes(station):
    plan = flights.down_the_valley()
    ((sortie, program),), world = programs(plan, station, obeys_notes=False), world_of(plan, flights.valley)
    assert fly(aircraft_of(plan), world, program).seconds > 1.03 * sortie.duration
    assert max(metres_from(sortie.land_spot, end) for end, _ in failsafes(world, program)) > 1000
    ((_, program),) = programs(uphill(), station, obeys_notes=False)
    assert fly(aircraft_of(plan), world_of(plan, slope), program).touchdown >= 1.5


def test_the_top_of_the_sortie_would_not_do_as_its_return_height():
    plan = flights.down_the_valley()
    ((sortie, program),) = programs(plan, "dji")
    top = max(point.height for point in program.points)
    program.returning = lambda _: (sortie.land_spot.lon, sortie.land_spot.lat, top)
    assert np.min([clearance for _, clearance in failsafes(world_of(plan, flights.valley), program)]) < 20


def test_the_simulator_imports_nothing_of_the_planner():
    sources = [path.read_text() for path in Path(*simulator.__path__).glob("*.py")]
    imports = [
        line for source in sources for line in source.splitlines() if line.lstrip().startswith(("import ", "from "))
    ]
    assert imports
    assert not [line for line in imports if "drpe" in line or ("tests." in line and ".simulator" not in line)]
