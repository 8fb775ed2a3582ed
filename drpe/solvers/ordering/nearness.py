"""The least few of each row of a matrix, found without holding a second one of its size."""

from collections.abc import Callable

import numpy as np

from drpe.model.blocks import blocks
from drpe.model.problem import Ints


def nearest(length: np.ndarray, count: int) -> Ints:
    """For each row of a square matrix, the other columns that are least, in order."""
    return nearest_by_rows(lambda rows: length[rows].copy(), length.shape, count, others_only=True)


def nearest_by_rows(
    rows_of: Callable[[slice], np.ndarray], shape: tuple[int, ...], count: int, *, others_only: bool = False
) -> Ints:
    """`rows_of` gives a fresh array each time. `others_only` leaves out the diagonal."""
    count = min(count, shape[1] - others_only)
    found = np.empty((shape[0], count), np.int64)
    for rows in blocks(*shape):
        apart = rows_of(rows)
        if others_only:
            np.fill_diagonal(apart[:, rows], np.inf)
        some = np.argpartition(apart, min(count, shape[1] - 1), axis=1)[:, :count]
        found[rows] = np.take_along_axis(some, np.take_along_axis(apart, some, 1).argsort(axis=1, kind="stable"), 1)
    return found
