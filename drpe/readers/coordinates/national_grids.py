"""British and Irish grid references, such as NY 2150 0720 and J 358 277."""

import re

from drpe.readers.coordinates.datums import to_wgs84
from drpe.readers.coordinates.notation import NotationError
from drpe.readers.feature import Position

_LETTERS = "ABCDEFGHJKLMNOPQRSTUVWXYZ"  # five rows of five, from the north-west
_REFERENCE = re.compile(
    r"(?P<square>[HNOST][A-HJ-Z]|I?[A-DF-HJL-OQ-TV-Y])[ ,]*(?P<east>\d{2,10})(?:[ ,]+(?P<north>\d{2,5}))?"
)
_SQUARE = 100_000  # metres


def parse_national_grid(text: str) -> Position | None:
    """The south-west corner of the square that it names; None if the text, in upper case, has not that form."""
    if not (match := _REFERENCE.fullmatch(text)) or len(digits := match["east"] + (match["north"] or "")) < 4:
        return None
    if len(digits) % 2 or len(digits) > 10 or (match["north"] and len(match["north"]) != len(match["east"])):
        raise NotationError("needs an easting and a northing of equal length, 2 to 5 digits each. Correct it")
    half, square = len(digits) // 2, match["square"].removeprefix("I")
    column, row = _place(square[-1])
    if len(square) == 2:
        major_column, major_row = _place(square[0])
        column, row = column + 5 * (major_column - 2), row + 5 * (major_row - 1)  # counted from the square S
        if column > 6 or row > 12:
            raise NotationError("is in no square of the British grid. Check its letters")
    east, north = (int(part) * 10 ** (5 - half) for part in (digits[:half], digits[half:]))
    return to_wgs84(
        (column * _SQUARE + east, row * _SQUARE + north), "EPSG:27700" if len(square) == 2 else "EPSG:29903"
    )


def _place(letter: str) -> tuple[int, int]:
    row, column = divmod(_LETTERS.index(letter), 5)
    return column, 4 - row
