"""CSV and its kin, as rows of cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from drpe.errors import InputError
from drpe.readers.tables.columns import Row, has_known_header
from drpe.readers.tables.rows import gather_rows

_DELIMITERS = "\t;|, "  # where two fit equally, the comma is the decimal mark
_SAMPLE_ROWS, _SAMPLE_CHARACTERS = 60, 200_000
_LONGEST_CELL = 20_000_000  # WKT can put a whole trail into one


def read_rows(source: str, text: str) -> list[Row]:
    csv.field_size_limit(max(csv.field_size_limit(), _LONGEST_CELL))
    text = re.sub(r"\r+\n?", lambda ends: "\n" if ends[0].endswith("\n") else "\n" * len(ends[0]), text)
    if declared := re.match(r'"?sep=(.)"?.*\n', text, re.IGNORECASE):  # Excel's own way to name the delimiter
        delimiter, text = declared[1], text[declared.end() - 1 :]
    else:
        delimiter = max(_DELIMITERS, key=lambda each: _fitness(text[:_SAMPLE_CHARACTERS], each))
    try:
        return gather_rows(source, _refusing_swallowed_rows(source, _split(text, delimiter), delimiter))
    except (csv.Error, ValueError) as error:
        raise InputError(f"{source} is not a readable table ({error}). Save it again as CSV.") from None


def _split(text: str, delimiter: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)


def _fitness(sample: str, delimiter: str) -> tuple[bool, int, bool]:
    """Whether the delimiter reveals a known header, and how many rows it cuts into the same number of cells."""
    rows = [Row(0, tuple(cells)) for cells in islice(filter(any, _split(sample, delimiter)), _SAMPLE_ROWS)]
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    has_header = has_known_header([row for row in rows if len(row.cells) in widths])
    regular = max(widths.values(), default=0)
    if delimiter == " " and not (has_header and regular == len(rows)):
        return False, -1, False
    return has_header, regular, delimiter != " "


def _refusing_swallowed_rows(source: str, rows: Iterator[list[str]], delimiter: str) -> Iterator[list[str]]:
    """A quotation mark that is never closed turns the rows after it into one cell."""
    for number, cells in enumerate(rows, 1):
        for line in (line for cell in cells for line in cell.split("\n")[1:]):
            if (
                sum(bool(re.search(r"\d[.,]\d{3}|\d{5}|°", part)) for part in line.split(delimiter)) > 1
                and "(" not in line
            ):
                raise InputError(
                    f"{source}, row {number}: a quotation mark is not closed, so the next rows run into this one. "
                    "Close or remove it."
                )
        yield cells
