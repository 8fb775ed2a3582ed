import json
from functools import cache

import numpy as np
import pytest

import drpe
from tests.scenarios import box, meadow

ODD = [
    1.5,
    -1,
    "text",
    b"bytes",
    "a\0b",
    "x" * 5000,
    [None],
    [[1], [2, 3]],
    {"a": 1},
    object(),
    float("nan"),
    np.eye(2),
]
QUICK = {"method": "pract"}


@cache
def plan():
    return drpe.solve(meadow(), "rts")


CALLS = {
    drpe.load: (
        lambda: {"path": "occhito"},
        "path destinations rls trails area no_fly terrain search_lines terrain_unit",
    ),
    drpe.load_drone: (dict, "preset_or_path"),
    drpe.load_plan: (dict, "path"),
    drpe.solve: (
        lambda: QUICK | {"scenario": meadow()},
        "scenario method p time_limit seed order iterations proven_order on_plan on_progress cancel history",
    ),
    drpe.replan: (
        lambda: QUICK | {"plan": plan(), "flown": 1},
        "plan flown now rover_at still_open scenario broke_off_at method speed",
    ),
    drpe.Scenario: (dict, "name destinations areas no_fly terrain start drone wind colour"),
}
SOUND = {
    ("time_limit", 1.5),
    ("now", 1.5),
    ("name", "text"),
    ("name", b"bytes"),
    ("name", "a\0b"),
    ("name", "x" * 5000),
}


@pytest.mark.parametrize(
    ("function", "name"),
    [(function, name) for function, (_, names) in CALLS.items() for name in names.split()],
    ids=lambda value: getattr(value, "__name__", value),
)
def test_a_wrong_argument_is_refused_in_plain_words(function, name):
    for value in ODD:
        if not (isinstance(value, float | str | bytes) and (name, value) in SOUND):
            with pytest.raises(drpe.InputError):
                function(**CALLS[function][0]() | {name: value})


def test_every_role_takes_several_files(tmp_path):
    for name, west in ("a", 0), ("b", 500):
        polygon = {"type": "Polygon", "coordinates": box(west, 0, west + 100, 100).rings}
        (tmp_path / f"{name}.geojson").write_text(json.dumps(polygon))
    scenario = drpe.load(area=tmp_path / "a.geojson", no_fly=[tmp_path / "a.geojson", str(tmp_path / "b.geojson")])
    assert (len(scenario.areas), len(scenario.no_fly)) == (1, 2)


def test_an_instance_past_the_size_limit_is_told_so(tmp_path):
    instance = {"format": "drpe-instance", "destinations": [[0, 0]] * 5001, "rls": [[0, 0]], "start": 0, "target": 0}
    (tmp_path / "big.json").write_text(
        json.dumps(instance | {"drone": {"speed": 1, "max_flight_time": 9}, "rover": {"speed": 1}})
    )
    with pytest.raises(drpe.InputError, match="it has 5,001 destinations, and the limit is 5,000"):
        drpe.load(tmp_path / "big.json")


def test_members_go_by_name_and_half_a_character_is_replaced():
    with pytest.raises(drpe.InputError, match="by name"):
        meadow().changed({"name": "x"})
    assert meadow(name="a\ud800b").name == "a\ufffdb"
