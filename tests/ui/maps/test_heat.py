import numpy as np
from pytest import approx

from drpe.ui.maps.heat import SHADES, heat, shades_of
from tests.likely import rated, rings
from tests.scenarios import by_lines, lonlat, meadow


def shade_at(picture, point):
    (west, north), (east, south) = picture["parts"]
    (lon, lat), shape = lonlat(point)[0], (picture["rows"], picture["columns"])
    shades = np.repeat(picture["runs"][::2], picture["runs"][1::2]).reshape(shape)
    return shades[int((north - lat) / (north - south) * shape[0]), int((lon - west) / (east - west) * shape[1])]


def test_ground_that_is_all_alike_has_none():
    assert heat(by_lines(goal="find")) == heat(meadow()) == []


def test_it_shows_the_chance_by_the_hectare():
    (picture,) = heat(by_lines(areas=[rated(10, -400, 350, -300, 450), rated(40, 0, 50, 400, 450)]))
    assert [shade_at(picture, at) for at in ((-350, 400), (200, 200), (-350, 100))] == [SHADES, 1, 0]
    assert "4.0 times" in picture["note"]


def test_a_rated_destination_shows():
    first, *others = meadow().destinations
    (picture,) = heat(meadow(destinations=[first.changed(weight=20), *others]))
    assert [shade_at(picture, at) for at in ((-1000, -550), (-1000, 600), (0, 0))] == [SHADES, 1, 0]


def test_rings_are_drawn_and_named():
    titles = [each["title"] for each in heat(by_lines(likelihood=rings((100, 0.25), (2500, 0.95))))]
    assert titles == ["Last known position", "25% within 100 m", "95% within 2.5 km", ""]


def test_each_shade_is_as_many_times_likelier_as_the_last():
    shades, ratio = shades_of(np.array([0.0, 1, 2, 4, 8, 16, 32]).repeat([1, 32, 16, 8, 4, 2, 1]))
    assert (np.unique(shades).tolist(), ratio) == (list(range(SHADES + 1)), approx(32))
