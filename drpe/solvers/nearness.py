"""The least few of each row of a matrix, found without holding a second one of its size."""

from collections.abc import Callable

import numpy as np

from drpe.compiled import kernel
from drpe.model.blocks import blocks
from drpe.model.problem import Floats, Ints


def nearest(length: np.ndarray, count: int) -> Ints:
    """For each row of a square matrix, the other columns that are least, in order."""
    return nearest_by_rows(length.__getitem__, length.shape, count, others_only=True)


def nearest_by_rows(
    rows_of: Callable[[slice], np.ndarray], shape: tuple[int, ...], count: int, *, others_only: bool = False
) -> Ints:
    """`others_only` leaves out the diagonal."""
    found = np.empty((shape[0], min(count, shape[1] - others_only)), np.int64)
    for rows in blocks(*shape) if found.size else ():
        _rank(np.require(rows_of(rows), float, ["C", "W"]), rows.start if others_only else -shape[0], found[rows])
    return found


@kernel
def _rank(apart: Floats, diagonal: int, found: Ints) -> None:
    """By insertion, which few columns get as far as."""
    for row in range(len(found)):
        values, least, size, worst = apart[row], found[row], 0, np.inf
        for column in range(len(values)):
            if (values[column] < worst or size < len(least)) and column != diagonal + row:
                k, size = min(size, len(least) - 1), min(size + 1, len(least))
                while k and values[least[k - 1]] > values[column]:
                    least[k], k = least[k - 1], k - 1
                least[k] = column
                worst = values[least[size - 1]]
