"""The header of a log that is a table: which column holds what, and in which unit."""

import csv
import re
from typing import NamedTuple

from drpe.readers.containers.text import words

_NAMES = {  # without their units, the likeliest first
    "time": "time elapsedtime elapsed flighttime flytime timestamp t seconds datetime",
    "latitude": "latitude lat",
    "longitude": "longitude lon lng long",
    "height": "heightabovetakeoff height relativealtitude relativealt relalt altitude alt altitudeabovesealevel",
    "current": "current batterycurrent currentbattery curr amps currentcurrent",
    "percent": "batterypercent batterypercentage remainpowerpercent batteryremaining batterylevel battery percent soc",
    "airborne": "isflying",
}
_UNITS: dict[str, dict[str, float]] = {  # in seconds, metres and amperes
    "time": {"s sec secs second seconds utc": 1, "ms millisecond milliseconds": 1e-3, "us μs": 1e-6, "min minutes": 60},
    "height": {"m metre metres meter meters": 1, "ft feet foot": 0.3048, "cm": 0.01, "mm": 0.001},
    "current": {"a amp amps ampere amperes": 1, "ma milliamps": 1e-3},
    "percent": {"percent pct": 1},
}
_KNOWN_UNITS = {"currentcurrent": 1e-3, "seconds": 1.0, "amps": 1.0}  # the first is Litchi's
_FILLERS = {"gps", "osd", "deg", "degrees", "in", "agl", "msl", "amsl"}
_HEADER_LINES = 30


class Column(NamedTuple):
    at: int
    title: str
    unit: float | None  # None if the title does not say


class Header(NamedTuple):
    line: int  # counted from 1
    delimiter: str
    width: int
    columns: dict[str, Column]

    @property
    def lacking(self) -> list[str]:
        return [name for name in ("time", "latitude", "longitude", "height") if name not in self.columns]

    @property
    def app(self) -> str:
        """The program that wrote the table, where its titles give it away."""
        titles = {"".join(words(column.title)) for column in self.columns.values()}
        if titles & {"remainpowerpercent", "isflying"}:
            return "Litchi"
        return "Airdata" if "timemillisecond" in titles and any("abovetakeoff" in title for title in titles) else ""

    @property
    def is_of_a_log(self) -> bool:
        """A list of places may have a time and a height too, but no battery."""
        return not self.lacking and bool(self.app or self.columns.keys() & {"current", "percent"})


def find_header(start: str) -> Header | None:
    """The line near the top that names the most columns of a log."""
    headers = [
        Header(number, delimiter, len(titles), _columns(titles))
        for number, line in enumerate(re.split(r"\r*\n|\r", start)[:_HEADER_LINES], 1)
        if re.search("lat|time", line, re.IGNORECASE)
        for delimiter in ",;\t|"
        if delimiter in line
        for titles in csv.reader([line.replace("\0", "")], delimiter=delimiter, skipinitialspace=True)
    ]
    return max((each for each in headers if len(each.columns) > 1), key=lambda each: len(each.columns), default=None)


def _columns(titles: list[str]) -> dict[str, Column]:
    found = []
    for at, title in enumerate(titles):
        parts = [word for word in words(title.replace("mA", "ma")) if word not in _FILLERS]
        for quantity, names in _NAMES.items():
            units = {word: size for spelt, size in _UNITS.get(quantity, {}).items() for word in spelt.split()}
            name, unit = "".join(parts), _KNOWN_UNITS.get("".join(parts))
            if name not in names.split() and parts and parts[-1] in units:
                name, unit = "".join(parts[:-1]), units[parts[-1]]
            if name in names.split():
                found.append((-names.split().index(name), -at, quantity, Column(at, title.strip(), unit)))
    return {quantity: column for *_, quantity, column in sorted(found)}
