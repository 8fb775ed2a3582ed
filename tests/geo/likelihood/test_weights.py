import json

import numpy as np
import pytest
import shapely
from pytest import approx

from drpe.errors import InputError
from drpe.geo.layout import lay_out
from drpe.geo.likelihood.patch import Patch
from drpe.geo.likelihood.remarks import remarks
from drpe.geo.likelihood.weights import weigh
from drpe.geo.projection import LocalFrame
from drpe.geo.search.footprints import track
from drpe.model.features import Place, SearchLine
from drpe.model.files.scenario_file import scenario_from_dict, scenario_to_dict
from drpe.model.likelihood import Likelihood, ProbabilityRaster
from tests.likely import raster, rated, rings
from tests.scenarios import CENTRE, box, by_lines, lonlat, meadow, places, ragged, trail

PATTERNS = pytest.mark.parametrize("pattern", ["lines", "points"])


def weighed(scenario):
    return weigh(lay_out(scenario))


def west_of(x, scenario):
    return weighed(scenario).weights[CENTRE.locate(lay_out(scenario).scenario.destinations)[:, 0] < x].sum()


def test_a_destination_weighs_one_unless_it_is_rated():
    first, second, *others = meadow().destinations
    weights, elsewhere = weighed(meadow(destinations=[first.changed(weight=7), second.changed(weight=0), *others]))
    assert (weights.tolist(), elsewhere) == ([7, 0, *[1] * 10], 0)
    assert weighed(meadow(elsewhere=3)).elsewhere == 3


def test_unrated_stretches_count_by_their_length():
    layout = lay_out(by_lines(areas=[box(-400, 50, 400, 250), box(600, 50, 670, 130)]))
    metres = np.array([track(place, CENTRE).length for place in layout.scenario.destinations])
    assert np.ptp(metres) > 50
    assert weigh(layout).weights == approx(metres / 40, rel=1e-4)


@PATTERNS
@pytest.mark.parametrize("spacing", [25, 60])
def test_an_area_keeps_its_weight_however_finely_it_is_searched(pattern, spacing):
    areas = [rated(70, -400, 50, -250, 200), rated(30, 0, 50, 500, 450)]
    scenario = by_lines(areas=areas, pattern=pattern, spacing=spacing)
    weights, elsewhere = weighed(scenario)
    assert west_of(-100, scenario) == approx(70, rel=1e-3)
    assert weights.sum() + elsewhere == approx(100)


@PATTERNS
def test_cutting_an_area_in_two_changes_nothing(pattern):
    whole = lay_out(by_lines(areas=[rated(8, -400, 50, 400, 450)], pattern=pattern)).scenario
    halves = whole.changed(areas=[rated(2, -400, 50, -200, 450), rated(6, -200, 50, 400, 450)])
    assert weighed(halves).weights == approx(weighed(whole).weights, rel=0.02, abs=1e-3)


def test_cutting_a_stretch_in_two_shares_its_weight_out():
    def stretches(*xs):
        return [Place.along(lonlat((a, 250), (b, 250)), name=f"S{a}", generated=True) for a, b in xs]

    scenario = by_lines(likelihood=rings((100, 0.5), (600, 1)))
    (whole,), rest = weighed(scenario.changed(destinations=stretches((-300, 300))))
    parts, same_rest = weighed(scenario.changed(destinations=stretches((-300, 0), (0, 170), (170, 300))))
    assert (parts.sum(), parts[0], same_rest) == approx((whole, whole / 2, rest), rel=5e-3)


