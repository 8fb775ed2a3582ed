"""Re-planning with a new clue."""

import numpy as np
import pytest
from pytest import approx

from drpe.planning.replanning import replan
from drpe.planning.solving import solve
from tests.likely import rated, rings
from tests.scenarios import by_lines, meadow


def rest(plan, flown, detection, **changes):
    known = changes.pop("likelihood", plan.scenario.likelihood).changed(detection=detection)
    return replan(plan, flown=flown, scenario=plan.scenario.changed(likelihood=known, **changes), method="rts")


def weights_by_name(plan):
    return dict(zip(plan.scenario.destination_names, plan.weights, strict=True))


def flown_names(plan):
    return {plan.scenario.destination_names[visit] for visit in plan.sorties[0].visits}


def test_a_visited_point_comes_back_with_what_is_left_of_its_weight():
    first = solve(meadow(goal="find"), "rts")
    second = rest(first, 1, 0.75)
    third = rest(second, 2, 0.75)
    looks = {name: (name in flown_names(first)) + (name in flown_names(second)) for name in weights_by_name(first)}
    assert weights_by_name(second) == {name: 0.25 if name in flown_names(first) else 1 for name in looks}
    assert weights_by_name(third) == {name: 0.25**count for name, count in looks.items()}
    assert third.safe


@pytest.mark.parametrize(("detection", "goal"), [(1, "find"), (0.5, "finish")])
def test_nothing_comes_back_if_it_is_cleared_or_the_goal_is_to_finish(detection, goal):
    first = solve(meadow(), "rts")
    assert set(weights_by_name(rest(first, 1, detection, goal=goal))) == set(weights_by_name(first)) - flown_names(
        first
    )


@pytest.mark.parametrize("pattern", ["lines", "points"])
def test_searched_ground_comes_back_and_loses_weight_with_each_look(pattern):
    scenario = by_lines(areas=[rated(100, -200, 50, 200, 250)], pattern=pattern, spacing=70, goal="find")
    plan = solve(scenario, "rts")
    for left in 40, 16, 6.4:
        plan = rest(plan, len(plan.history.sorties) + len(plan.sorties), 0.6)
        assert sum(plan.weights) == approx(left, rel=0.01)


def test_cleared_ground_comes_back_when_a_later_clue_casts_doubt_on_it():
    first = solve(by_lines(areas=[rated(100, -700, 50, 700, 650)]), "rts")
    second = rest(first, 1, 1)
    third = rest(second, 1, 0.5, goal="find")
    assert sum(second.weights) < 90
    assert sum(third.weights) == approx((100 + sum(second.weights)) / 2, rel=0.01)


def test_a_clue_on_searched_ground_makes_it_the_likeliest():
    first = solve(by_lines(), "rts")
    clue = rings((60, 0.9), at=(300, 400))
    second = rest(first, len(first.sorties), 0.5, goal="find", likelihood=clue)
    likeliest = second.scenario.destinations[np.argmax(second.weights)]
    assert likeliest.position == approx(clue.last_known, abs=2e-3)
    assert "Searched ground keeps 50% of its weight for each time that it was seen." in second.notes
