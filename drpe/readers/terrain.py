"""Elevation from GeoTIFF, SRTM .hgt, Esri ASCII grid and DTED files, zipped or not."""

import math
import zlib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

import numpy as np
import rasterio
from rasterio.io import DatasetReader
from rasterio.windows import Window

from drpe.errors import InputError
from drpe.model.features import ElevationGrid
from drpe.model.files.documents import read_bytes
from drpe.model.problem import Floats
from drpe.model.scenario import Scenario
from drpe.readers import rasters
from drpe.readers.containers.archives import unpack
from drpe.readers.containers.text import decode, tidy
from drpe.readers.heights.raster_file import RasterFile, opened, system_of, window_on
from drpe.readers.heights.units import HIGHEST, metres_per_unit
from drpe.readers.heights.zeros import SEA_TAG, sort_zeros
from drpe.readers.options import ReadOptions
from drpe.readers.region import TERRAIN_MARGIN, Region

_MOST_CELLS = 3601**2  # one SRTM tile at its finest
_MOST_SOURCE_CELLS = 125_000_000  # 500 MB once unpacked
_LOWEST = -500.0  # metres; below it, and above the highest, are only markers for "no data"


@dataclass
class Terrain:
    """What a file was found to hold."""

    grids: list[ElevationGrid] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    credits: list[str] = field(default_factory=list)

    def added_to(self, scenario: Scenario) -> Scenario:
        note = scenario.note
        for credit in self.credits:
            note = note if credit in note else f"{note} {credit}".strip()
        return scenario.changed(terrain=(*scenario.terrain, *self.grids), note=note)


def read_terrain_path(path: Path, scenario: Scenario, options: ReadOptions) -> Terrain:
    """Like `read_terrain`, with the .prj and .aux.xml files that lie beside it."""
    data = read_bytes(path)
    beside = (path.with_suffix(".prj"), path.with_suffix(".PRJ"), path.with_name(f"{path.name}.aux.xml"))
    return read_terrain(path.name, data, scenario, options, {p.name: read_bytes(p) for p in beside if p.is_file()})


def read_terrain(
    name: str,
    data: bytes,
    scenario: Scenario,
    options: ReadOptions = ReadOptions(),
    sidecars: Mapping[str, bytes] | None = None,
) -> Terrain:
    """The part of each raster that lies round the scenario's places and areas; all of it if there are none yet."""
    files = _raster_files({**(sidecars or {}), **unpack(name, data)})
    if not files:
        raise InputError(f"{name}: it holds no terrain. Choose {rasters.KNOWN}, zipped or not.")
    terrain, region, pictures = Terrain(), Region.round(scenario, TERRAIN_MARGIN), []
    for file in files:
        with opened(file) as raster:
            if raster.count > 2 or raster.dtypes[0] == "uint8":
                pictures.append(f"{file.name}: this is a picture, not elevations.")
            else:
                _add_crop(terrain, file, raster, region, options)
    if len(pictures) == len(files):
        raise InputError(f"{pictures[0]} Choose a one-band elevation model (DEM).")
    if region and not terrain.grids:
        raise InputError(
            f"{name}: its terrain is nowhere near the mission, which lies {region.whereabouts}. "
            "Choose the tile for that place."
        )
    terrain.warnings += [f"{picture} It was passed over." for picture in pictures]
    return terrain


def _raster_files(members: Mapping[str, bytes]) -> list[RasterFile]:
    paths = {path.lower(): path for path in members}

    def sidecar(wanted: str) -> str:
        with suppress(KeyError, InputError):
            return decode(wanted, members[paths[wanted.lower()]][:100_000], None)[0].strip()
        return ""

    return [
        RasterFile(PurePosixPath(path).name, data, driver, sidecar(f"{stem}.prj"), sidecar(f"{path}.aux.xml"))
        for path, data in members.items()
        for stem in [path.rpartition(".")[0] or path]
        if (driver := rasters.driver_for(path, data)) and not path.lower().endswith(".ovr")
    ]


def _add_crop(
    terrain: Terrain, file: RasterFile, raster: DatasetReader, region: Region | None, options: ReadOptions
) -> None:
    crs = system_of(file, raster, options.crs, terrain.warnings)
    if not (window := window_on(raster, crs, region)):
        return
    if window.width * window.height > _MOST_SOURCE_CELLS:
        raise InputError(
            f"{file.name}: it is too large to read. Load the search area first, or export the terrain more coarsely."
        )
    heights = _values(raster, window=window)
    # The crop may be too low, or too small, to show the unit or what the zeros are.
    overview = _overview(raster) if raster.width * raster.height <= _MOST_SOURCE_CELLS else heights
    unit = metres_per_unit(file, raster, crs, overview, options.terrain_unit, terrain.warnings)
    factor = math.ceil(max(math.sqrt(heights.size / _MOST_CELLS), max(heights.shape) / 20_000))
    heights = _highest_of_blocks(_in_metres(heights, unit), factor)
    if file.driver in ("GTiff", "AAIGrid") and raster.tags().get(SEA_TAG) != "YES":  # the others are never padded
        terrain.warnings += _forget_padding(file.name, heights, _in_metres(overview, unit))
    terrain.credits += filter(None, [tidy(raster.tags().get("TIFFTAG_COPYRIGHT"))[:1000]])
    terrain.grids.append(
        ElevationGrid(
            name=file.name,
            crs=crs.to_string(),
            transform=(raster.window_transform(window) * rasterio.Affine.scale(factor))[:6],
            shape=heights.shape,
            packed=zlib.compress(heights.astype("<f4").tobytes(), 3),
        )
    )


def _values(raster: DatasetReader, **part: Window | tuple[int, int]) -> Floats:
    return raster.read(1, masked=True, **part).astype("f4").filled(np.nan) * raster.scales[0] + raster.offsets[0]


def _overview(raster: DatasetReader) -> Floats:
    return _values(raster, out_shape=(min(raster.height, 1000), min(raster.width, 1000)))


def _in_metres(values: Floats, unit: float) -> Floats:
    """Markers are told before the conversion too, since -9999 cm and 32767 cm would pass for heights."""
    heights = values * unit
    heights[(heights < _LOWEST) | (heights > HIGHEST)] = np.nan
    for marker in (-32768, -32767, -9999, 32767, 65535):
        if (marked := values == marker).any() and not ((np.abs(values - marker) <= 20) & ~marked).any():
            heights[marked] = np.nan
    return heights


def _forget_padding(name: str, heights: Floats, overview: Floats) -> list[str]:
    padding, doubtful = sort_zeros(heights)
    if not np.nan_to_num(heights).any() and sort_zeros(overview).padding.any():
        padding = heights == 0
    heights[padding] = np.nan
    if padding.any():
        return [
            f"{name}: {padding.mean():.1%} of the part round the mission is exactly 0, beside ground far from sea "
            "level. That was taken as unknown height, and not as the sea."
        ]
    if doubtful:
        return [
            f"{name}: cells of exactly 0 lie below steep ground, and were taken as sea level. If they only pad the "
            "raster, export it again with 0 as its no-data value."
        ]
    return []


def _highest_of_blocks(heights: Floats, factor: int) -> Floats:
    """A coarser raster that hides no peak."""
    padded = np.pad(heights, [(0, -side % factor) for side in heights.shape], mode="edge")
    return padded.reshape(padded.shape[0] // factor, factor, -1, factor).max(axis=(1, 3))
