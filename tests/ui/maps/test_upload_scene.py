import json

import numpy as np
import pytest

from drpe.model.scenario import Scenario
from drpe.ui.maps import upload_scene as module
from drpe.ui.maps.upload_scene import upload_scene
from drpe.ui.state.uploads import Upload
from tests.scenarios import CENTRE, box, lonlat, meadow


def upload(*features):
    features = [
        {"type": "Feature", "properties": {"name": name}, "geometry": {"type": shape, "coordinates": coordinates}}
        for name, shape, coordinates in features
    ]
    return Upload("ours.geojson", json.dumps({"type": "FeatureCollection", "features": features}).encode())


def mixed():
    return upload(
        ("Wood", "Polygon", box(0, 0, 300, 300).rings),
        ("Lane", "LineString", lonlat((0, 0), (300, 0), (300, 300))),
        ("Hut", "Point", lonlat((50, 50))[0]),
    )


def uploaded(file, mission=None):
    return {each["title"]: each for each in upload_scene([file], mission or Scenario()) if not each.get("faded")}


def test_each_feature_is_drawn_in_the_role_that_it_has_now():
    file = mixed()
    names = "Wood", "Lane", "Hut"
    assert [uploaded(file)[name]["kind"] for name in names] == ["area", "trail", "destination"]
    file.roles.update({0: None, 1: "no-fly", 2: "rl"})
    shown = uploaded(file)
    assert [shown[name]["kind"] for name in names] == ["unused", "no-fly", "rl"]
    assert shown["Lane"]["parts"][0][:2] == shown["Lane"]["parts"][0][-2:], "closed, as the mission would have it"
    assert shown["Hut"]["detail"] == "Taken as meeting point"


def test_a_point_with_a_radius_is_a_circle_once_it_is_a_zone():
    file = Upload("masts.csv", b"name,lat,lon,radius\nMast,47.0,11.0,150\n")
    file.roles[0] = "no-fly"
    ring = np.reshape(uploaded(file)["Mast"]["parts"][0], (-1, 2))
    assert len(ring) > 8 and np.hypot(*CENTRE.to_metres(ring).T) == pytest.approx(150, abs=3)


def test_swapped_axes_show_in_where_the_file_is_said_to_lie():
    file = mixed()
    assert uploaded(file, meadow())["ours.geojson"]["text"] == "ours.geojson · 47.00° N, 11.00° E"
    file.answer(swap_axes=True)
    shown = uploaded(file, meadow())
    assert shown["ours.geojson"]["text"] == "ours.geojson · 11.00° N, 47.00° E"
    assert shown["Meadow"]["text"] == "Meadow · 47.00° N, 11.00° E"


def test_the_missions_own_features_are_pale():
    pale = {each["title"] for each in upload_scene([mixed()], meadow()) if each.get("faded")}
    assert {"Meadow track", "D1", "RL1"} <= pale and "Wood" not in pale


def test_of_a_large_file_what_matters_most_is_drawn_and_the_map_says_so(monkeypatch):
    monkeypatch.setattr(module, "MOST_FEATURES", 2)
    lines = [(f"{km} km", "LineString", lonlat((1000 * km, 0), (1000 * km, 100 * km))) for km in (9, 3, 7, 5)]
    file = upload(*lines)
    assert list(uploaded(file)) == ["9 km", "7 km", "ours.geojson"]
    beside = uploaded(file, meadow())
    assert list(beside) == ["Meadow", "3 km", "5 km", "ours.geojson"]
    assert beside["5 km"]["note"] == "ours.geojson: of its 4 features, the 2 nearest to the mission are drawn."
