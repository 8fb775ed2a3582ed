"""A smooth function of the plane, such as a projection, over millions of grid points at the price of a few hundred."""

from collections.abc import Callable

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from drpe.model.problem import Floats

_DEGREE = 11
_CHECKS = 23  # along a side


def over_grid(function: Callable[[Floats], Floats], x: Floats, y: Floats, tolerance: float) -> Floats:
    """The function, from rows of x and y to [component, point], at every point of the grid, row by row.

    It is interpolated where that proves to be within the tolerance, and otherwise evaluated throughout.
    """

    def exactly(east: Floats, north: Floats) -> Floats:
        return function(np.stack(np.meshgrid(east, north), axis=2).reshape(-1, 2))

    nodes = chebpts1(_DEGREE + 1)
    known = exactly(*(axis[0] + (nodes + 1) / 2 * np.ptp(axis) for axis in (x, y))).reshape(-1, len(nodes), len(nodes))
    if np.isfinite(known).all():
        to_series = np.linalg.inv(chebvander(nodes, _DEGREE))
        across, up = (chebvander(np.linspace(-1, 1, len(axis)), _DEGREE) @ to_series for axis in (x, y))
        values = np.einsum("cik,jk->cij", up @ known, across, optimize=True)
        columns, rows = (np.linspace(0, len(axis) - 1, _CHECKS).astype(int) for axis in (x, y))
        error = values[:, rows][:, :, columns].reshape(len(known), -1) - exactly(x[columns], y[rows])
        if np.abs(error).max() <= tolerance:
            return values.reshape(len(known), -1)
    return exactly(x, y)
