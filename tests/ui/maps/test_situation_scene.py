from collections import defaultdict

from drpe.ui.maps.situation_scene import TeamState, situation_scene
from tests.scenarios import box, lonlat, meadow, places
from tests.ui.maps.examples import safe_plan, second_half, unsafe_plan


def titles(plan, scenario, still_open, rover_at=(11, 47), **state):
    by_kind = defaultdict(list)
    for each in situation_scene(plan, scenario, [TeamState(rover_at=rover_at, **state)], still_open):
        by_kind[each["kind"]].append(each["title"])
    return by_kind


def test_the_map_shows_what_the_rest_would_be_planned_from():
    now = meadow(destinations=[*meadow().destinations, *places("New", (0, 300))], no_fly=[box(300, 200, 400, 300)])
    shown = titles(safe_plan(), now, flown=2, still_open=[0, *range(4, 11)])
    assert shown["flown"] == ["Sortie 1", "Sortie 2"]
    assert shown["sortie"] == [f"Sortie {number}" for number in range(3, 7)]
    assert (shown["done"], shown["dropped"]) == (["D2", "D3", "D4"], ["D12"])
    assert shown["open"] == ["D1", *(f"D{number}" for number in range(5, 12)), "New1"]
    assert (shown["rover"], shown["no-fly"]) == (["The rover"], ["Box"])
    assert shown["driven"] and not any("sortie 2" in title for title in shown["drive"])


def test_what_an_earlier_plan_flew_counts_as_flown():
    shown = titles(second_half(), meadow(), flown=4, still_open=range(2, 6))
    assert shown["flown"] == [f"Sortie {number}" for number in range(1, 5)]
    assert (shown["open"], shown["left-out"]) == (["D9", "D10", "D11"], ["D12"])
    assert len(shown["done"]) == 8


def test_an_unsafe_sortie_that_is_still_to_fly_says_so():
    plan = unsafe_plan()
    shown = titles(plan, plan.scenario, flown=0, still_open=range(12), rover_at=None)
    assert len(shown["unsafe-sortie"]) == len({violation.sortie for violation in plan.violations}) > 0
    assert not shown["rover"] and not shown["flown"]


def test_what_a_sortie_did_not_reach_before_it_broke_off_is_open():
    shown = titles(safe_plan(), meadow(), flown=1, still_open=range(2, 12), broke_off_at=lonlat((-1000, 200))[0])
    assert (shown["done"], shown["open"][0], shown["broke-off"]) == (["D1"], "D2", ["Sortie 1 broke off"])
