import numpy as np
import pytest
import shapely
from pyproj import Geod

from drpe.errors import InputError
from drpe.geo.layout import lay_out
from drpe.geo.projection import LocalFrame
from drpe.model.scenario import Rover, Scenario
from drpe.planning.preparing import prepare
from tests.scenarios import CENTRE, NIMBLE, box, lonlat, meadow, places, trail

EAST_WEST = trail((-500, 0), (500, 0))


def mission(trails, *rls, **rover):
    return Scenario(destinations=places("D", (0, 50)), rls=places("RL", *rls), trails=trails, rover=Rover(**rover))


def drive(scenario, origin=0, to=1):
    return prepare(scenario).problem.drive_time[origin, to]


def notes(scenario):
    return " ".join(lay_out(scenario).notes)


def test_the_rover_drives_and_is_drawn_along_the_trail():
    scenario = mission([trail((0, 0), (300, 0), (300, 400))], (0, 0), (300, 400), speed=2)
    path = prepare(scenario).drive_path(1, 0)
    drawn = shapely.LineString(CENTRE.to_metres([point[:2] for point in path]))
    assert (drive(scenario), path[-1].time, drawn.length) == pytest.approx((350, 350, 700), abs=0.05)
    assert drawn.coords[0] == pytest.approx((300, 400), abs=0.05)


def test_trails_are_joined_where_they_cross():
    scenario = mission([EAST_WEST, trail((0, -500), (0, 500))], (-500, 0), (0, 500))
    assert drive(scenario) == pytest.approx(1000, abs=0.05)
    assert "1 crossing" in notes(scenario)


def test_a_trail_is_joined_where_it_crosses_itself():
    loop = trail((-500, 0), (200, 0), (200, -200), (0, -200), (0, 500))
    assert drive(mission([loop], (-500, 0), (0, 500))) == pytest.approx(1000, abs=0.05)


def test_a_bridge_is_joined_at_its_ends_and_not_to_the_way_beneath():
    bridge, ramp = trail((0, -8), (0, 8), level=1), trail((0, -8), (0, -300), (500, -300), (500, 0))
    scenario = mission([EAST_WEST, bridge, ramp], (-500, 0), (0, 8))
    assert drive(scenario) == pytest.approx(1000 + 300 + 500 + 308, abs=0.1)


@pytest.mark.parametrize(("join_distance", "expected"), [(10, 1000), (5, np.inf)])
def test_a_gap_is_joined_up_to_the_joining_distance(join_distance, expected):
    scenario = mission([EAST_WEST, trail((0, 8), (0, 500))], (-500, 0), (0, 500), join_distance=join_distance)
    layout = lay_out(scenario)
    assert drive(scenario) == pytest.approx(expected, abs=0.05)
    assert (len(layout.joins), len(layout.cut_off)) == ((1, 0) if expected < np.inf else (0, 1))


def test_trails_that_only_pass_close_by_are_joined():
    assert drive(mission([EAST_WEST, trail((-300, 300), (0, 6), (300, 300))], (-500, 0), (300, 300))) < 930


def test_a_one_way_trail_is_driven_one_way_by_those_it_binds():
    trails = [trail((0, 0), (300, 0), one_way_for=["4x4"]), trail((300, 0), (300, 400), (0, 0))]
    by_car, on_foot = (mission(trails, (0, 0), (300, 0), vehicle=vehicle) for vehicle in ("4x4", "person"))
    assert (drive(by_car), drive(by_car, 1, 0), drive(on_foot, 1, 0)) == pytest.approx((300, 900, 300), abs=0.05)


@pytest.mark.parametrize("why", [{"closed": True}, {"barred": ["rover"]}])
def test_a_closed_or_barred_trail_is_not_driven(why):
    shortcut = trail((0, 0), (300, 0), **why)
    assert drive(mission([shortcut, trail((300, 0), (300, 400), (0, 0))], (0, 0), (300, 0))) == pytest.approx(
        900, abs=0.05
    )
    with pytest.raises(InputError, match="Every trail is closed"):
        lay_out(mission([shortcut], (0, 0), (300, 0)))


