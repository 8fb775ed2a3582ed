"""A table of places, whether it came as text or in a workbook."""

import re
import warnings
from collections.abc import Iterable, Sequence
from itertools import accumulate

import shapely
from shapely.errors import ShapelyError

from drpe.errors import InputError
from drpe.readers import limits
from drpe.readers.collector import Collector
from drpe.readers.containers.text import tidy, words
from drpe.readers.coordinates import grids
from drpe.readers.coordinates.crs import looks_like_degrees
from drpe.readers.coordinates.notation import (
    Angle,
    NotationError,
    lonlat,
    parse_angle,
    parse_angle_pair,
    parse_grid_numbers,
)
from drpe.readers.feature import Feature, Position
from drpe.readers.geometry import add_geometry
from drpe.readers.options import AnswerNeededError, ColumnField
from drpe.readers.tables import headers
from drpe.readers.tables.columns import FAMILIES, Columns, Row, find_columns, has_digit

_WKT = re.compile(r"(multi)?(point|linestring|polygon)|geometrycollection", re.IGNORECASE)
_OLD_DATUM = re.compile(r"(NAD ?(19)?27|ED ?(19)?50|OSGB ?(19)?36)( CONUS| ALASKA)?$", re.IGNORECASE)
_EASTING = re.compile(r"\D*(\d{5}|\d{3}[ ,.']\d{3}(?!\d)|\d[ ,.']\d{3}[ ,.']|.*\d[eE]\+?0?5)")  # too large for degrees
_FOOTERS = ("total", "totals", "subtotal", "grand total", "sum", "average", "mean")
_WIDEST_MISSION = 3  # degrees; bare x and y that spread wider are more likely metres on a local grid
_DOUBTFUL_S = "the UTM zone's S was read as the band from 32° to 40° north. For the southern hemisphere, write 'south'"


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


def read_table(collector: Collector, rows: Sequence[Row], sheet: str = "") -> Columns:
    if not rows:
        raise InputError(f"{collector.source} has no rows. Fill in the table, or choose another file.")
    columns = find_columns(collector, rows)
    reader = _RowReader(collector, columns, sheet)
    collector.declare_crs(None)
    for row in columns.rows:
        if not columns.header_row or row.cells != columns.header_row.cells:  # a long table may repeat its header
            reader.read(row)
    reader.check_bare_degrees()
    return columns


