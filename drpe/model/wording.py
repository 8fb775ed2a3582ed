"""Figures and names as a planner reads them."""

import re
from collections.abc import Sequence
from itertools import chain, count


def duration(seconds: float) -> str:
    """In its two largest units, as 3 h 48 min or 10 min 28 s."""
    minutes, rest = divmod(round(seconds), 60)
    if minutes >= 60:
        hours, minutes = divmod(round(seconds / 60), 60)
        return f"{hours} h {minutes} min" if minutes else f"{hours} h"
    if not minutes:
        return f"{rest} s"
    return f"{minutes} min {rest} s" if rest else f"{minutes} min"


def elapsed(seconds: float) -> str:
    """A moment since the mission began, as 1 h 05. With a colon it would pass for minutes, or for a time of day."""
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours} h {minutes:02}"


def read_elapsed(text: str) -> float | None:
    """Seconds, from 1 h 05, 1:05, 2 h or 45 min; None if the text is none of those."""
    if match := re.fullmatch(r"(\d{1,3})(?:[:.]([0-5]\d)| ?h ?(?:([0-5]?\d) ?(?:min)?)?)", text.strip().lower()):
        return 3600.0 * int(match[1]) + 60 * int(match[2] or match[3] or 0)
    match = re.fullmatch(r"(\d{1,4}) ?min", text.strip().lower())
    return 60.0 * int(match[1]) if match else None


def length(metres: float) -> str:
    return f"{metres:,.0f} m" if metres < 2000 else f"{metres / 1000:,.1f} km"


def surface(square_metres: float) -> str:
    if square_metres < 10_000:
        return f"{square_metres:,.0f} m²"
    return f"{square_metres / 1e4:,.1f} ha" if square_metres < 1e6 else f"{square_metres / 1e6:,.2f} km²"


def counted(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def told_apart(names: Sequence[str], prefix: str) -> tuple[str, ...]:
    """A blank name becomes the prefix and its number in the list; a repeated one is counted, as Gate (2)."""
    taken, seen, distinct = set(names), set(), []
    for number, name in enumerate(names, 1):
        label = name
        if name in seen or not name.strip():
            stem = name if name.strip() else f"{prefix}{number}"
            label = next(new for new in chain([stem], (f"{stem} ({k})" for k in count(2))) if new not in taken)
        seen.add(name)
        taken.add(label)
        distinct.append(label)
    return tuple(distinct)
