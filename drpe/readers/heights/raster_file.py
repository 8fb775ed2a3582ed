"""One elevation file, opened by GDAL with nothing else within its reach, and placed on the Earth."""

import math
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np
import rasterio
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError
from rasterio.errors import RasterioError
from rasterio.io import DatasetReader, MemoryFile
from rasterio.windows import Window

from drpe.errors import InputError
from drpe.readers.containers.text import decode
from drpe.readers.coordinates.crs import find_crs
from drpe.readers.options import AnswerNeededError
from drpe.readers.rasters import Driver
from drpe.readers.region import Region

_HEADER_LINE = re.compile(r"\s*([a-z_]+)[ \t]+(\S+)[ \t]*[\r\n]", re.IGNORECASE)
_VOID = "-9999"


class RasterFile(NamedTuple):
    name: str
    data: bytes
    driver: Driver
    prj: str = ""  # the text of the .prj file beside it
    aux: str = ""  # and of the .aux.xml


@contextmanager
def opened(file: RasterFile) -> Iterator[DatasetReader]:
    data = _plain_grid(file) if file.driver == "AAIGrid" else file.data
    try:
        # Naming the driver, and hiding the folder, keeps GDAL from following links to other files or addresses.
        with (
            warnings.catch_warnings(action="ignore"),
            rasterio.Env(GDAL_DISABLE_READDIR_ON_OPEN="EMPTY_DIR", GDAL_PAM_ENABLED=False, AAIGRID_DATATYPE="Float32"),
            MemoryFile(data, filename=_tile_name(file.name) if file.driver == "SRTMHGT" else "terrain") as memory,
            memory.open(driver=file.driver) as raster,
        ):
            yield raster
    except (RasterioError, ProjError, RuntimeError, ValueError, OverflowError):
        raise InputError(f"{file.name}: the raster is damaged or cut short. Download or export it again.") from None


def system_of(file: RasterFile, raster: DatasetReader, named: str | None, remarks: list[str]) -> CRS:
    """The horizontal one: the raster's own, its .prj file's, or the one that the user names."""
    if raster.transform.is_identity:
        raise InputError(f"{file.name}: it does not say where on Earth it lies. Export it as a GeoTIFF with its CRS.")
    for text in filter(None, (raster.crs and raster.crs.to_wkt(), file.prj, named)):
        if crs := find_crs(text):
            return crs
    west, south, east, north = raster.bounds
    if not (file.prj or named) and max(-west, east) <= 361 and max(-south, north) <= 91 and max(raster.res) < 0.02:
        remarks.append(f"{file.name} names no coordinate system, and was read as WGS84 degrees.")
        return CRS(4326)
    raise AnswerNeededError(
        f"{file.name}: it does not say, in a known coordinate system, where on Earth it lies. Name the system, such as "
        "EPSG:32633 or UTM 33N, or load the file with its .prj.",
        "crs",
    )


def window_on(raster: DatasetReader, crs: CRS, region: Region | None) -> Window | None:
    if not region:
        return Window(0, 0, raster.width, raster.height)
    x, y = Transformer.from_crs("EPSG:4326", crs, always_xy=True).transform(*region.lattice())
    if crs.is_geographic:  # across the 180th meridian, count longitudes as the raster does
        middle = (raster.bounds.left + raster.bounds.right) / 2
        x = (x - middle + 180) % 360 - 180 + middle
    a, b, c, d, e, f = (~raster.transform)[:6]  # affine 3 deprecates its `*`, and affine 2 has no `@`
    cells, size = np.array([a * x + b * y + c, d * x + e * y + f]), (raster.width, raster.height)
    if not np.isfinite(cells).all():
        return None
    first, end = np.clip([np.floor(cells.min(axis=1)) - 1, np.ceil(cells.max(axis=1)) + 1], 0, size).astype(int)
    return Window(*first, *(end - first)) if (end > first).all() else None


def coarsened(transform: rasterio.Affine, factor: int) -> tuple[float, ...]:
    """The six figures of a transform, for cells that many times as wide."""
    a, b, c, d, e, f = transform[:6]
    return a * factor, b * factor, c, d * factor, e * factor, f


def _tile_name(name: str) -> str:
    if not (corner := re.search(r"[NS]\d\d[EW]\d\d\d", name.upper())):
        raise InputError(
            f"{name}: only its name says where a .hgt tile lies. Give it back its name, such as N49E011.hgt."
        )
    return f"{corner[0]}.hgt"


def _plain_grid(file: RasterFile) -> bytes:
    """Checked first, since GDAL reads a word as a height of 0, and shifts the ground where a number is missing."""
    text, header, end = decode(file.name, file.data, None)[0], {}, 0
    while (line := _HEADER_LINE.match(text, end)) and line[1].lower() != "nan":
        header[line[1].lower()], end = line[2].replace(",", "."), line.end()
    if header.get("nodata_value", "").lower().lstrip("+-") == "nan":
        header["nodata_value"] = _VOID
    body = text[end:].replace(",", ".").lower().replace("-nan", _VOID).replace("nan", _VOID)
    count = 0
    for number, row in enumerate(body.splitlines(), text.count("\n", 0, end) + 1):
        try:
            count += np.array(row.split(), float).size
        except ValueError:
            problem = "it holds something other than numbers between spaces"
            raise InputError(f"{file.name}, line {number}: {problem}. Export the grid again.") from None
    sides = [header.get(side, "") for side in ("ncols", "nrows")]
    if not all(re.fullmatch(r"[0-9]{1,9}", side) for side in sides) or count != math.prod(map(int, sides)):
        raise InputError(f"{file.name}: its {count:,} heights do not fill ncols by nrows. Download or export it again.")
    lines = "".join(f"{key} {value}\n" for key, value in header.items())
    return f"{lines}{' '.join(body.splitlines())}\n".replace("\xa0", " ").encode()
