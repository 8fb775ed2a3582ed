"""The coordinate system that a table names itself, in its title, its headers or a column."""

import re

from drpe.readers.containers.text import words
from drpe.readers.coordinates.crs import find_crs
from drpe.readers.coordinates.datums import BRITISH
from drpe.readers.tables.columns import Columns, Row

_COLUMNS = (["crs"], ["epsg"], ["epsg", "code"], ["srid"], ["srs"], ["coordinate", "system"], ["projection"])
_NAMED = {
    "EPSG:27700": r"OS|BNG|OSGB ?(?:19)?(?:36)?|(?i:British National Grid)",
    "EPSG:2157": r"ITM",
    "EPSG:29903": r"(?i:Irish Grid)",
    "EPSG:2056": r"LV95",
    "EPSG:21781": r"LV03",
}
_OTHER_DATUM = re.compile(r"NAD ?(19)?27|ED ?(19)?50", re.IGNORECASE)


class Systems:
    def __init__(self, columns: Columns, answer: str | None) -> None:
        self._is_answered = bool(answer)  # what the user names outranks what the table seems to say
        self._column = next((at for at, header in enumerate(columns.headers) if words(header) in _COLUMNS), None)
        headers = [columns.headers[at] for field, at in columns.index.items() if field in ("x", "y", "position")]
        self._stated = _system_in(" ".join([*headers, *(cell for row in columns.title for cell in row.cells)]))

    def of(self, row: Row, position: str, datum: str | None) -> str | None:
        """Only a projected one: degrees need no name, and a table may hold them beside its grid."""
        if self._is_answered:
            return None
        embedded = re.match(r"SRID=(\d+);", position, re.IGNORECASE)
        cell = "" if self._column is None else row.cell(self._column)
        named = (embedded and embedded[1]) or (cell and (_system_in(cell) or cell)) or self._stated
        named = named or ("EPSG:27700" if datum == BRITISH else None)
        return named if named and (crs := find_crs(named)) and crs.is_projected else None


def _system_in(text: str) -> str | None:
    text = text[:2000].replace("_", " ")
    if code := re.search(r"EPSG\W{0,2}(\d{4,5})", text, re.IGNORECASE):
        return f"EPSG:{code[1]}"
    zone = re.search(r"UTM\W*(?:zone\W*)?(\d\d?) ?(north|south|N)\b", text, re.IGNORECASE)  # S could be a band
    if zone:
        return None if _OTHER_DATUM.search(text) else f"UTM {zone[1]} {zone[2]}"
    return next((code for code, names in _NAMED.items() if re.search(rf"\b(?:{names})\b", text)), None)
