"""Every feature works with every other, or is refused in plain words."""

import json

import numpy as np
import pytest

import drpe
from drpe.exports.catalogue import export_all
from drpe.model.conditions import FlightRules, Rover, Wind
from drpe.model.features import SearchLine
from drpe.model.files.camera_presets import camera_named
from drpe.model.likelihood import Likelihood, Ring
from drpe.model.rescaling import at_height
from drpe.model.sight import Sight
from drpe.model.team import Team
from drpe.planning.opening import plan_from_dict
from drpe.planning.stress import stress_test
from tests.scenarios import box, hills, lonlat, meadow, places, slower

pytestmark = pytest.mark.slow
SEEDS = range(12)


def mission(seed):
    rng = np.random.default_rng([16, seed])

    def maybe(value, otherwise=None, chance=0.5):
        return value if rng.random() < chance else otherwise

    drone = drpe.load_drone(rng.choice(["compact-quad", "heavy-hexa", "mavic-3t", "mini-4-pro"]))
    drone = at_height(drone, rng.choice([60, 90])).changed(health=0.5, camera=maybe(camera_named("mavic-3t-wide")))
    drone = maybe(drone.changed(acceleration=None), drone, 0.15)
    rings = [Ring(radius=200, share=0.5), Ring(radius=900, share=0.9)]
    other = Team(
        name="Second",
        drone=maybe(drpe.load_drone("survey-quad")),
        start=maybe(lonlat((900, 0))[0]),
        joins_at=maybe(200, 0),
    )
    return meadow(
        destinations=places("D", *rng.uniform((-900, -500), (900, -150), (rng.integers(0, 6), 2))),
        areas=[box(-500, 150, 500, 600).changed(weight=maybe(3.0))],
        search_lines=maybe([SearchLine(name="Brook", points=lonlat((-800, -100), (-300, -300), (200, -250)))], []),
        pattern=maybe("lines"),
        spacing=maybe(0.8 * min(Sight(drone, None).picture)),
        drone=drone,
        rover=Rover(speed=rng.uniform(1.5, 4), stationary=maybe(True, False, 0.15)),
        other_teams=maybe([other], []),
        goal=maybe("find", "finish"),
        deadline=maybe(rng.uniform(1900, 2500), None, 0.3),
        batteries=maybe(2, None, 0.3),
        likelihood=maybe(Likelihood(last_known=lonlat((0, 300))[0], rings=rings), Likelihood()),
        wind=maybe(Wind(speed=rng.uniform(1, 4), from_direction=rng.uniform(0, 360)), Wind()),
        terrain=maybe([hills(half_size=2500)], [], 0.35),
        no_fly=maybe([box(-100, 300, 50, 420)], []),
        rules=FlightRules(radio_range=maybe(3500, None, 0.2)),
    )


def check(plan):
    scenario = plan.scenario
    assert plan.safe
    accounted = [visit for sortie in plan.sorties for visit in sortie.visits] + [e.destination for e in plan.left_out]
    assert sorted(accounted) == list(range(len(scenario.destinations)))
    assert plan.history.until + plan.makespan <= (scenario.deadline or np.inf) + 1e-3
    assert all(len(part.history.sorties + part.sorties) <= (scenario.batteries or np.inf) for part in plan.teams)
    assert plan.left_out or plan.coverage.missed_area < 0.02 * plan.coverage.area
    assert len(stress_test(plan)) == len(plan.sorties)
    again = plan_from_dict(json.loads(json.dumps(plan.to_dict())), "plan")
    assert (again.safe, again.sorties, again.scenario, again.coverage) == (True, plan.sorties, scenario, plan.coverage)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_mission_is_planned_saved_exported_and_planned_again(seed):
    scenario, method = mission(seed), "vlsn-ls" if seed % 3 == 2 else "auto"
    plan = drpe.solve(scenario, method, p=2, iterations=300)
    check(plan)
    if scenario.n_teams == 1:
        assert not any(violation.kind in ("battery", "forced-landing") for violation in slower(plan, 0.15).violations)

    files, refusals = export_all(plan)
    assert refusals.keys() <= {"litchi"}, refusals  # it cannot mix all that the others can
    assert all(len(content) > 20 for content in files.values())

    flown = [min(1, len(part.sorties) - 1) if part.sorties else 0 for part in plan.teams]
    changed = scenario.changed(no_fly=[*scenario.no_fly, box(250, 200, 300, 260, name="Helicopter")])
    rest = drpe.replan(
        plan, flown=flown if len(flown) > 1 else flown[0], scenario=changed, method=method, p=2, iterations=300
    )
    check(rest)
    assert export_all(rest)[1].keys() <= {"litchi"}
