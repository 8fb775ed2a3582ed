import math
from itertools import groupby, pairwise

import numpy as np
import pytest
import shapely
from shapely.affinity import rotate

import drpe
from drpe.geo.layout import lay_out
from drpe.geo.projection import LocalFrame
from drpe.model.conditions import FlightRules, Wind
from drpe.model.features import SearchLine
from drpe.model.files.camera_presets import camera_presets
from drpe.model.rescaling import at_height
from drpe.model.scenario import Scenario
from drpe.planning.opening import plan_from_dict
from drpe.solvers.catalogue import METHODS
from tests.scenarios import CENTRE, box, by_lines, hills, lonlat, outline, places, ragged, trail


def lines_of(scenario):
    return [shapely.LineString(CENTRE.to_metres(p.line)) for p in lay_out(scenario).scenario.destinations if p.line]


def bearings(lines):
    steps = np.array([np.diff(line.coords, axis=0)[0] for line in lines])
    return np.round(np.degrees(np.arctan2(*steps.T)) % 180) % 180


def filmed(plan):
    legs = ((a, b) for sortie in plan.sorties for a, b in pairwise(sortie.path) if a.filming)
    return [shapely.LineString(CENTRE.to_metres([a[:2], b[:2]])) for a, b in legs]


def unseen(lines, ground, half):
    return (ground - shapely.union_all(shapely.buffer(lines, half + 0.05))).area


@pytest.mark.parametrize("seed", range(5))
def test_lines_see_all_of_ragged_areas_outside_the_margins_and_enter_no_zone(seed):
    rng = np.random.default_rng(seed)
    parts = [ragged(seed), shapely.box(2000, 0, 2030, 900), shapely.box(-2000, 0, -1999, 1.5)]
    zones = [
        shapely.Point(rng.uniform(-700, 700, 2)).buffer(rng.uniform(20, 200), rng.integers(1, 5)) for _ in range(3)
    ]
    scenario = by_lines(areas=[outline(part) for part in parts], no_fly=[outline(zone) for zone in zones], spacing=60)
    lines, barred = lines_of(scenario), shapely.union_all(zones)
    assert unseen(lines, shapely.union_all(parts) - barred.buffer(30), 30) < 30
    assert shapely.distance(barred, lines).min() >= 30
    assert not lay_out(scenario).coverage.missed


def test_lines_run_along_a_long_area_unless_the_planner_says_otherwise():
    scenario = by_lines(areas=[outline(rotate(shapely.box(0, 0, 2000, 198), 30))])
    assert set(bearings(lines_of(scenario))) == {60}
    assert sum(line.length for line in lines_of(scenario)) == pytest.approx(5 * 2000, rel=1e-3)
    assert set(bearings(lines_of(scenario.changed(line_direction=200)))) == {20}


def test_each_arm_of_an_l_gets_its_own_direction():
    arms = shapely.box(0, 0, 2400, 200) | shapely.box(0, 0, 200, 2400)
    assert set(bearings(lines_of(by_lines(areas=[outline(arms)])))) == {0, 90}


@pytest.mark.parametrize(("direction", "expected"), [(0, 90), (90, 0)])
def test_lines_cross_a_strong_wind_follow_the_contours_and_end_at_the_trail(direction, expected):
    square = by_lines(areas=[box(-1000, -1000, 1000, 1000)], trails=[], start=None)
    slope = hills(lambda x, y: 2000 + 0.5 * (x if direction else y))
    road = trail(*([(1000, -1000), (1000, 1000)] if expected else [(-1000, 1000), (1000, 1000)]))
    for changes in {"wind": Wind(speed=6, from_direction=direction)}, {"terrain": [slope]}, {"trails": [road]}:
        assert set(bearings(lines_of(square.changed(**changes)))) == {expected}


@pytest.mark.parametrize("width", [10, 40, 130])
def test_a_stream_is_searched_over_its_whole_width(width):
    x = np.arange(0, 1500, 10.0)
    stream = shapely.LineString(np.c_[x, 120 * np.sin(x / 150)])
    scenario = by_lines(areas=[], search_lines=[SearchLine(points=lonlat(*stream.coords), width=width)], pattern=None)
    plan = drpe.solve(scenario, "rts")
    assert unseen(filmed(plan), stream.buffer(width / 2, cap_style="flat"), 20) < 0.002 * width * stream.length
    assert sum(line.length for line in filmed(plan)) < 1.1 * math.ceil(width / 40) * stream.length
    assert plan.coverage.share > 0.999


