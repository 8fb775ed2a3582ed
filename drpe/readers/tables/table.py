"""A table of places, whether it came as text or in a workbook."""

import re
from collections.abc import Sequence
from dataclasses import replace

from drpe.errors import InputError
from drpe.readers.collector import Collector
from drpe.readers.containers.text import words
from drpe.readers.coordinates import datums, grids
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
from drpe.readers.meaning.measures import is_measure
from drpe.readers.meaning.no_fly import is_telling
from drpe.readers.meaning.ratings import is_rating
from drpe.readers.options import AnswerNeededError, ColumnField
from drpe.readers.tables import headers
from drpe.readers.tables.columns import FAMILIES, Columns, Row, find_columns, has_digit
from drpe.readers.tables.systems import Systems
from drpe.readers.tables.wkt import is_wkt, parse_wkt

_ZEROS = re.compile(r"0[0., ]*")
_EASTING = re.compile(r"\D*(\d{5}|\d{3}[ ,.']\d{3}(?!\d)|\d[ ,.']\d{3}[ ,.']|.*\d[eE]\+?0?5)")  # too large for degrees
_FOOTERS = ("total", "totals", "subtotal", "grand total", "sum", "average", "mean")
_WIDEST_MISSION = 3  # degrees; bare x and y that spread wider are more likely metres on a local grid
_DOUBTFUL_S = "the UTM zone's S was read as the band from 32° to 40° north. For the southern hemisphere, write 'south'"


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
        self._collector, self._columns, self._sheet = collector, columns, sheet
        self._families = [family for family in FAMILIES if family[0] in columns.index]
        self._bare_degrees: list[Position] = []
        self._has_origin = False
        self._systems = Systems(columns, collector.options.crs)
        self._system: str | None = None

    def read(self, row: Row) -> None:
        where = f"sheet {self._sheet!r} row {row.number}" if self._sheet else f"row {row.number}"
        name = self._cell(row, "name")
        label = f"{where} ({name[:60]!r})" if name else where
        family = next((each for each in self._families if any(has_digit(self._cell(row, f)) for f in each)), None)
        if family is None or (row.cells[0].startswith("#") and len(row.cells) == 1):
            self._collector.remark(label, "left out, as it has no position")
            return
        texts = [self._cell(row, field) for field in family]
        is_note = len(row.cells) == 1 < len(family) and len(words(row.cells[0])) > 1
        if is_note or row.cells[0].lower().rstrip(":") in _FOOTERS:
            self._collector.remark(label, "left out, as it is a note or a total")
            return
        if not all(texts):
            raise self._collector.error(label, "half of its position is missing. Fill it in, or remove the row.")
        self._check_width(row, texts, label)
        if len(self._columns.rows) > 1 and all(_ZEROS.fullmatch(text) for text in texts):
            self._collector.remark(label, "left out, as a position of 0, 0 stands for none")
            self._has_origin = True
            return
        try:
            self._add(row, family[0], texts, where)
        except NotationError as error:
            raise self._collector.error(label, f"{' / '.join(repr(text[:60]) for text in texts)} {error}.") from None

    def check_bare_degrees(self) -> None:
        if not self._bare_degrees or self._collector.options.crs:
            return
        (first_x, first_y), source = self._bare_degrees[0], self._collector.source
        spread = max(max(abs((x - first_x + 180) % 360 - 180), abs(y - first_y)) for x, y in self._bare_degrees)
        if spread > _WIDEST_MISSION or self._has_origin:
            raise AnswerNeededError(
                f"{source}: x and y could be metres or degrees. Name the coordinate system: "
                "EPSG:4326 for longitude and latitude.",
                "crs",
            )
        self._collector.warnings.append(f"{source} names no coordinate system, so x and y were read as WGS84 degrees.")

    def _add(self, row: Row, field: ColumnField, texts: list[str], where: str) -> None:
        properties, datum = self._properties(row), self._datum(row, where)
        if field == "position" and is_wkt(texts[0]):
            self._declare(self._systems.of(row, texts[0], None) or datum)
            add_geometry(self._collector, parse_wkt(self._collector.source, texts[0]), properties, where, self._sheet)
            return
        point = Feature("point", (), where, layer=self._sheet)
        if located := self._reference(row, field, texts, datum):
            if grids.has_doubtful_s(self._zone(row) if field == "x" else texts[0], located):
                self._collector.remark(where, _DOUBTFUL_S)
            self._collector.add_located(replace(point, paths=((located,),)), properties)
            return
        position = self._coordinates(field, texts)
        if looks_like_degrees(position):
            self._declare(datum)
        else:
            self._declare(self._systems.of(row, texts[0], datum))
        self._collector.add(replace(point, paths=((position,),)), properties)

    def _reference(self, row: Row, field: ColumnField, texts: list[str], datum: str | None) -> Position | None:
        """The position, if it is given in a grid that the row itself names."""
        if field != "x":
            return grids.parse_reference(texts[0], datum) if field == "position" else None
        east, north = texts[::-1] if self._collector.options.swap_axes else texts
        if zone := self._zone(row):
            return grids.from_utm(zone, *parse_grid_numbers(east, north), datum)
        square = self._cell(row, "zone") if "zone" not in words(self._header("zone")) else ""
        return grids.parse_reference(f"{square} {east} {north}") if square.isalpha() else None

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
            if field == "lat" and not self._collector.options.crs:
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
        zone, letter = re.sub(r"[.,]0+$", "", self._cell(row, "zone")), self._cell(row, "hemisphere")
        if letter.upper() == "S" and not headers.names_a_band(self._header("hemisphere")):
            letter = "south"
        zone = f"{zone} {letter}" if zone.isdigit() and letter else zone
        is_utm = has_digit(zone) and _EASTING.match(self._cell(row, "x")[:40])
        return zone if is_utm and not (zone.isdigit() and self._collector.options.crs) else ""

    def _properties(self, row: Row) -> dict[str, object]:
        properties: dict[str, object] = {
            header.lower(): cell
            for header, cell in zip(self._columns.headers, row.cells, strict=False)
            if header.lower() in ("highway", "description", "width")
            or is_telling(header.lower())
            or is_measure(header.lower())
            or is_rating(header.lower())
        }
        time = self._cell(row, "time_on_station")
        if time[-1:].isdigit() and ":" not in time and headers.counts_minutes(self._header("time_on_station")):
            time += " min"
        return properties | {"name": self._cell(row, "name"), "role": self._cell(row, "role"), "time_on_station": time}

    def _check_width(self, row: Row, texts: list[str], label: str) -> None:
        header = self._columns.header_row
        if header and len(row.cells) > len(header.cells) and any(re.fullmatch(r"-?\d{1,3}", text) for text in texts):
            raise self._collector.error(
                label,
                "it has more cells than the header, so a comma in a number or a name seems to have split a cell. "
                "Use decimal points, or put quotation marks round such cells.",
            )

    def _datum(self, row: Row, where: str) -> str | None:
        name = next((cell for cell in row.cells if datums.old_datum(cell)), "")
        if name:
            self._collector.remark(where, datums.shifted_from(name))
        return datums.old_datum(name)

    def _declare(self, system: str | None) -> None:
        if system != self._system:
            self._collector.declare_crs(system)
            self._system = system

    def _header(self, field: ColumnField) -> str:
        return self._columns.headers[self._columns.index[field]] if field in self._columns.index else ""

    def _cell(self, row: Row, field: ColumnField) -> str:
        """A field's text; for an angle, with the minutes, seconds and hemisphere of the columns after it."""
        if (at := self._columns.index.get(field)) is None:
            return ""
        width = self._columns.angle_width if field in ("lat", "lon") else 1
        return " ".join(row.cells[at : at + width]).strip()
