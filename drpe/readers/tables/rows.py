"""A table's cells as tidy text, within the limits."""

import re
from collections.abc import Iterable, Sequence

from drpe.errors import InputError
from drpe.readers import limits
from drpe.readers.containers.text import tidy
from drpe.readers.tables.columns import Row


def gather_rows(source: str, rows: Iterable[Sequence[object]]) -> list[Row]:
    """The rows that are not blank, numbered as a spreadsheet shows them."""
    gathered = []
    for number, values in enumerate(rows, 1):
        limits.check_count(source, number, limits.MAX_LINES_OF_TABLE, "lines")
        cells = [re.sub(r'^="(.*)"$', r"\1", tidy(value)) if value not in (None, "") else "" for value in values]
        if any(cells):
            if any(cells[limits.MAX_COLUMNS :]):
                raise InputError(f"{source} has more than {limits.MAX_COLUMNS:,} columns, the limit. Remove some.")
            width = max(at for at, cell in enumerate(cells) if cell) + 1
            gathered.append(Row(number, tuple(cells[:width])))
            limits.check_count(source, len(gathered), limits.MAX_POINTS, "rows")
    return gathered
