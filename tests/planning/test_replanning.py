import math
from itertools import pairwise

import pytest

import drpe
from drpe.model.scenario import Scenario, Wind
from drpe.planning.opening import plan_from_dict
from tests.scenarios import CENTRE, box, by_lines, lonlat, meadow, places


@pytest.fixture(scope="module")
def plan():
    return drpe.solve(meadow(), "vlsn-ls")


def visited(sorties):
    return sorted(point.destination for sortie in sorties for point in sortie.path if point.destination)


def test_the_rest_follows_on_from_the_flown_part(plan):
    rest = drpe.replan(plan, flown=1)
    assert rest.history.sorties == plan.sorties[:1]
    assert visited(rest.sorties) == visited(plan.sorties[1:])
    assert rest.sorties[0].number == 2
    assert rest.history.until == plan.sorties[0].end + 250
    assert rest.history.until + rest.makespan <= plan.makespan + 1e-6
    assert plan_from_dict(rest.to_dict(), "rest").history == rest.history


def test_it_starts_where_and_when_the_crew_says(plan):
    (here,) = lonlat((250, -75))
    rest = drpe.replan(plan, flown=1, now=5000, rover_at=here)
    assert rest.events[0].start == 5000
    assert next(drive.path[0][:2] for drive in rest.drives) == here


def test_changes_are_planned_in_and_flown_destinations_can_be_reopened(plan):
    again, dropped = plan.sorties[0].visits[0], plan.sorties[1].visits[0]
    still_open = {again, *(visit for sortie in plan.sorties[1:] for visit in sortie.visits)} - {dropped}
    changed = plan.scenario.changed(
        wind=Wind(speed=0.5), destinations=[*plan.scenario.destinations, *places("New", (0, 300))]
    )
    rest = drpe.replan(plan, flown=1, still_open=sorted(still_open), scenario=changed)
    assert visited(rest.sorties) == sorted(["New1", *(f"D{index + 1}" for index in still_open)])
    assert rest.scenario.wind.speed == 0.5


def test_a_second_replan_keeps_the_whole_history_and_covers_no_area_twice():
    first = drpe.solve(meadow(destinations=[], areas=[box(-1000, -700, 1200, 700)]), "rts")
    third = drpe.replan(drpe.replan(first, flown=1, method="rts"), flown=2, method="rts", scenario=first.scenario)
    assert [sortie.number for sortie in third.history.sorties] == [1, 2]
    assert visited(third.history.sorties + third.sorties) == visited(first.sorties)


def test_what_was_wrong_with_the_crew_s_report_is_still_said_once_the_plan_is_saved(plan):
    overdue, off_the_trails = plan.sorties[0].end + 60, lonlat((5000, 5000))[0]
    rest = drpe.replan(plan, flown=1, in_air=True, now=overdue, rover_at=off_the_trails, method="rts")
    assert "Launch no drone until it is down" in rest.warnings[0]
    assert "The way there is not timed" in rest.warnings[1]
    assert plan_from_dict(rest.to_dict(), "rest.json").warnings[:2] == rest.warnings[:2]
    assert not drpe.replan(rest, flown=1, method="rts").history.cautions


def test_impossible_states_are_refused(plan):
    for state, complaint in [
        ({"flown": 99}, "from 0 to"),
        ({"flown": len(plan.sorties)}, "nothing is left"),
        ({"flown": 1, "still_open": [40]}, "no destination 40"),
        ({"flown": 1, "now": -5}, "time since the mission began"),
    ]:
        with pytest.raises(drpe.InputError, match=complaint):
            drpe.replan(plan, **state)


def test_destinations_in_one_spot_are_told_apart():
    twins = [place.changed(time_on_station=600) for place in places("D", (300, 0), (300, 0), (-300, 0))]
    first = drpe.solve(Scenario(destinations=twins, rls=places("M", (0, 0))), "rts")
    for flown in 1, 2:
        rest = drpe.replan(first, flown=flown, method="rts")
        assert visited(rest.history.sorties + rest.sorties) == ["D1", "D2", "D3"]
    third = drpe.replan(drpe.replan(first, flown=1, method="rts"), flown=2, method="rts", scenario=first.scenario)
    assert visited(third.history.sorties + third.sorties) == ["D1", "D2", "D3"]


@pytest.fixture(scope="module")
def field():
    return by_lines(drone=drpe.load_drone("compact-quad").changed(capacity=6e6))


def filmed_metres(sorties):
    legs = (CENTRE.to_metres([a[:2], b[:2]]) for sortie in sorties for a, b in pairwise(sortie.path) if a.filming)
    return sum(math.dist(*leg) for leg in legs)


def test_a_line_that_is_partly_flown_is_resumed_a_little_before_where_it_broke_off(field):
    first = drpe.solve(field, "rts")
    a, b = [leg for leg in pairwise(first.sorties[0].path) if leg[0].filming][8]
    here = (a.lon + b.lon) / 2, (a.lat + b.lat) / 2
    rest = drpe.replan(first, flown=1, broke_off_at=here, scenario=field, method="rts")
    assert rest.coverage.share == pytest.approx(1)
    assert rest.history.sorties[0].path[-2][:2] == pytest.approx(here, abs=1e-7)
    assert 20 <= filmed_metres(rest.history.sorties + rest.sorties) - 8000 < 20 * (len(rest.sorties) + 3)
    assert rest.scenario.rls[: len(first.scenario.rls)] == first.scenario.rls
    with pytest.raises(drpe.InputError, match="does not come within"):
        drpe.replan(first, flown=1, broke_off_at=(12, 47))


def test_new_ground_is_covered_dropped_ground_is_reported_and_seen_ground_is_not_flown_again(field):
    first = drpe.solve(field, "rts")
    later = [visit for sortie in first.sorties[1:] for visit in sortie.visits]
    wider = field.changed(areas=[*field.areas, box(600, 50, 800, 130)])
    rest = drpe.replan(first, flown=1, still_open=later[:-1], scenario=wider, method="rts")
    dropped = math.dist(*CENTRE.to_metres(first.scenario.destinations[later[-1]].line))
    assert rest.coverage.missed_area == pytest.approx(40 * dropped, rel=0.2)
    assert filmed_metres(rest.history.sorties + rest.sorties) == pytest.approx(8400 - dropped, abs=120)


def test_another_spacing_lays_out_only_the_unseen_ground_afresh(field):
    first = drpe.solve(field, "rts")
    rest = drpe.replan(first, flown=1, scenario=field.changed(spacing=20), method="rts")
    assert rest.coverage.share == pytest.approx(1)
    assert filmed_metres(rest.sorties) == pytest.approx(2 * filmed_metres(first.sorties[1:]), rel=0.15)
