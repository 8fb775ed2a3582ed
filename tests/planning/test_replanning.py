import pytest

import drpe
from drpe.model.scenario import Wind
from drpe.planning.opening import plan_from_dict
from tests.scenarios import box, lonlat, meadow, places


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


def test_impossible_states_are_refused(plan):
    for state, complaint in [
        ({"flown": 99}, "from 0 to"),
        ({"flown": len(plan.sorties)}, "nothing is left"),
        ({"flown": 1, "still_open": [40]}, "no destination 40"),
        ({"flown": 1, "now": -5}, "time since the mission began"),
    ]:
        with pytest.raises(drpe.InputError, match=complaint):
            drpe.replan(plan, **state)