class _RowReader:
    def __init__(self, collector: Collector, columns: Columns, sheet: str) -> None:
        self._findings, self._columns, self._sheet = collector, columns, sheet
        self._families = [family for family in FAMILIES if family[0] in columns.index]
        self._bare_degrees: list[Position] = []

    def read(self, row: Row) -> None:
        where = f"sheet {self._sheet!r} row {row.number}" if self._sheet else f"row {row.number}"
        name = self._cell(row, "name")
        label = f"{where} ({name[:60]!r})" if name else where
        family = next((each for each in self._families if any(has_digit(self._cell(row, f)) for f in each)), None)
        if family is None or (row.cells[0].startswith("#") and len(row.cells) == 1):
            self._findings.remark(label, "left out, as it has no position")
            return
        texts = [self._cell(row, field) for field in family]
        is_note = len(row.cells) == 1 < len(family) and len(words(row.cells[0])) > 1
        if is_note or row.cells[0].lower().rstrip(":") in _FOOTERS:
            self._findings.remark(label, "left out, as it is a note or a total")
            return
        if not all(texts):
            raise self._findings.error(label, "half of its position is missing. Fill it in, or remove the row.")
        self._check_width(row, texts, label)
        self._check_datum(row, family[0], label)
        try:
            self._add(row, family[0], texts, where)
        except NotationError as error:
            raise self._findings.error(label, f"{' / '.join(repr(text[:60]) for text in texts)} {error}.") from None

    def check_bare_degrees(self) -> None:
        if not self._bare_degrees or self._findings.options.crs:
            return
        (first_x, first_y), source = self._bare_degrees[0], self._findings.source
        spread = max(max(abs((x - first_x + 180) % 360 - 180), abs(y - first_y)) for x, y in self._bare_degrees)
        if spread > _WIDEST_MISSION:
            raise AnswerNeededError(
                f"{source}: x and y could be metres or degrees. Name the coordinate system: "
                "EPSG:4326 for longitude and latitude.",
                "crs",
            )
        self._findings.warnings.append(f"{source} names no coordinate system, so x and y were read as WGS84 degrees.")

    def _add(self, row: Row, field: ColumnField, texts: list[str], where: str) -> None:
        properties = self._properties(row)
        if field == "position" and _WKT.match(texts[0]):
            add_geometry(self._findings, self._wkt(texts[0]), properties, where, self._sheet)
            return
        zone = self._zone(row) if field == "x" else ""
        if zone:
            x, y = parse_grid_numbers(*texts)
            located: Position | None = grids.from_utm(zone, *((y, x) if self._findings.options.swap_axes else (x, y)))
        else:
            located = grids.parse_reference(texts[0]) if field == "position" else None
        point = Feature("point", ((located or self._coordinates(field, texts),),), where, layer=self._sheet)
        if not located:
            self._findings.add(point, properties)
            return
        if grids.has_doubtful_s(zone or texts[0], located):
            self._findings.remark(where, _DOUBTFUL_S)
        self._findings.add_located(point, properties)

    def _coordinates(self, field: ColumnField, texts: list[str]) -> Position:
        """As the file has them, x first."""
        if field == "position":
            first, second = parse_angle_pair(texts[0])
            is_x_first = headers.puts_longitude_first(self._header(field)) or abs(first.degrees) > 360
            return lonlat(second, first) if is_x_first else lonlat(first, second)
        x, y = texts if field == "x" else texts[::-1]
        try:
            position = lonlat(self._angle(y, "lat"), self._angle(x, "lon"))
        except NotationError:
            if field == "lat" and not self._findings.options.crs:
                raise
            return parse_grid_numbers(x, y)
        if not looks_like_degrees(position):
            return parse_grid_numbers(x, y)
        if field == "x":
            self._bare_degrees.append(position)
        return position

    def _angle(self, text: str, field: ColumnField) -> Angle:
        angle = parse_angle(text)
        if not angle.axis and headers.implies_negative(self._header(field)):
            return angle._replace(degrees=-abs(angle.degrees))
        return angle

    def _zone(self, row: Row) -> str:
        """Nothing, if the column holds no UTM zone, or leaves the hemisphere to a system that the user named."""
        zone, letter = self._cell(row, "zone"), self._cell(row, "hemisphere")
        if letter.upper() == "S" and "band" not in words(self._header("hemisphere")):
            letter = "south"
        zone = f"{zone} {letter}" if zone.isdigit() and letter else zone
        is_utm = has_digit(zone) and _EASTING.match(self._cell(row, "x")[:40])
        return zone if is_utm and not (zone.isdigit() and self._findings.options.crs) else ""

    def _wkt(self, text: str) -> object:
        depths = accumulate(1 if bracket == "(" else -1 for bracket in re.findall("[()]", text))
        limits.check_nesting(self._findings.source, max(depths, default=0))
        try:
            with warnings.catch_warnings(action="ignore"):  # of NaN, which is refused further on
                return shapely.from_wkt(text).__geo_interface__
        except (ShapelyError, NotImplementedError):
            raise NotationError("is not valid WKT. Export it again") from None

    def _properties(self, row: Row) -> dict[str, object]:
        properties: dict[str, object] = {
            header.lower(): cell
            for header, cell in zip(self._columns.headers, row.cells, strict=False)
            if header.lower() in ("type", "kind", "category", "highway")
        }
        time = self._cell(row, "time_on_station")
        if time[-1:].isdigit() and ":" not in time and headers.counts_minutes(self._header("time_on_station")):
            time += " min"
        return properties | {"name": self._cell(row, "name"), "role": self._cell(row, "role"), "time_on_station": time}

    def _check_width(self, row: Row, texts: list[str], label: str) -> None:
        header = self._columns.header_row
        if header and len(row.cells) > len(header.cells) and any(re.fullmatch(r"-?\d{1,3}", text) for text in texts):
            raise self._findings.error(
                label,
                "it has more cells than the header, so a comma in a number or a name seems to have split a cell. "
                "Use decimal points, or put quotation marks round such cells.",
            )

    def _check_datum(self, row: Row, field: ColumnField, label: str) -> None:
        """An old datum shifts a position by up to some hundred metres, which nothing else would show."""
        datum = next((cell for cell in row.cells if _OLD_DATUM.match(cell)), None)
        if datum and not (self._findings.options.crs and field != "position" and not self._zone(row)):
            raise AnswerNeededError(
                f"{self._findings.source}, {label} is on the datum {datum!r}, not WGS84. Name the coordinate system, "
                "and give the position as latitude and longitude, or as x and y with no zone letter.",
                "crs",
            )

    def _header(self, field: ColumnField) -> str:
        return self._columns.headers[self._columns.index[field]] if field in self._columns.index else ""

    def _cell(self, row: Row, field: ColumnField) -> str:
        """A field's text; for an angle, with the minutes, seconds and hemisphere of the columns after it."""
        if (at := self._columns.index.get(field)) is None:
            return ""
        width = self._columns.angle_width if field in ("lat", "lon") else 1
        return " ".join(row.cells[at : at + width]).strip()
