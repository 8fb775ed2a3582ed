"""What is known of where the person may be, beside the ratings that places and areas carry themselves."""

import base64
import zlib
from functools import lru_cache
from itertools import pairwise
from typing import Annotated, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, model_validator

from drpe.errors import InputError
from drpe.model.features import Cells, LonLat, Outline
from drpe.model.record import Record
from drpe.model.setting import PERCENT, Setting
from drpe.model.wording import length

MAX_RINGS = 12


class ProbabilityRaster(Record):
    """The chance that the person is in each cell, packed so that a plan can carry it."""

    name: str
    crs: str
    transform: tuple[float, float, float, float, float, float]  # rasterio's: (column, row) of a cell corner to x, y
    shape: tuple[Cells, Cells]
    packed: str = Field(repr=False)  # little-endian float32, row by row, under zlib and base64
    beyond: float = Field(0.0, ge=0)  # the sum of the cells that were cropped away

    @classmethod
    def of(cls, cells: NDArray[np.floating], **fields: object) -> Self:
        packed = base64.b64encode(zlib.compress(cells.astype("<f4").tobytes(), 3)).decode()
        return cls(shape=cells.shape, packed=packed, **fields)

    @property
    def cells(self) -> NDArray[np.float32]:
        try:
            return _unpack(self.packed, self.shape)
        except (zlib.error, ValueError):
            raise InputError(f"The probability raster from {self.name} is damaged. Load that file again.") from None


class Ring(Record):
    radius: float = Field(ge=1, le=200_000)  # metres from the last known position
    share: float = Field(gt=0, le=1)  # the chance that the person is within it, inner rings included


class Likelihood(Record):
    raster: ProbabilityRaster | None = None
    last_known: LonLat | None = None
    rings: tuple[Ring, ...] = Field((), max_length=MAX_RINGS)
    detection: Annotated[
        float,
        Field(ge=0, le=1),
        Setting("Chance of detection", PERCENT, "That the person was noticed, if they were on the searched ground.", 5),
    ] = 1.0
    searched_again: tuple[Outline, ...] = ()  # each was seen once more than the scenario's `searched` tells
    visited: tuple[LonLat, ...] = ()  # destinations that were flown to and came back, once for each visit

    @property
    def mapped(self) -> bool:
        return bool(self.raster or self.rings)

    @model_validator(mode="after")
    def _rings_grow(self) -> Self:
        if self.rings and not self.last_known:
            raise ValueError("its rings have no centre. Give the last known position.")
        for inner, outer in pairwise(self.rings):
            if outer.radius <= inner.radius:
                raise ValueError(
                    f"the ring at {length(outer.radius)} follows that at {length(inner.radius)}. "
                    "Give each distance once, the nearest first."
                )
            if outer.share < inner.share:
                raise ValueError(
                    f"{outer.share:.0%} within {length(outer.radius)} is less than {inner.share:.0%} within "
                    f"{length(inner.radius)}. Count the inner rings in each share, as in 25%, 50%, 75%, 95%."
                )
        return self


@lru_cache(maxsize=4)
def _unpack(packed: str, shape: tuple[int, int]) -> NDArray[np.float32]:
    data = zlib.decompressobj().decompress(base64.b64decode(packed), max_length=4 * shape[0] * shape[1])
    cells = np.frombuffer(data, "<f4").reshape(shape)
    if not (np.isfinite(cells).all() and cells.min() >= 0 and cells.any()):
        raise ValueError
    return cells
