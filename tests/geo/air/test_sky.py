import math
from itertools import product

import numpy as np
import pytest
import shapely
from scipy.interpolate import RegularGridInterpolator
from scipy.sparse.csgraph import shortest_path

import drpe
from drpe.model.problem import Operation
from drpe.model.scenario import FlightRules, Scenario, Wind
from drpe.planning.preparing import prepare
from tests.scenarios import CENTRE, NIMBLE, box, hills, meadow, places, replayed

FAST = NIMBLE.changed(speed=10)


def out_and_back(**changes):
    return Scenario(destinations=places("D", (800, 0)), rls=places("RL", (-800, 0)), drone=FAST).changed(**changes)


def track(points):
    return np.c_[CENTRE.to_metres([point[:2] for point in points]), [point.altitude for point in points]]


def dense(points):
    return shapely.get_coordinates(shapely.LineString(track(points)).segmentize(1), include_z=True)


def ground_under(grid, xy, method):
    centres = grid.transform[2] + grid.transform[0] * (np.arange(grid.shape[0]) + 0.5)
    return RegularGridInterpolator((centres, centres), grid.heights[::-1].T.astype(float), method)(xy)


def test_out_and_back_differ_in_wind_and_holding_position_costs_more():
    windy = out_and_back(wind=Wind(speed=6, from_direction=270))
    problem = prepare(windy).problem
    assert (problem.flight_time[1, 0], problem.flight_time[0, 1]) == pytest.approx((100, 400), rel=1e-3)
    assert FAST.hover_current < problem.wait_current < FAST.cruise_current
    assert [point.speed for point in drpe.solve(windy).sorties[0].path[:2]] == pytest.approx([16, 4], rel=1e-3)


def test_a_wind_that_the_drone_cannot_beat_is_refused():
    with pytest.raises(drpe.InfeasibleError, match=r"wind of 4 m/s.*3 m/s"):
        drpe.solve(meadow(wind=Wind(speed=4)))


def test_flat_terrain_changes_nothing_but_the_altitude():
    level, plateau = prepare(meadow()), prepare(meadow(terrain=[hills(lambda x, y: 750)]))
    for name in "flight_time", "flight_charge", "takeoff_time", "landing_charge":
        assert getattr(plateau.problem, name)[:] == pytest.approx(getattr(level.problem, name)[:])
    assert plateau.flight_path(0, 1)[0].altitude == pytest.approx(850)
    assert "Level ground is assumed" in level.notes[-1]
    assert "Level ground" not in " ".join(plateau.notes)


def test_at_constant_altitude_the_take_off_depends_on_the_rls_elevation():
    slope = hills(lambda x, y: 500 + np.clip(x, -500, 500) / 10)
    site = prepare(
        out_and_back(rls=places("RL", (-800, 0), (700, 0)), terrain=[slope], rules=FlightRules(altitude="constant"))
    )
    assert [point.altitude for point in site.flight_path(1, 0)] == pytest.approx([650, 650], abs=0.2)
    assert site.problem.takeoff_time == pytest.approx([66, 33], abs=0.1)
    assert "over the ceiling of 120 m" in replayed(site.scenario, (Operation(0, (0,), 0),), "test").warnings[0]


@pytest.mark.parametrize("altitude", ["follow", "constant"])
@pytest.mark.parametrize("cell", [4, 30, 90])
def test_the_clearance_holds_between_waypoints_over_jagged_ground(altitude, cell):
    rng = np.random.default_rng(cell)
    jagged = hills(lambda x, y: 600 + 70 * np.sin(x / 250 + y / 400) + rng.normal(0, cell / 5, x.shape), 1800, cell)
    plan = drpe.solve(meadow(drone=FAST, terrain=[jagged], rules=FlightRules(altitude=altitude)), "rts")
    for sortie, method in product(plan.sorties, ("linear", "nearest")):
        samples = dense(sortie.path)
        assert (samples[:, 2] - ground_under(jagged, samples[:, :2], method)).min() >= 100 - 1e-3


@pytest.mark.parametrize(
    "grid", [hills(half_size=700), hills(lambda x, y: np.where(np.hypot(x, y - 300) < 50, np.nan, 600))]
)
def test_missing_elevation_is_an_error(grid):
    with pytest.raises(drpe.InputError, match=r"no elevation for .*latitude"):
        prepare(meadow(terrain=[grid]))


