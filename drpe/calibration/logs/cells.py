"""The numbers and moments in a log's cells, as programs and spreadsheets write them."""

import math
import re
from datetime import UTC, datetime

from drpe.readers.containers.text import tidy

_BLANK = {"", "-", "na", "n/a", "#n/a", "null", "none"}
_TRUTHS = {"true": 1.0, "false": 0.0}
_CLOCK = re.compile(r"(?:(\d+):)?(\d+):(\d\d(?:[.,]\d+)?)")


def number(cell: str, decimal_comma: bool) -> float:
    """NaN for a blank. Raises a ValueError for anything else that is no number."""
    text = tidy(cell).lower().replace("−", "-").lstrip("'").rstrip("%°")
    if text in _BLANK:
        return math.nan
    if text in _TRUTHS:
        return _TRUTHS[text]
    thousands, point = (r"[. '’]", ",") if decimal_comma else (r"[, '’]", ".")
    if re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}({thousands}\d{{3}})+([{point}]\d*)?", text):
        text = re.sub(thousands, "", text)
    return float(text.replace(",", "."))


def with_decimal_comma(cell: str) -> float:
    """Quick, and refuses whatever `number` has to think about."""
    return float(cell.replace(".", "?").replace(",", "."))


def moment(cell: str) -> float:
    """Seconds, from 14:05:09.5, 5:09.5 or an ISO date and time."""
    text = tidy(cell)
    if clock := _CLOCK.fullmatch(text):
        return 3600 * int(clock[1] or 0) + 60 * int(clock[2]) + float(clock[3].replace(",", "."))
    parsed = datetime.fromisoformat(text.removesuffix(" UTC").replace("/", "-"))
    return parsed.replace(tzinfo=parsed.tzinfo or UTC).timestamp()
