from bisect import bisect

import numpy as np
import pytest
import shapely

import drpe
from drpe.geo import shapes
from drpe.geo.air.floors import CLEARANCE
from drpe.geo.air.zones import airspace_of, with_lifted
from drpe.geo.layout import lay_out
from drpe.geo.projection import LocalFrame
from drpe.model.drone import Drone
from drpe.model.features import Zone
from drpe.model.scenario import Scenario
from tests.scenarios import CENTRE, box, hills, lonlat, meadow, places, trail


def zone(*bounds, name="Zone", frame=CENTRE, **fields):
    return Zone(name=name, rings=box(*bounds or (-100, -100, 100, 100), frame=frame).rings, **fields)


def crossing(*zones, frame=CENTRE, **changes):
    ends = {"destinations": places("D", (800, 0), frame=frame), "rls": places("M", (-800, 0), frame=frame)}
    return Scenario(**ends, no_fly=zones, drone=Drone(speed=10, height=100)).changed(**changes)


def standing(scenario, frame=CENTRE):
    return list(airspace_of(scenario, frame).standing)


def hill_at(east, north):
    return hills(lambda x, y: 600 + 300 * np.exp(-((x - east) ** 2 + (y - north) ** 2) / 150**2))


def test_each_zone_blocks_or_is_listed():
    airspace = airspace_of(
        crossing(
            zone(name="Quarry", needs_authorisation=True),
            zone(name="Strip", lifted=True),
            zone(name="Approach", floor=300),
            zone(90_000, 0, 91_000, 1000),
        ),
        CENTRE,
    )
    assert airspace.standing == ("blocks", "lifted", "above", "far")
    assert [name for name, _ in airspace.zones] == ["Quarry"]
    assert "needs authorisation" in airspace.advice["Quarry"]
    for words in "may enter: 'Strip'", "'Approach' from 300 m above the ground", "authorisation: 'Quarry'", "1 no-fly":
        assert words in " ".join(airspace.notes)


@pytest.mark.parametrize(
    ("floor", "above", "terrain", "expected"),
    [
        (110, "ground", None, "blocks"),
        (120, "ground", None, "above"),
        (3000, "sea", None, "blocks"),
        (5000, "sea", None, "above"),  # nothing in the Alps reaches it
        (120, "ground", hills(lambda x, y: 600), "above"),
        (710, "sea", hills(lambda x, y: 600), "blocks"),
        (750, "sea", hills(lambda x, y: 600), "above"),
        (950, "sea", hill_at(600, 0), "blocks"),  # a failsafe returns at the height that the hill asks for
        (300, "ground", hill_at(600, 0), "blocks"),
        (1050, "sea", hill_at(600, 0), "above"),
        (750, "sea", hill_at(0, 1200), "above"),
    ],
)
def test_floors(floor, above, terrain, expected):
    scenario = crossing(zone(floor=floor, floor_above=above), terrain=[terrain] if terrain else [])
    assert standing(scenario) == [expected]


def test_lines_climb_for_a_hill_beside_them():
    lid = zone(-3000, -3000, 3000, 3000, floor=750, floor_above="sea")
    scenario = crossing(lid, terrain=[hills(lambda x, y: np.where(y > 230, 900, 600))])
    assert [standing(scenario.changed(pattern=pattern)) for pattern in ("points", "lines")] == [["above"], ["blocks"]]


def test_without_terrain_the_advice_is_to_load_it():
    assert "Load terrain" in airspace_of(crossing(zone(floor=3000, floor_above="sea")), CENTRE).advice["Zone"]


def test_a_detour_over_a_hill_brings_the_airspace_above_within_reach():
    lid = zone(-3000, -3000, 3000, 3000, floor=800, floor_above="sea")
    assert standing(crossing(lid, terrain=[hill_at(0, 700)])) == ["above"]
    assert standing(crossing(lid, zone(-50, -900, 50, 700), terrain=[hill_at(0, 700)])) == ["blocks", "blocks"]


