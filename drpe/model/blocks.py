"""Large matrices are worked through a few rows at a time, so that no second one is ever held."""

from collections.abc import Iterator

_CELLS = 500_000


def blocks(rows: int, columns: int) -> Iterator[slice]:
    step = max(1, _CELLS // max(1, columns))
    return (slice(first, min(rows, first + step)) for first in range(0, rows, step))