def test_a_leg_takes_the_shortest_way_round_a_zone():
    site = prepare(out_and_back(no_fly=[box(-200, -500, 200, 300)], rules=FlightRules(zone_margin=0)))
    assert site.problem.flight_time[1, 0] * 10 == pytest.approx(2 * math.hypot(600, 300) + 400, abs=5)
    assert track(site.flight_path(1, 0))[:, 1].max() == pytest.approx(300, abs=3)


@pytest.mark.parametrize("seed", range(4))
def test_detours_match_a_plain_visibility_graph(seed):
    rng = np.random.default_rng(seed)
    boxes = [(x, y, x + rng.uniform(60, 500), y + rng.uniform(60, 500)) for x, y in rng.uniform(-900, 600, (6, 2))]
    zones = shapely.union_all([shapely.box(*corners) for corners in boxes])
    nodes = np.array([p for p in rng.uniform(-1000, 1000, (14, 2)) if zones.distance(shapely.Point(p)) > 5])
    points = np.vstack([nodes, shapely.get_coordinates(zones)])
    sights = shapely.linestrings(np.stack(np.broadcast_arrays(points[:, None], points), axis=2))
    expected = shortest_path(np.where(shapely.intersects(zones.buffer(-0.01), sights), 0, shapely.length(sights)))
    rules, no_fly = FlightRules(zone_margin=0), [box(*corners) for corners in boxes]
    site = prepare(
        Scenario(
            destinations=places("D", *nodes[:-1]), rls=places("RL", nodes[-1]), no_fly=no_fly, rules=rules, drone=NIMBLE
        )
    )
    assert site.problem.flight_time[:] * 3 == pytest.approx(expected[: len(nodes), : len(nodes)], abs=12)


def test_every_path_costs_what_the_matrices_say_and_keeps_the_margin():
    zone = shapely.box(-350, 150, -200, 1000)
    site = prepare(
        meadow(drone=FAST, terrain=[hills()], no_fly=[box(*zone.bounds)], wind=Wind(speed=4, from_direction=40))
    )
    for origin, to in product(range(18), repeat=2):
        path = site.flight_path(origin, to)
        assert path[-1].time == pytest.approx(site.problem.flight_time[origin, to], rel=1e-9)
        assert path[-1].charge == pytest.approx(site.problem.flight_charge[origin, to], rel=1e-9)
        assert zone.distance(shapely.LineString(track(path)[:, :2])) >= 30


def test_places_in_a_zone_are_not_used():
    plan = drpe.solve(meadow(no_fly=[box(-200, -50, 100, 700, "Quarry")]), "vlsn-ls")
    assert [(entry.name, "'Quarry'" in entry.reason) for entry in plan.left_out] == [("D6", True)]
    assert 2 not in {rl for sortie in plan.sorties for rl in (sortie.launch, sortie.land)}
    assert "leaves out 1 destination" in plan.warnings[0]


@pytest.mark.parametrize("method", ["pract", "vlsn-ls", "auto"])
@pytest.mark.parametrize("no_fly", [[], [box(-350, 300, -250, 700)]])
def test_the_drone_stays_within_radio_range_of_the_moving_rover(method, no_fly):
    plan = drpe.solve(meadow(rules=FlightRules(radio_range=1000), no_fly=no_fly), method, iterations=500)
    rover = [(plan.scenario.start, 0), *((point[:2], point.time) for drive in plan.drives for point in drive.path)]
    rover_xy = CENTRE.to_metres([position for position, _ in rover])
    for sortie in plan.sorties:
        for time in np.linspace(sortie.path[0].time, sortie.path[-1].time, 200):
            drone = [np.interp(time, [p.time for p in sortie.path], axis) for axis in track(sortie.path).T]
            below = [np.interp(time, [when for _, when in rover], axis) for axis in rover_xy.T]
            assert math.dist(drone, [*below, 0]) <= 1000


@pytest.mark.parametrize(
    ("changes", "kind"),
    [({"rules": FlightRules(radio_range=1500)}, "radio"), ({"no_fly": [box(700, -50, 900, 50)]}, "no-fly")],
)
def test_the_replay_catches_a_sortie_that_breaks_a_rule(changes, kind):
    plan = replayed(out_and_back(**changes), (Operation(0, (0,), 0),), "test")
    assert [violation.kind for violation in plan.violations] == [kind]


def test_the_audit_catches_a_path_that_is_too_low():
    level, ridge = out_and_back(), hills(lambda x, y: np.where(np.abs(x) < 40, 30, 0))
    plan = replayed(level, (Operation(0, (0,), 0),), "test")
    (violation,) = prepare(level.changed(terrain=[ridge])).audit(plan.sorties[0], None).violations
    assert "passes 70 m above the ground" in violation.message