@pytest.mark.parametrize("seed", range(3))
def test_no_plan_comes_near_a_floor_that_was_judged_to_be_above_it(seed):
    east, north = np.random.default_rng(seed).uniform(-600, 600, 2)
    scenario, mast = meadow(terrain=[hill_at(east, north)], drone=Drone(speed=10)), zone(200, 150, 300, 300)
    lids = [zone(-3000, -3000, 3000, 3000, floor=floor, floor_above="sea") for floor in range(700, 1200, 10)]
    lowest = lids[bisect(lids, False, key=lambda lid: "above" in standing(scenario.changed(no_fly=[mast, lid])))]
    plan = drpe.solve(scenario.changed(no_fly=[mast, lowest]), method="rts")
    assert max(point.altitude for sortie in plan.sorties for point in sortie.path) <= lowest.floor - CLEARANCE


def test_a_far_zone_counts_again_when_the_mission_moves_to_it():
    scenario = Scenario(no_fly=[zone(60_000, 0, 61_000, 1000)], areas=[box(0, 0, 500, 500)])
    assert standing(scenario) == ["far"]
    assert standing(scenario.changed(areas=[box(59_000, 0, 59_500, 500)])) == ["blocks"]


def test_generating_the_places_leaves_the_airspace_as_it_is():
    scenario = Scenario(
        areas=[box(0, 200, 900, 900)],
        trails=[trail((-500, 0), (1500, 0))],
        no_fly=[zone(300, 300, 400, 400), zone(floor=900, floor_above="sea")],
        terrain=[hills()],
    )
    before, after = (airspace_of(each, CENTRE) for each in (scenario, lay_out(scenario).scenario))
    assert before.arena.equals(after.arena)


@pytest.mark.parametrize("centre", [(11, 47), (179.999, -17), (-179.99, 65)])
def test_a_zone_as_large_as_a_continent_is_cut_to_the_mission(centre):
    (lon, lat), frame = centre, LocalFrame(*centre)
    corners = [(-40, 0.005), (40, 0.005), (40, 20), (-40, 20), (-40, 0.005)]
    huge = Zone(rings=[[((lon + east + 180) % 360 - 180, lat + north) for east, north in corners]])
    ((_, shape),) = airspace_of(crossing(huge, frame=frame), frame).zones
    assert shape.distance(shapely.Point(0, 0)) == pytest.approx(556, abs=4)
    assert shape.covers(shapely.box(-6000, 600, 6000, 6000))
    assert shape.area < 30_000**2


def test_rings_written_the_wrong_way_round_still_keep_the_drone_out():
    swapped = Zone(rings=[box(-10, -10, 10, 10).rings[0], box(-100, -100, 100, 100).rings[0]])
    assert shapes.polygon(swapped, CENTRE).area == pytest.approx(200**2, rel=1e-3)


def test_detours_turn_only_at_zones_that_can_be_in_the_way():
    chain = zone(-50, -300, 50, 300), zone(-300, 340, -100, 600)
    airspace = airspace_of(crossing(*chain, zone(-400, 250, -300, 300), zone(0, 3000, 100, 3100)), CENTRE)
    near, corners = airspace.in_the_way(np.array([(-800.0, 0), (800, 0)]))
    assert 600 < corners[:, 1].max() < 700
    assert near.covers(shapely.box(-300, 340, -100, 600))


def test_in_a_thicket_the_corners_are_few_and_no_hop_between_them_misses_a_zone():
    centres = np.random.default_rng(0).uniform(-4000, 4000, (900, 2))
    thicket = [Zone(rings=[lonlat((x, y), (x + 160, y), (x, y + 160), (x, y))]) for x, y in centres]
    airspace = airspace_of(crossing(*thicket), CENTRE)
    near, corners = airspace.in_the_way(np.array([(-800.0, -800), (800, 800), (800, -800)]))
    assert 50 < len(corners) < 2000
    assert (airspace.keep_out & shapely.multipoints(corners).convex_hull).difference(near).area < 1e-3


def test_lifting_by_name_spares_a_prohibited_core():
    scenario = crossing(zone(name="Strip"), zone(name="Strip", needs_authorisation=True), zone(name="Mast"))
    assert [each.lifted for each in with_lifted(scenario, ["strip", "Mast"]).no_fly] == [False, True, True]
    with pytest.raises(drpe.InputError, match=r"'Mats'.*Choose from 'Mast'\."):
        with_lifted(scenario, ["Mats"])
