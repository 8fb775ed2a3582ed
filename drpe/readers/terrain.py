"""Elevation from GeoTIFF and SRTM .hgt files, zipped or not."""

import math
import re
import warnings
import zlib
from pathlib import PurePosixPath

import numpy as np
import rasterio
from pyproj import Transformer
from rasterio.errors import RasterioError
from rasterio.io import DatasetReader, MemoryFile
from rasterio.windows import Window

from drpe.errors import InputError
from drpe.model.features import ElevationGrid
from drpe.model.problem import Floats
from drpe.model.scenario import Scenario
from drpe.readers.containers.archives import unpack
from drpe.readers.limits import check_size

SUFFIXES = ("tif", "tiff", "hgt", "zip", "gz")

_MARGIN = 3500.0  # metres kept round the mission, for RLs and detours
_MOST_CELLS = 3601**2  # one SRTM tile at its finest
_MOST_SOURCE_CELLS = 125_000_000  # 500 MB once unpacked
_TIFF = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_PLAUSIBLE = (-500.0, 9000.0)  # metres; beyond it are only markers for "no data"
_METRES_PER_UNIT = {"ft": 0.3048, "foot": 0.3048, "feet": 0.3048, "us survey foot": 1200 / 3937, "us-ft": 1200 / 3937}


def read_terrain(name: str, data: bytes, scenario: Scenario) -> tuple[ElevationGrid, ...]:
    """The part of each raster that lies round the scenario's places and areas; all of it if there are none yet."""
    check_size(name, len(data))
    members = unpack(name, data) if data.startswith((b"PK", b"\x1f\x8b")) else {name: data}
    rasters = {
        key: content for key, content in members.items() if content.startswith(_TIFF) or key.lower().endswith(".hgt")
    }
    if not rasters:
        raise InputError(f"{name}: it holds no terrain. Choose a GeoTIFF or an SRTM .hgt file, zipped or not.")
    around = _surroundings(scenario)
    found = (_read(PurePosixPath(key.replace("\\", "/")).name, content, around) for key, content in rasters.items())
    if not (grids := tuple(grid for grid in found if grid)):
        lon, lat = around[0]
        raise InputError(
            f"{name}: its terrain is nowhere near the mission, which lies at about latitude {lat:.2f}, longitude "
            f"{lon:.2f}. Choose the tile for that place."
        )
    return grids


def _surroundings(scenario: Scenario) -> Floats:
    """Positions whose bounding box is the ground worth keeping."""
    positions = [place.position for place in scenario.destinations + scenario.rls]
    positions += [corner for area in scenario.areas for corner in area.rings[0]]
    if not positions:
        return np.empty((0, 2))
    points = np.array(positions + [end for end in (scenario.start, scenario.target) if end])
    step = _MARGIN / 111_000 / np.array([max(0.02, math.cos(math.radians(points[0, 1]))), 1])
    return np.concatenate([points + step * sign for sign in ((0, 0), (-1, -1), (-1, 1), (1, -1), (1, 1))])


def _read(name: str, content: bytes, around: Floats) -> ElevationGrid | None:
    try:
        with warnings.catch_warnings(action="ignore"), rasterio.Env(GDAL_DISABLE_READDIR_ON_OPEN="EMPTY_DIR"):
            tiff = content.startswith(_TIFF)
            # Naming the driver keeps GDAL from following links to other files or addresses.
            with (
                MemoryFile(content, filename="terrain.tif" if tiff else _tile_name(name)) as file,
                file.open(driver="GTiff" if tiff else "SRTMHGT") as raster,
            ):
                return _crop(name, raster, around)
    except (RasterioError, RuntimeError, ValueError, OverflowError):
        raise InputError(f"{name}: the raster is damaged or cut short. Download or export it again.") from None


def _tile_name(name: str) -> str:
    if not (corner := re.search(r"[NS]\d\d[EW]\d\d\d", name.upper())):
        raise InputError(
            f"{name}: only its name says where a .hgt tile lies. Give it back its name, such as N49E011.hgt."
        )
    return f"{corner[0]}.hgt"


def _crop(name: str, raster: DatasetReader, around: Floats) -> ElevationGrid | None:
    if not raster.crs or raster.transform.is_identity:
        raise InputError(f"{name}: it does not say where on Earth it lies. Export it as a GeoTIFF with its CRS.")
    if raster.count > 2 or raster.dtypes[0] == "uint8":
        raise InputError(f"{name}: this is a picture, not elevations. Choose a one-band elevation model (DEM).")
    if not (window := _window(raster, around)):
        return None
    if window.width * window.height > _MOST_SOURCE_CELLS:
        raise InputError(
            f"{name}: it is too large to read. Load the search area first, or export the terrain more coarsely."
        )
    unit = _METRES_PER_UNIT.get((raster.units[0] or "").lower(), 1.0)
    heights = raster.read(1, window=window, masked=True).astype("f4").filled(np.nan)
    heights = (heights * raster.scales[0] + raster.offsets[0]) * unit
    heights[(heights < _PLAUSIBLE[0]) | (heights > _PLAUSIBLE[1])] = np.nan
    factor = math.ceil(max(math.sqrt(heights.size / _MOST_CELLS), max(heights.shape) / 20_000))
    heights = _highest_of_blocks(heights, factor)
    return ElevationGrid(
        name=name,
        crs=raster.crs.to_string(),
        transform=(raster.window_transform(window) * rasterio.Affine.scale(factor))[:6],
        shape=heights.shape,
        packed=zlib.compress(heights.astype("<f4").tobytes(), 3),
    )


def _window(raster: DatasetReader, around: Floats) -> Window | None:
    if not len(around):
        return Window(0, 0, raster.width, raster.height)
    x, y = Transformer.from_crs("EPSG:4326", raster.crs.to_wkt(), always_xy=True).transform(*around.T)
    if raster.crs.is_geographic:  # across the 180th meridian, count longitudes as the raster does
        middle = (raster.bounds.left + raster.bounds.right) / 2
        x = (x - middle + 180) % 360 - 180 + middle
    cells, size = np.array(~raster.transform * (x, y)), (raster.width, raster.height)
    if not np.isfinite(cells).all():
        return None
    first, end = np.clip([np.floor(cells.min(axis=1)) - 1, np.ceil(cells.max(axis=1)) + 1], 0, size).astype(int)
    return Window(*first, *(end - first)) if (end > first).all() else None


def _highest_of_blocks(heights: Floats, factor: int) -> Floats:
    """A coarser raster that hides no peak."""
    padded = np.pad(heights, [(0, -side % factor) for side in heights.shape], mode="edge")
    return padded.reshape(padded.shape[0] // factor, factor, -1, factor).max(axis=(1, 3))
