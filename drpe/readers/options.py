"""What a file cannot always say about itself, and the error that asks for it."""

from collections.abc import Iterable
from typing import Literal, get_args

from drpe.errors import InputError
from drpe.model.record import Record

ColumnField = Literal["name", "lat", "lon", "x", "y", "zone", "hemisphere", "position", "role", "time_on_station"]
COLUMN_FIELDS: tuple[ColumnField, ...] = get_args(ColumnField)
COLUMN_LABELS: dict[ColumnField, str] = {
    "name": "Name",
    "lat": "Latitude",
    "lon": "Longitude",
    "x": "X or easting",
    "y": "Y or northing",
    "zone": "UTM zone",
    "hemisphere": "UTM band or hemisphere",
    "position": "Whole position (MGRS, UTM, latitude and longitude, or WKT)",
    "role": "Role",
    "time_on_station": "Time on station (s)",
}

TerrainUnit = Literal["m", "ft", "cm"]
TERRAIN_UNITS: dict[TerrainUnit, str] = {"m": "Metres", "ft": "Feet", "cm": "Centimetres"}

Option = Literal["crs", "encoding", "swap_axes", "columns", "sheet", "terrain_unit"]
_USAGE: dict[Option, str] = {
    "crs": "--crs EPSG:CODE",
    "encoding": "--encoding NAME",
    "swap_axes": "--swap-axes",
    "columns": f"--column FIELD=HEADER, where FIELD is one of {', '.join(COLUMN_FIELDS)}",
    "sheet": "--sheet NAME",
    "terrain_unit": f"--terrain-unit {'|'.join(TERRAIN_UNITS)}",
}


class ReadOptions(Record):
    """The user's answers to what a file leaves open."""

    crs: str | None = None  # "EPSG:32616", "UTM 16N", WKT...; applies where the file declares none that fits
    encoding: str | None = None
    swap_axes: bool = False  # the file has latitude where longitude belongs, or y for x
    columns: dict[ColumnField, str] = {}  # noqa: RUF012  # field to header; an empty header turns a guess off
    sheet: str | None = None  # of a workbook
    terrain_unit: TerrainUnit | None = None  # of heights; applies where the file states none that fits


class AnswerNeededError(InputError):
    """The file can be read once `option`, a field of ReadOptions, is set. `choices` are its headers, sheets or such."""

    def __init__(self, message: str, option: Option, choices: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.option = option
        self.choices = tuple(choices)

    @property
    def usage(self) -> str:
        """How to give the answer on the command line."""
        return _USAGE[self.option]
