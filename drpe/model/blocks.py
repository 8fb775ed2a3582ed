"""Large matrices are worked through a few rows at a time, so that no second one is ever held."""

import mmap
import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from numpy.typing import DTypeLike

_CELLS = 250_000
_LARGE = 16_000_000  # bytes


def blocks(rows: int, columns: int) -> Iterator[slice]:
    step = max(1, _CELLS // max(1, columns))
    return (slice(first, min(rows, first + step)) for first in range(0, rows, step))


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def on_all_cores(fill: Callable[[int, int], None], rows: int, columns: int) -> None:
    """Calls a kernel with the first row and the end of each block."""
    fill(0, 0)  # compiles it in this thread, where that is timed and Ctrl-C reaches it
    with ThreadPoolExecutor(usable_cores()) as pool:
        list(pool.map(lambda block: fill(block.start, block.stop), blocks(rows, columns)))


def empty_matrix(rows: int, columns: int, dtype: DTypeLike = float) -> np.ndarray:
    """A large one is mapped here: numpy would ask for huge pages, which can take ten seconds a gigabyte to get."""
    size = rows * columns * np.dtype(dtype).itemsize
    if size < _LARGE:
        return np.empty((rows, columns), dtype)
    return np.frombuffer(mmap.mmap(-1, size, access=mmap.ACCESS_COPY), dtype).reshape(rows, columns)


def copied(matrix: np.ndarray) -> np.ndarray:
    """Row by row in memory. In tiles, so that a transposed one is read from the cache."""
    copy = empty_matrix(matrix.shape[0], matrix.shape[1], matrix.dtype)
    for columns in blocks(matrix.shape[1], matrix.shape[0]):
        copy[:, columns] = matrix[:, columns]
    return copy
