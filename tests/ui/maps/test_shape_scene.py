import numpy as np
import pytest

from drpe.model.features import Zone
from drpe.model.scenario import Scenario
from drpe.ui.maps import shape_scene
from drpe.ui.maps.shape_scene import shapes
from drpe.ui.maps.thinning import boxes, by_interest, thinned
from tests.scenarios import box, lonlat, meadow
from tests.ui.maps.examples import DATE_LINE, circle, shaped, under_airspace


def zones(scenario, held=None):
    return {each["title"]: each for each in shapes(scenario, held) if each["role"] == "no-fly"}


def test_zones_are_told_apart_by_symbol_and_in_words():
    drawn = zones(under_airspace())
    assert {name: (each["kind"], each.get("text")) for name, each in drawn.items()} == {
        "Elsewhere": ("no-fly", None),
        "Reserve": ("lifted-zone", "Lifted"),
        "Airway": ("high-zone", "Above the flight"),
        "Airfield": ("no-fly", None),
        "Prison": ("no-fly", None),
    }
    assert drawn["Airfield"]["detail"].splitlines()[1:] == ["Begins 20 m above the ground", "Needs authorisation"]


def test_a_zone_blocks_on_the_map_once_the_drone_flies_high_enough():
    scenario = under_airspace()
    assert zones(scenario.changed(drone=scenario.drone.changed(height=590)))["Airway"]["kind"] == "no-fly"


def test_only_the_held_shape_has_every_corner():
    assert zones(shaped())["Round"]["abridged"] and len(zones(shaped())["Round"]["parts"][0]) < 400
    held = zones(shaped(), ("no-fly", 1))["Round"]
    assert not held["abridged"] and len(held["parts"][0]) == 2 * 20_001
    assert "abridged" not in zones(shaped())["Quarry"]


def test_of_many_zones_all_within_reach_are_drawn_and_the_others_are_counted(monkeypatch):
    monkeypatch.setattr(shape_scene, "MOST_FAR_ZONES", 2)
    far = [Zone(name=f"{km} km", rings=[circle(1000 * km, 0, 500, 64)]) for km in (300, 100, 250, 150, 200)]
    near = [box(east, 200, east + 50, 250, name=f"{east} m") for east in (0, 100, 200)]
    drawn = zones(meadow(no_fly=far + near))
    assert list(drawn) == ["0 m", "100 m", "200 m", "100 km", "150 km"]
    assert drawn["150 km"]["index"] == 3
    assert drawn["150 km"]["note"] == "Not drawn: 3 no-fly zones beyond the drone's reach."
    assert "until the mission is near" in list(zones(Scenario(no_fly=far)).values())[-1]["note"]


def test_paths_are_thinned_to_a_budget_and_small_ones_keep_their_shape():
    rings = [circle(0, 0, 20_000, 2000), circle(0, 0, 20, 2000)]
    assert sum(map(len, thinned(rings))) > 2 * 200
    large, small = thinned(rings, budget=100)
    assert len(large) + len(small) <= 2 * 100 and len(small) >= 2 * 8


def test_nearness_is_judged_across_the_180th_meridian():
    lines = [lonlat((east, 0), (east + 100, 0), frame=DATE_LINE) for east in (-9000, 3000, -50)]
    assert by_interest(boxes(lines), lonlat((-500, 0), frame=DATE_LINE)) == [2, 1, 0]
    assert np.ptp(boxes(lines)[2, ::2]) == pytest.approx(0.001, abs=1e-4)
