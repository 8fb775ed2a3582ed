import pytest

import drpe
from drpe.model.conditions import FlightRules, Rover, Wind
from drpe.model.drone import Drone
from drpe.model.problem import Operation
from drpe.model.scenario import Scenario
from drpe.planning.reflying import Reflight
from tests.scenarios import box, hills, meadow, places, replayed, slower


def one_long_drive(metres, margin=0.15):
    rls = places("M", (0, 0), (metres, 0))
    return Scenario(destinations=places("D", (500, 0)), rls=rls, target=rls[1].position, rover=Rover(margin=margin))


@pytest.mark.parametrize("method", ["auto", "rts", "vlsn-ls", "exact"])
def test_no_sortie_breaks_its_reserve_with_a_late_rover(method):
    plan = drpe.solve(meadow(rover=Rover(speed=0.7, margin=0.3)), method, iterations=500)
    assert slower(plan, 0.3).safe
    assert not plan.warnings


def test_a_plan_that_keeps_the_reserve_but_not_the_margin_is_warned_of():
    plan = replayed(one_long_drive(1100), (Operation(0, (0,), 1),), "pract")
    assert plan.safe
    assert plan.warnings == ("Sortie 1 keeps its reserve, but not if the rover's drive to M2 takes 15% longer.",)
    assert not slower(plan, 0.15).safe


def test_a_plan_says_what_its_margin_costs():
    careful, bold = (drpe.solve(one_long_drive(1100, margin), "exact") for margin in (0.15, 0))
    assert careful.margin_cost == pytest.approx(careful.makespan - bold.makespan)
    assert careful.margin_cost > 60
    assert bold.margin_cost is None


def test_starting_down_at_the_last_moment_lands_on_the_reserve():
    [sortie] = drpe.solve(one_long_drive(600), "exact").sorties
    drone, overhead = Drone(), sortie.path[-1]
    spent = overhead.charge + (sortie.descend_by - overhead.time) * drone.hover_current + drone.landing_charge
    assert spent == pytest.approx(drone.usable_charge)


def test_every_leg_costs_a_pause_a_start_and_a_stop():
    [sortie] = drpe.solve(one_long_drive(20), "exact").sorties
    assert sortie.flight_time == pytest.approx((500 + 480) / 3 + 2 * (1 + 3 / 2.5), rel=1e-5)
    assert [(point.halt, point.pause) for point in sortie.path] == [(True, 1), (True, 1), (True, 0)]


def test_flying_a_sortie_again_agrees_with_planning_it_so():
    quick = Drone(speed=10, top_speed=12)
    scenario = meadow(drone=quick, terrain=[hills()], no_fly=[box(-350, 150, -200, 1000)], wind=Wind(speed=2))
    plan = drpe.solve(scenario, "rts")
    changes = {"wind": Wind(speed=5, from_direction=270), "rules": FlightRules(stop_at_waypoints=True)}
    sortie, other = plan.sorties[0], replayed(scenario.changed(**changes), plan.tour, "rts").sorties[0]
    assert not all(point.halt for point in sortie.path)
    flown = Reflight(scenario, sortie).flown(5 + 0j, [True] * len(sortie.path))
    assert flown == pytest.approx((other.flight_time, other.charge), rel=5e-3)
