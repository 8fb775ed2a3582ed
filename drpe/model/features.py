"""What stands on the map: places, trails, outlines and elevation."""

import zlib
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from typing import Annotated, Literal, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import ConfigDict, Field, field_validator, model_validator

from drpe.errors import InputError
from drpe.model.record import Record

MAX_DESTINATIONS = 5000
MAX_RLS = 2000
MAX_STRETCHES = 2500

Longitude = Annotated[float, Field(ge=-180, le=180)]
Latitude = Annotated[float, Field(ge=-90, le=90)]
LonLat = tuple[Longitude, Latitude]
Cells = Annotated[int, Field(ge=1, le=20_000)]
Role = Literal["destination", "rl", "trail", "area", "search-line", "no-fly"]
Vehicle = Literal["rover", "4x4", "person"]


class Place(Record):
    """A destination, or a replenishment location (RL) where drone and rover can meet."""

    name: str
    lon: Longitude
    lat: Latitude
    time_on_station: float | None = Field(None, ge=0)  # overrides the drone's, at this destination
    weight: float | None = Field(None, ge=0)  # of a destination: how likely the person is there
    generated: bool = False  # placed by the planner to cover an area or to line a trail
    line: tuple[LonLat, ...] = ()  # makes a destination a stretch of line, flown either way with the camera running

    @classmethod
    def along(cls, line: Sequence[Sequence[float]], **fields: object) -> Self:
        """A stretch of line. Its position is only where its name is shown."""
        (lon, lat), (next_lon, next_lat) = line[len(line) // 2 - 1], line[len(line) // 2]
        middle = (lon + ((next_lon - lon + 180) % 360 - 180) / 2 + 180) % 360 - 180
        return cls(line=line, lon=round(middle, 7), lat=round((lat + next_lat) / 2, 7), **fields)

    @field_validator("line")
    @classmethod
    def _has_length(cls, line: tuple[LonLat, ...]) -> tuple[LonLat, ...]:
        if len(set(line)) == 1:
            raise ValueError("its line has no length. Give two points or more.")
        return tuple(point for point, _ in groupby(line))

    @property
    def position(self) -> tuple[float, float]:
        return self.lon, self.lat


class Trail(Record):
    """A line that the rover may drive."""

    name: str = ""
    points: tuple[LonLat, ...] = Field(min_length=2)
    closed: bool = False  # shut by the planner, for every vehicle
    barred: tuple[Vehicle, ...] = ()
    one_way_for: tuple[Vehicle, ...] = ()  # these may drive it only in the order of its points
    level: int = 0  # above 0 on a bridge, below 0 in a tunnel


class SearchLine(Record):
    """A trail, a stream or a shore, searched by flying along it."""

    name: str = ""
    points: tuple[LonLat, ...] = Field(min_length=2)
    width: float | None = Field(None, gt=0, le=2000)  # overrides the scenario's
    weight: float | None = Field(None, ge=0)
    team: str | None = None


class Outline(Record):
    """A search area or a no-fly zone. The first ring is its border, and any others are holes."""

    name: str = ""
    rings: tuple[Annotated[tuple[LonLat, ...], Field(min_length=4)], ...] = Field(min_length=1)
    weight: float | None = Field(None, ge=0)  # of a search area: how likely the person is in it
    team: str | None = None  # the name of the one team that is to search it


class Zone(Outline):
    """A no-fly zone. It blocks the flight unless it is lifted, or begins above it."""

    floor: float = Field(0.0, ge=0)  # metres; 0 is the surface
    floor_above: Literal["ground", "sea"] = "ground"
    needs_authorisation: bool = False  # its source says that flying there may be allowed
    lifted: bool = False  # the planner has that permission

    @model_validator(mode="before")
    @classmethod
    def _from_outline(cls, value: object) -> object:
        return dict(value) if isinstance(value, Outline) else value


class ElevationGrid(Record):
    """A raster of heights above sea level, packed so that a plan can carry it."""

    model_config = ConfigDict(ser_json_bytes="base64")

    name: str
    crs: str
    transform: tuple[float, float, float, float, float, float]  # rasterio's: (column, row) of a cell corner to x, y
    shape: tuple[Cells, Cells]
    packed: bytes = Field(repr=False)  # little-endian float32 metres, row by row, NaN where unknown, under zlib

    @property
    def heights(self) -> NDArray[np.float32]:
        try:
            return _unpack(self.packed, self.shape)
        except (zlib.error, ValueError):
            raise InputError(f"The terrain from {self.name} is damaged. Load that file again.") from None


@lru_cache(maxsize=16)  # not on the grid itself, which could then not be compared
def _unpack(packed: bytes, shape: tuple[int, int]) -> NDArray[np.float32]:
    cells = zlib.decompressobj().decompress(packed, max_length=4 * shape[0] * shape[1])
    return np.frombuffer(cells, "<f4").reshape(shape)
