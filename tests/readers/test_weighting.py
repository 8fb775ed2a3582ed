import json

import pytest
from pytest import approx

from drpe.errors import InputError
from drpe.model.scenario import Scenario
from drpe.readers.merging import add_reading
from drpe.readers.reading import read_file
from tests.scenarios import box, lonlat


def from_table(header, *cells, scenario=None, role="destination"):
    rows = [f"name;lat;lon;{header}", *(f"P{k};47.00{k};11.0;{cell}" for k, cell in enumerate(cells))]
    scenario, warnings = add_reading(scenario or Scenario(), read_file("poa.csv", "\n".join(rows).encode()), role)
    return scenario, " ".join(warnings)


def from_shapes(*features, scenario=None, role=None):
    collection = [{"type": "Feature", "geometry": shape, "properties": properties} for shape, properties in features]
    data = json.dumps({"type": "FeatureCollection", "features": collection}).encode()
    scenario, warnings = add_reading(scenario or Scenario(), read_file("map.json", data), role)
    return scenario, " ".join(warnings)


def polygon(*boxes):
    return {"type": "MultiPolygon", "coordinates": [box(*sides).rings for sides in boxes]}


@pytest.mark.parametrize(
    ("header", "cells", "weights", "said"),
    [
        ("Weight", ["3", "0,5", "0"], [3, 0.5, 0], ""),
        ("POA", ["60%", "39.5 %", "0,5%"], [60, 39.5, 0.5], ""),
        ("POA (%)", ["99", "1"], [99, 1], ""),
        ("probability", ["0.75", ".25"], [75, 25], ""),
        ("Probability of Area", ["0.5", "10%"], [50, 10], "add up to 60%"),
        ("priority", ["HIGH", "medium", "Low"], [3, 2, 1], ""),
        ("Priority", ["2", "1", "P5", "2"], [2, 3, 1, 2], "priority 1 was taken as the most likely, and 5 as the"),
        ("priority", ["0.2", "0.9"], [0.2, 0.9], "priority 0.9 was taken as the most likely, and 0.2 as the"),
        ("weight", ["4", "", "2"], [4, 2, 2], "row 3 ('P1'): its weight is missing, so it counts like the lowest"),
        ("weight", ["4", "nan", "2"], [4, 2, 2], "row 3 ('P1') has 'nan': that is no weight"),
        ("weight", ["2 kg", "3 kg"], [None, None], "so it is not rated"),
        ("weight", ["1,200", "900"], [1.2, 900], "1,200 as 1.2"),
        ("weight", ["1.250", "2,5"], [1.25, 2.5], "1.250 as 1.25"),
        ("weight", ["1 200", "1'200", "1,200.5", "1.200,5", "2.125"], [1200, 1200, 1200.5, 1200.5, 2.125], "2.125 as"),
        ("weight", ["2.125", "0.125"], [2.125, 0.125], ""),
        ("weight", ["0", "0"], [0, 0], "every weight is 0"),
        ("max weight", ["4", "2"], [None, None], ""),
    ],
)
def test_a_column_of_ratings(header, cells, weights, said):
    scenario, warnings = from_table(header, *cells)
    assert [place.weight for place in scenario.destinations] == weights
    assert said in warnings
    assert bool(warnings) == bool(said)


@pytest.mark.parametrize("cell", ["-2", "−2", "-5%"])
def test_a_negative_weight_is_refused_by_its_row(cell):
    with pytest.raises(InputError, match=r"poa\.csv, row 3 \('P1'\): its weight is .*negative"):
        from_table("weight", "1", cell)


def test_ratings_of_what_is_not_searched_are_none_of_its_business():
    scenario, said = from_table("weight", "-1", "heavy", role="rl")
    assert ([rl.weight for rl in scenario.rls], said) == ([None, None], "")


def test_the_parts_of_an_area_share_its_probability_by_size():
    parts = polygon((0, 0, 100, 100), (200, 0, 500, 100))
    scenario, _ = from_shapes((parts, {"POA": "80%"}), (polygon((0, 200, 50, 250)), {"POA": 20}), role="area")
    assert [area.weight for area in scenario.areas] == approx([20, 60, 20], rel=1e-3)


def test_a_large_assignment_of_high_priority_is_likelier_by_the_hectare_than_a_small_one_of_low():
    high, low = ({"class": "Assignment", "title": word, "priority": word} for word in ("HIGH", "LOW"))
    scenario, _ = from_shapes((polygon((0, 0, 1000, 1000)), high), (polygon((1200, 0, 1300, 100)), low))
    assert scenario.areas[0].weight / 100 == approx(3 * scenario.areas[1].weight, rel=1e-3)


def test_a_search_line_is_rated():
    stream = {"type": "LineString", "coordinates": lonlat((0, 0), (500, 0))}
    assert from_shapes((stream, {"weight": 4}), role="search-line")[0].search_lines[0].weight == 4


def test_a_file_with_new_ratings_rates_what_the_mission_has():
    area = polygon((0, 0, 100, 100))
    first, _ = from_shapes((area, {"weight": 2}), role="area")
    again, said = from_shapes((area, {"weight": 5}), scenario=first, role="area")
    assert [area.weight for area in again.areas] == [5]
    assert "takes its new weight" in said
    assert from_shapes((area, {}), scenario=again, role="area")[0] == again
    points, _ = from_table("weight", "7", "2", scenario=from_table("weight", "1", "2")[0])
    assert [place.weight for place in points.destinations] == [7, 2]