@PATTERNS
def test_each_cell_goes_to_the_nearest_destination_that_sees_it(pattern):
    def chance(x, y):
        return 1 + np.sin(x / 150) * np.cos(y / 90)

    known = Likelihood(raster=raster(chance, 500))
    layout = lay_out(by_lines(areas=[box(-200, 50, 200, 300)], pattern=pattern, spacing=80, likelihood=known))
    sight, tracks = layout.scenario.sight, [track(place, CENTRE) for place in layout.scenario.destinations]
    x, y = np.mgrid[-297.5:300:5, -47.5:400:5].reshape(2, -1)
    mass = chance(x // 20 * 20 + 10, y // 20 * 20 + 10) / 16 * 100 / known.raster.cells.sum()
    distance = shapely.distance(np.array(tracks)[:, None], shapely.points(x, y))
    seen = distance.min(axis=0) <= (sight.half_swath if pattern == "lines" else sight.radius)
    expected = np.bincount(distance.argmin(axis=0)[seen], mass[seen])
    weights, elsewhere = weigh(layout)
    assert weights == approx(expected, abs=0.06 * expected.mean())
    assert elsewhere == approx(100 - expected.sum(), rel=5e-3)


@pytest.mark.parametrize("lon", [11, 180])
@pytest.mark.parametrize("cells", [2, 200])
def test_a_raster_in_degrees_lies_where_it_says_however_coarse(lon, cells):
    """All of it is in its north-western quarter, and the area is a quarter of that."""
    frame, values = LocalFrame(lon, 47), np.zeros((cells, cells))
    values[: cells // 2, : cells // 2] = 1
    step = 0.02 / cells
    grid = ProbabilityRaster.of(values, name="r", crs="EPSG:4326", transform=(step, 0, lon - 0.01, 0, -step, 47.01))
    (west, north), half = frame.to_metres([(lon - 0.01, 47.01)])[0], 0.5
    area = box(west * half, -300, 300, north * half, frame=frame)
    ends = {"trails": [trail((-900, 0), (900, 0), frame=frame)], "start": None}
    weights, elsewhere = weighed(by_lines(areas=[area], spacing=10, likelihood=Likelihood(raster=grid), **ends))
    assert (weights.sum(), elsewhere) == approx((25, 75), abs=1)


def test_rings_hold_their_shares_and_the_rest_lies_out_to_twice_the_last():
    scenario = by_lines(areas=[box(-500, -250, 500, 750)], pattern="points", spacing=25)
    scenario = scenario.changed(likelihood=rings((100, 0.25), (200, 0.8)))
    layout = lay_out(scenario)
    distance = np.hypot(*(CENTRE.locate(layout.scenario.destinations) - (0, 250)).T)
    within = [weigh(layout).weights[distance < radius].sum() for radius in (100, 200, 420)]
    assert within == approx([25, 80, 100], abs=1.5)


def test_a_huge_ring_gives_a_small_search_its_share_and_no_more():
    weights, elsewhere = weighed(by_lines(likelihood=rings((20_000, 1))))
    assert weights.sum() == approx(100 * 800 * 400 / (np.pi * 20_000**2), rel=0.05)
    assert weights.sum() + elsewhere == approx(100)


def test_sources_are_averaged():
    areas = [rated(9, -400, 50, -200, 250), rated(1, 200, 50, 400, 250)]
    east = raster(lambda x, y: (x > 200) & (x < 400) & (y > 60) & (y < 240))
    scenario = by_lines(areas=areas, likelihood=rings((50, 1), at=(300, 150), raster=east))
    assert west_of(0, scenario) / weighed(scenario).weights.sum() == approx(0.9 / 3, rel=1e-3)
    assert "average of the ratings, the raster and the rings" in " ".join(remarks(lay_out(scenario)))


def test_a_search_line_and_an_unrated_area_share_one_scale():
    stream = SearchLine(name="Stream", points=lonlat((-1200, 100), (-900, 300), (-700, 250)), weight=3)
    scenario = by_lines(search_lines=[stream])
    assert (west_of(-600, scenario), weighed(scenario).weights.sum()) == approx((3, 4), rel=1e-3)
    assert "1 place with no rating counts 1: Box." in remarks(lay_out(scenario))


def test_ground_in_a_zone_is_elsewhere():
    scenario = by_lines(areas=[rated(100, -400, 50, 400, 450)], no_fly=[box(0, 30, 600, 600)])
    assert 50 < weighed(scenario).elsewhere < 55


def test_searched_ground_is_discounted_once_for_each_look():
    known = Likelihood(detection=0.6, searched_again=[box(-500, 0, -200, 500)])
    scenario = lay_out(by_lines(areas=[rated(100, -400, 50, 400, 450)])).scenario
    weights, _ = weighed(scenario.changed(searched=[box(-500, 0, 0, 500)], likelihood=known))
    assert weights.sum() == approx(50 + 25 * 0.4 + 25 * 0.4**2, rel=3e-3)


def test_weights_of_zero_are_refused_only_where_they_would_decide():
    nowhere = meadow(destinations=[place.changed(weight=0) for place in places("D", (0, 300), (200, 300))])
    assert weighed(nowhere).weights.tolist() == [1, 1]
    for aim in {"goal": "find"}, {"batteries": 1}, {"deadline": 900}:
        with pytest.raises(InputError, match="Every destination has a weight of 0"):
            weighed(nowhere.changed(**aim))


@pytest.mark.parametrize("seed", range(4))
def test_samples_lie_evenly_within_their_shape(seed):
    shape, window = ragged(seed), shapely.box(-2000, -2000, 150, 2000)
    points, weights = Patch(shape, 5).samples(window, 10)
    assert shapely.intersects_xy(shape & window, *points.T).all()
    assert weights.sum() == approx(5 * (shape & window).area / shape.area)
    assert len(points) * 100 == approx((shape & window).area, rel=0.01)


def test_a_saved_scenario_keeps_all_that_is_known():
    known = rings((100, 0.5), raster=raster(lambda x, y: abs(x)), detection=0.7, visited=lonlat((0, 0)))
    scenario = by_lines(likelihood=known, starts_at="2026-06-01T08:30:00+05:45", charging_time=3000)
    reopened = scenario_from_dict(json.loads(json.dumps(scenario_to_dict(scenario))), "saved")
    assert (reopened, reopened.fingerprint) == (scenario, scenario.fingerprint)
    with pytest.raises(InputError, match=r"invented\.tif is damaged"):
        weighed(scenario.changed(likelihood=known.changed(raster=known.raster.changed(packed="AAAA"))))
