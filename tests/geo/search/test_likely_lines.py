"""Lines over ground of unlike weight."""

import numpy as np
import pytest
import shapely
from pytest import approx

from drpe.geo.layout import lay_out
from drpe.geo.search.footprints import track
from drpe.geo.search.refining import refined
from drpe.model.likelihood import Likelihood
from tests.likely import raster, rated
from tests.scenarios import CENTRE, box, by_lines

TRACK = np.array([(0.0, 0.0), (1000.0, 0.0)])


def tracks(scenario):
    return [track(place, CENTRE) for place in lay_out(scenario).scenario.destinations]


def test_a_line_is_cut_where_the_weight_changes_and_nowhere_else():
    def likely(points):
        return 1.0 + 5 * ((points[:, 0] > 230) & (points[:, 0] < 610))

    (cuts,) = refined([TRACK], [np.array([0.0, 1000.0])], likely, 40, 50)
    assert cuts == approx([0, 230, 610, 1000])


def test_no_more_pieces_are_cut_than_are_affordable():
    (cuts,) = refined([TRACK], [np.array([0.0, 500.0, 1000.0])], lambda points: points[:, 0] ** 2, 20, 7)
    assert len(cuts) == 8
    assert {0, 500, 1000} <= set(cuts)


def test_finer_stretches_are_the_same_lines_and_only_where_they_decide():
    areas = [box(-400, 50, 400, 450), rated(9, -133, 50, 57, 450)]
    plain = by_lines(areas=areas, line_direction=90)
    coarse, fine = tracks(plain), tracks(plain.changed(batteries=1))
    assert [line.length for line in coarse] == approx([line.length for line in tracks(by_lines(line_direction=90))])
    assert sum(line.length for line in fine) == approx(sum(line.length for line in coarse))
    ends = shapely.get_coordinates(fine)[:, 0]
    assert np.count_nonzero(abs(ends + 133) < 21) >= 20  # on each of ten lines, from both sides
    assert lay_out(plain.changed(batteries=1)).coverage.share == approx(1)


@pytest.mark.parametrize("degrees", [0, 40, 90])
def test_lines_run_along_a_likely_ridge(degrees):
    east, north = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    ridge = raster(lambda x, y: 0.02 + (abs(y * east - x * north) < 40))
    scenario = by_lines(areas=[box(-500, -500, 500, 500)], goal="find", likelihood=Likelihood(raster=ridge))
    (x0, y0), (x1, y1) = max(tracks(scenario), key=lambda line: line.length).coords
    assert abs((np.degrees(np.arctan2(y1 - y0, x1 - x0)) - degrees + 90) % 180 - 90) < 8
