import numpy as np
import pytest
import shapely
from scipy.sparse.csgraph import shortest_path

import drpe
from drpe.geo.air import pricing
from drpe.geo.air.sight_lines import price_hop
from drpe.geo.air.walls import block_hops, walls_of
from drpe.model.scenario import Wind
from drpe.planning import preparing
from drpe.planning.opening import plan_from_dict
from drpe.planning.preparing import prepare
from tests.scenarios import box, by_lines, hills, meadow, outline, places

QUAD = drpe.load_drone("compact-quad")


def discs(rng, count):
    return [shapely.Point(xy).buffer(rng.uniform(30, 150), 2) for xy in rng.uniform(-1200, 1200, (count, 2))]


def thicket(seed, destinations=30):
    rng = np.random.default_rng(seed)
    return meadow(
        destinations=places("D", *rng.uniform(-1300, 1300, (destinations, 2))),
        no_fly=[outline(disc) for disc in discs(rng, 12)],
        terrain=[hills(lambda x, y: 600 + 120 * np.sin(x / 200) * np.cos(y / 260))],
        wind=Wind(speed=7, from_direction=70 * seed),
        drone=QUAD,
        skip_unreachable=True,
    )


@pytest.fixture
def only_near_legs(monkeypatch):
    """Switches to the pricing of a large mission."""

    def switch():
        preparing._deploy_on_earth.cache_clear()
        monkeypatch.setattr(pricing, "affordable_neighbours", lambda *_: 2)

    yield switch
    preparing._deploy_on_earth.cache_clear()


@pytest.mark.parametrize("seed", range(3))
def test_the_grid_of_walls_blocks_just_the_hops_that_meet_a_zone(seed):
    rng = np.random.default_rng(seed)
    zones, xy = shapely.union_all(discs(rng, 25)), rng.uniform(-2000, 2000, (60, 2))
    xy[:10, 0], xy[10:20, 1] = xy[0, 0], xy[10, 1]
    time = np.zeros((60, 60))
    block_hops(walls_of(zones), xy, np.ones((60, 60), bool), time)
    hops = shapely.linestrings(np.stack(np.broadcast_arrays(xy[:, None], xy), axis=2))
    assert (np.isinf(time) == shapely.intersects(zones.boundary, hops)).all()


@pytest.mark.parametrize("seed", range(2))
def test_detours_are_as_quick_as_over_the_whole_graph_of_corners(seed):
    site = prepare(thicket(seed, destinations=10))
    sky = site._sky
    nodes, size = len(sky.places), len(sky.pause)
    hops = np.zeros((size, size))
    for low, high in zip(*np.triu_indices(size, 1), strict=True):
        hops[low, high], _, hops[high, low], _ = price_hop(sky.detours._air, low, high)
    around = shortest_path(hops[nodes:, nodes:])
    to_corner = (hops[:nodes, nodes:, None] + around).min(axis=1)
    detours, straight = (to_corner[:, :, None] + hops[nodes:, :nodes]).min(axis=1), hops[:nodes, :nodes]
    usable = np.ix_(sky.usable, sky.usable)
    assert np.isinf(straight[usable]).any()
    expected = np.where(np.isinf(straight), detours, straight)
    assert site.problem.flight_time[:][usable] == pytest.approx(expected[usable], rel=1e-9, abs=1e-9)


@pytest.mark.parametrize("scenario", [thicket(0), thicket(1), by_lines(terrain=[hills()], wind=Wind(speed=5))])
def test_near_legs_are_exact_and_far_ones_closed_but_never_overrated_in_a_proof(scenario, only_near_legs):
    whole = prepare(scenario).problem
    only_near_legs()
    near = prepare(scenario).problem
    is_open = np.isfinite(near.flight_charge[:])
    assert near.cautious
    assert not whole.cautious
    assert is_open.mean() < 0.7
    for name in "flight_time", "flight_charge":
        true = getattr(whole, name)[:]
        assert getattr(near, name)[:][is_open] == pytest.approx(true[is_open], rel=1e-9, abs=1e-9)
        assert (getattr(near.relaxed(), name)[:] <= true + 1e-9).all()


@pytest.mark.parametrize("method", ["auto", "rts", "pract"])
def test_a_plan_over_near_legs_passes_the_replay_and_leaves_out_no_more(method, only_near_legs):
    whole = drpe.solve(thicket(2), iterations=500)
    only_near_legs()
    plan = drpe.solve(thicket(2), method, iterations=500)
    assert plan.safe
    assert plan.left_out == whole.left_out
    assert (plan.lower_bound or 0) <= whole.makespan


def test_the_long_legs_of_a_given_order_are_priced(only_near_legs):
    scenario, order = thicket(3, destinations=14).changed(no_fly=[]), [*range(14)]
    scenario = scenario.changed(rls=scenario.rls[:1], start=None, target=None)
    expected = drpe.solve(scenario, "rts", order=order).makespan
    only_near_legs()
    assert drpe.solve(scenario, "rts", order=order).makespan == pytest.approx(expected)


def test_every_rl_is_tried_before_a_destination_is_out_of_reach(only_near_legs):
    only_near_legs()
    behind_a_wall = meadow(
        destinations=places("D", (0, 200)),
        rls=places("RL", (0, 0), (50, 0), (-50, 0), (0, 900)),
        no_fly=[box(-2500, 80, 2500, 120)],
        trails=[],
        start=None,
        target=None,
    )
    assert drpe.solve(behind_a_wall, "rts").sorties[0].launch == 3


def test_opening_a_plan_prices_no_matrix(monkeypatch):
    plan = drpe.solve(thicket(0).changed(rules={"radio_range": 2500}), "rts")
    preparing._deploy_on_earth.cache_clear()
    monkeypatch.delattr(pricing, "price")
    opened = plan_from_dict(plan.to_dict(), "plan")
    assert opened.safe
    assert opened.makespan == plan.makespan
