import numpy as np
import pytest

from drpe.geo.projection import LocalFrame
from drpe.geo.smooth import over_grid

X, Y = np.arange(-9000.0, 9000, 60), np.arange(-3000.0, 12000, 70)


@pytest.mark.parametrize(("centre", "interpolated"), [((11, 47), True), ((179.99, -16), False), ((0, 89.99), False)])
def test_a_projection_is_interpolated_only_where_it_is_smooth(centre, interpolated):
    frame, asked = LocalFrame(*centre), []

    def lonlat(points):
        asked.append(len(points))
        return frame.to_lonlat(points).T

    found = over_grid(lonlat, X, Y, 1e-11)
    assert (sum(asked) < 1000) == interpolated
    assert np.abs(found - lonlat(np.array([(x, y) for y in Y for x in X]))).max() < 1e-11