@pytest.mark.parametrize("method", METHODS)
def test_every_method_plans_lines_and_points_together(method):
    scenario = by_lines(areas=[box(0, 50, 560, 130)], destinations=places("D", (300, -200)))
    plan = drpe.solve(scenario, method, iterations=100)
    assert plan.safe
    assert plan.coverage.share == pytest.approx(1)
    assert [p.destination for sortie in plan.sorties for p in sortie.path if p.destination] == ["D1"]


def test_a_line_is_flown_at_cruising_speed_and_its_turn_costs_a_stop_and_a_start():
    scenario = by_lines(areas=[box(0, 101, 1200, 179)], trails=[], start=lonlat((0, 0))[0])
    [sortie] = drpe.solve(scenario, "rts").sorties
    legs = [120, 1200, 40, 1200, 160]
    assert sortie.flight_time == pytest.approx(1 + sum(leg / 10 + 10 / 2.5 for leg in legs), abs=0.02)
    assert [(point.halt, point.pause) for point in sortie.path if point.halt] == [(True, 1), *[(True, 0)] * 5]
    assert len(sortie.visits) > 4


def test_pract_flies_back_and_forth_in_order():
    plan = drpe.solve(by_lines(areas=[box(-1000, 100, 1000, 898)]), "pract")
    visits = [visit for sortie in plan.sorties for visit in sortie.visits]
    assert visits in (sorted(visits), sorted(visits, reverse=True))
    eastward = [line.coords[1][0] > line.coords[0][0] for line in filmed(plan)]
    assert len(list(groupby(eastward))) == 20


def test_a_broken_line_resumes_with_overlap():
    short_range = drpe.load_drone("compact-quad").changed(capacity=4e6)
    plan = drpe.solve(by_lines(areas=[box(-1500, 30, 1500, 68)], drone=short_range, target=lonlat((1500, 0))[0]), "rts")
    breaks = len(plan.sorties) - 1
    assert breaks
    assert sum(line.length for line in filmed(plan)) == pytest.approx(3000 + 20 * breaks, abs=0.1)


def test_lines_over_hills_in_wind_round_a_zone_and_within_radio_range_open_again_whole():
    scenario = by_lines(
        areas=[box(-600, 50, 600, 600)],
        terrain=[hills()],
        no_fly=[box(-100, 250, 60, 400)],
        wind=Wind(speed=4, from_direction=70),
        rules=FlightRules(radio_range=1500, ceiling=200),
    )
    plan = drpe.solve(scenario, iterations=500)
    again = plan_from_dict(plan.to_dict(), "plan")
    assert (again.safe, again.sorties, again.scenario) == (True, plan.sorties, plan.scenario)
    assert any(sortie.backward for sortie in plan.sorties)
    assert not plan.warnings
    assert plan.coverage.barred_area > 150 * 160


def test_on_a_side_slope_the_overlap_holds_on_the_highest_ground():
    camera = camera_presets()["mavic-3t-wide"]
    drone = at_height(drpe.load_drone("compact-quad"), 60).changed(camera=camera, overlap=0.2)
    slope = hills(lambda x, y: 1500 + 0.4 * y)
    scenario = by_lines(drone=drone, spacing=None, pattern=None, terrain=[slope], line_direction=90)
    plan = drpe.solve(scenario, "rts")
    half = camera.picture(60)[0] / 2
    for point in (point for sortie in plan.sorties for point in sortie.path if point.filming):
        assert point.altitude - (1500 + 0.4 * (CENTRE.to_metres(point[:2])[0, 1] + half)) >= 60
    assert plan.coverage.share == pytest.approx(1)


def test_lines_across_the_180th_meridian():
    frame = LocalFrame(180, -17)
    plan = drpe.solve(by_lines(areas=[box(-500, 50, 500, 250, frame=frame)], trails=[], start=frame.centre), "rts")
    assert plan.coverage.share == pytest.approx(1)
    assert plan.makespan < 800


def test_too_much_line_is_refused_with_a_spacing_that_works():
    scenario = Scenario(areas=[box(0, 0, 9000, 9000)], pattern="lines", spacing=5)
    with pytest.raises(drpe.InputError, match=r"nearest spacing that may work is \d\d m"):
        lay_out(scenario)
