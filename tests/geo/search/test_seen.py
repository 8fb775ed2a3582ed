"""A plan claims only the ground that it sees."""

import pytest
import shapely

import drpe
from drpe.geo.layout import lay_out
from drpe.geo.search.ground import from_outlines
from drpe.model.camera import Camera
from drpe.model.conditions import Wind
from drpe.model.drone import Drone
from drpe.model.rescaling import at_height
from drpe.model.resolution import with_resolution
from drpe.model.scenario import Scenario
from tests.scenarios import CENTRE, box, by_lines, hills, places, replayed, trail

THERMAL = Camera(sensor_width=8, sensor_height=6, focal_length=10, pixels_wide=640, pixels_high=480, interval=2)


def square(half, **changes):
    return Scenario(areas=[box(-half, -half, half, half)], trails=[trail((-900, -400), (900, -400))]).changed(**changes)


def seen_by_photos(plan):
    photos = [p[:2] for s in (*plan.history.sorties, *plan.sorties) for p in s.path if p.destination]
    return shapely.union_all(shapely.buffer(shapely.points(CENTRE.to_metres(photos)), plan.scenario.sight.radius))


def with_thermal(height=60, **changes):
    drone = at_height(drpe.load_drone("compact-quad"), height).changed(camera=THERMAL)
    return by_lines(drone=drone, pattern=None, spacing=None).changed(**changes)


def test_what_is_out_of_reach_is_not_seen_and_is_drawn():
    plan = drpe.solve(square(2000, trails=[], rls=places("M", (0, 0)), skip_unreachable=True), "pract")
    missed = shapely.box(-2000, -2000, 2000, 2000) - seen_by_photos(plan)
    assert plan.coverage.share == pytest.approx(1 - missed.area / 16e6, abs=0.002)
    assert (from_outlines(plan.coverage.missed, CENTRE) ^ missed).area < 0.002 * missed.area
    assert plan.notes[0] == f"The drone sees {plan.coverage.percent} of the search area."
    assert any(warning.startswith("Not seen") for warning in plan.warnings)


def test_a_tour_that_skips_a_photo_point_sees_less():
    plan = drpe.solve(square(350), "rts")
    [(launch, visits, land)] = plan.tour
    assert plan.coverage.share == pytest.approx(1)
    assert replayed(plan.scenario, [(launch, visits[1:], land)]).coverage.missed_area > 1000


def test_no_photo_point_is_placed_in_a_zone_and_one_of_the_planners_there_counts_for_nothing():
    plan = drpe.solve(square(600, no_fly=[box(-300, -300, 300, 300)], destinations=places("D", (290, 0))), "rts")
    assert [entry.name for entry in plan.left_out] == ["D1"]
    assert (
        shapely.box(-600, -600, 600, 600) - shapely.box(-300, -300, 300, 300).buffer(30) - seen_by_photos(plan)
    ).area < 1
    assert (plan.coverage.missed, len(plan.coverage.barred)) == ((), 1)


@pytest.mark.parametrize("scenario", [square(700), by_lines()], ids=["points", "lines"])
def test_generated_places_give_way_to_a_later_zone_and_its_surroundings_are_still_seen(scenario):
    plan = drpe.solve(scenario, "rts")
    x, y = CENTRE.locate(plan.scenario.destinations)[len(plan.scenario.destinations) // 2]
    later = plan.scenario.changed(no_fly=[box(x - 40, y - 40, x + 40, y + 40)])
    for new in drpe.solve(later, "rts"), drpe.replan(plan, flown=0, scenario=later, method="rts"):
        assert (new.left_out, new.warnings, new.coverage.missed) == ((), (), ())
        assert lay_out(new.scenario).scenario == new.scenario


def test_a_photo_sees_less_of_a_slope_that_rises_toward_the_drone():
    scenario = Scenario(
        areas=[box(-500, -500, 500, 500)],
        destinations=[places("P", (0, 0))[0].changed(generated=True)],
        rls=places("M", (0, -50)),
        drone=Drone(field_of_view=90),
        terrain=[hills(lambda x, y: 1500 + 0.25 * x)],
    )
    plan = drpe.solve(scenario, "rts")
    above = plan.sorties[0].path[-2 if plan.sorties[0].path[-2].destination else 1].altitude - 1500
    seen = shapely.box(-499, -499, 499, 499) - from_outlines(plan.coverage.missed, CENTRE)
    assert seen.bounds[::2] == pytest.approx((-min(150, above / 0.75), above / 1.25), abs=1)


def test_height_resolution_and_spacing_follow_from_the_real_picture():
    scenario = with_thermal()
    assert scenario.flies_lines
    assert (*scenario.sight.picture, scenario.sight.line_spacing) == pytest.approx((48, 36, 43.2))
    assert scenario.sight.person == (23, 7)
    assert with_resolution(scenario, 10).drone.height == pytest.approx(80)
    for centimetres, nearest in (20, "15 cm"), (0.5, "1.25 cm"):
        with pytest.raises(drpe.InputError, match=f"nearest that works is {nearest}"):
            with_resolution(scenario, centimetres)


def test_a_drone_that_outruns_its_camera_is_warned_of_and_claims_no_ground_between_the_pictures():
    assert not drpe.solve(with_thermal(), "pract").warnings
    windy = with_thermal(40, wind=Wind(speed=5, from_direction=270), line_direction=90)
    plan = drpe.solve(windy, "rts")
    assert any("outruns the camera" in text and "top speed at 10.8 m/s" in text for text in plan.warnings)
    assert 0.3 < plan.coverage.share < 0.7
    slower = drpe.solve(windy.changed(drone=windy.drone.changed(top_speed=10.7)), "rts")
    assert (slower.warnings, slower.coverage.share) == ((), pytest.approx(1))


def test_a_spacing_wider_than_the_picture_leaves_gaps():
    plan = drpe.solve(with_thermal(spacing=80), "rts")
    assert plan.coverage.share == pytest.approx(48 / 80, abs=0.01)
    assert any("widest that works is 47 m" in text for text in plan.warnings)
