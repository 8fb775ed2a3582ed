import numpy as np
import pytest

from drpe.model.scenario import FlightRules
from drpe.ui import charts
from tests.scenarios import hills, meadow, replayed
from tests.ui.maps.examples import EASTWARD, planar_plan, safe_plan, second_half, unsafe_plan


@pytest.mark.parametrize("chart", [charts.timeline, charts.battery])
@pytest.mark.parametrize("make_plan", [safe_plan, unsafe_plan, second_half, planar_plan])
def test_a_chart_spans_its_plan_and_says_if_that_is_unsafe(chart, make_plan):
    plan = make_plan()
    spec = chart(plan).to_dict()
    assert spec["layer"][0]["encoding"]["x"]["scale"]["domain"] == pytest.approx(
        [plan.events[0].start, max(event.end for event in plan.events)]
    )
    assert ("UNSAFE" in str(spec.get("title"))) == (not plan.safe)


def test_a_highlight_leaves_the_plain_chart_as_it_was():
    plan = safe_plan()
    plain, chosen = charts.battery(plan), charts.battery(plan, 3)
    assert [chart.to_dict()["params"][0]["value"] for chart in (plain, chosen)] == [0, 3]


def test_the_drones_bars_fill_the_mission_and_show_forced_landings():
    plan = unsafe_plan()
    bars = charts.timeline(plan).layer[0].data.query("Who == 'Drone'")
    assert (bars["end"] - bars["start"]).sum() == pytest.approx(plan.makespan)
    assert list(bars.query("What == 'Forced landing'")["sortie"]) == [each.sortie for each in plan.violations]


def test_the_battery_falls_from_full_to_what_each_sortie_leaves():
    plan = safe_plan()
    curves, reserve, _ = charts.battery(plan).layer
    levels = curves.data.groupby("sortie")["level"]
    assert list(levels.first()) == [1] * 6
    assert list(levels.last()) == pytest.approx([1 - sortie.battery_used for sortie in plan.sorties])
    assert list(reserve.data["label"]) == ["Reserve 10%"]


def test_the_profile_shows_a_ridge_between_two_waypoints():
    ridge = hills(lambda x, y: 600 + 80 * np.exp(-((y / 120) ** 2)))
    plan = replayed(meadow(terrain=[ridge], rules=FlightRules(altitude="constant")), EASTWARD, "auto")
    lines = dict(list(charts.height_profile(plan, 6).layer[1].data.groupby("line")))
    ground, ceiling, drone = lines["Ground"], lines["120 m ceiling"], lines["Drone"]
    crossing = ground[ground["distance"].between(800, 1600)]
    assert (crossing["altitude"].min(), crossing["altitude"].max()) == pytest.approx((600, 680), abs=2)
    assert ceiling["altitude"].to_numpy() == pytest.approx(ground["altitude"].to_numpy() + 120)
    assert drone["distance"].max() == pytest.approx(np.hypot(350, 550) + 1150 + np.hypot(350, 600), rel=1e-3)


def test_without_terrain_the_profile_says_that_level_ground_is_assumed():
    assert "assumed level" in charts.height_profile(second_half(), 4).to_json()


def test_makespans_are_read_on_round_times_that_take_in_the_references():
    spec = charts.search_progress([(0.1, 15_000), (2, 14_000)], {"PRACT": 20_000}).to_dict()
    assert spec["layer"][0]["encoding"]["y"]["axis"]["values"] == list(range(12_600, 21_601, 1800))
    assert "PRACT 5 h 33 min" in str(spec)


def test_a_sweep_marks_the_values_that_have_no_plan():
    chart = charts.sweep({"Rover": [(1, 9000), (2, 7200)], "Base": [(1, None), (2, 9900)]}, "Battery", current=2)
    lines, crosses, *_ = chart.layer
    assert list(lines.data["clock"]) == ["2 h 30 min", "2 h", "no safe plan", "2 h 45 min"]
    assert crosses.data[["Plan", "value"]].to_numpy().tolist() == [["Base", 1]]


@pytest.mark.parametrize(
    "chart", [lambda: charts.search_progress([]), lambda: charts.sweep({"Base": [(1, None)]}, "Wind")]
)
def test_a_chart_with_no_makespan_yet_still_has_an_axis(chart):
    low, high = chart().to_dict()["layer"][0]["encoding"]["y"]["scale"]["domain"]
    assert low < high