def test_short_steps_are_not_taken_for_a_gap():
    trails = [trail((-500, 0), (-3, 0)), trail((-3, 0), (3, 0), barred=["rover"]), trail((3, 0), (500, 0))]
    assert drive(mission(trails, (-500, 0), (500, 0))) == np.inf
    assert drive(mission(trails, (-500, 0), (500, 0), vehicle="person")) == pytest.approx(1000, abs=0.05)


def test_an_rl_away_from_the_trails_is_reported_with_its_distance():
    scenario = mission([EAST_WEST], (-500, 0), (0, 60), (0, 400))
    assert drive(scenario) == pytest.approx(560, abs=0.05)
    assert "RL2 is 60 m from the nearest trail" in notes(scenario)
    assert "400 m from the nearest trail" in lay_out(scenario).unusable_rls[2]


@pytest.mark.parametrize(("off_trail", "expected"), [("straight", 500), ("manhattan", 700)])
def test_without_trails(off_trail, expected):
    assert drive(mission([], (0, 0), (300, 400), off_trail=off_trail)) == pytest.approx(expected, abs=0.1)


def test_rls_are_placed_at_junctions_and_along_the_trails_in_reach():
    trails = [trail((-9000, 0), (9000, 0)), trail((130, -700), (130, 700)), trail((0, 900), (50, 900))]
    layout = lay_out(mission(trails, rl_spacing=200))
    rls = CENTRE.to_metres([rl.position for rl in layout.scenario.rls])
    along = np.sort(rls[np.abs(rls[:, 1]) < 0.1, 0])
    assert np.hypot(*(rls - (130, 0)).T).min() < 0.1
    assert 1400 < np.abs(along).max() <= layout.scenario.drone.range / 2
    assert np.median(np.diff(along)) == pytest.approx(200, rel=0.05)
    assert rls[:, 1].max() < 800, "none on the piece that is cut off"


def test_start_and_target_are_the_chosen_ones_or_else_the_first_rl():
    assert (lay_out(meadow()).start, lay_out(meadow()).target) == (0, 5)
    unchosen = lay_out(meadow(start=None, target=None))
    assert (unchosen.start, unchosen.target) == (0, 0)
    placed = lay_out(meadow(rls=[], start=lonlat((700, -75))[0]))
    assert CENTRE.to_metres(placed.scenario.rls[placed.start].position)[0] == pytest.approx((700, -75), abs=15)


def test_a_completed_scenario_lays_out_to_itself():
    first = lay_out(meadow(rls=[], destinations=[], areas=[box(-900, -600, 900, 600)], start=None, target=None))
    again = lay_out(first.scenario)
    assert (again.scenario, again.start, again.notes) == (first.scenario, first.start, first.notes)


def test_an_empty_scenario_can_be_laid_out_but_not_planned():
    assert lay_out(Scenario()).start is None
    with pytest.raises(InputError, match="Add destinations"):
        prepare(Scenario())
    with pytest.raises(InputError, match="Add trails or meeting points"):
        prepare(meadow(rls=[], trails=[], start=None, target=None))


def test_a_place_on_another_continent_is_named():
    far = meadow().destinations[0].changed(name="Typo", lon=47, lat=11)
    with pytest.raises(InputError, match=r"'Typo'.*swapped"):
        lay_out(meadow(destinations=[*meadow().destinations, far]))


@pytest.mark.parametrize("centre", [(12.0, 46.0), (180.0, -17.0), (15.6, 78.2), (0.0, 0.0)])
def test_distances_agree_with_the_geodesic(centre):
    scenario = meadow(LocalFrame(*centre), drone=NIMBLE)
    problem, geod = prepare(scenario).problem, Geod(ellps="WGS84")
    first, last = scenario.destinations[0], scenario.destinations[-1]
    assert problem.flight_time[0, 11] * 3 == pytest.approx(geod.inv(*first.position, *last.position)[2], rel=1e-5)
    assert problem.drive_time[0, 5] == pytest.approx(
        geod.line_length(*np.transpose(scenario.trails[0].points)), rel=1e-4
    )
