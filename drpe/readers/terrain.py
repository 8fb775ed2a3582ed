"""Elevation from GeoTIFF, SRTM .hgt, Esri ASCII grid and DTED files, zipped or not."""

import math
import zlib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

import numpy as np
from rasterio.io import DatasetReader

from drpe.errors import InputError
from drpe.model.features import ElevationGrid
from drpe.model.files.documents import read_bytes
from drpe.model.scenario import Scenario
from drpe.readers import rasters
from drpe.readers.containers.archives import unpack
from drpe.readers.containers.text import decode, tidy
from drpe.readers.heights.cells import MOST_CELLS_READ, highest_of_blocks, in_metres, overview_of, values_in
from drpe.readers.heights.raster_file import RasterFile, coarsened, opened, system_of, window_on
from drpe.readers.heights.units import metres_per_unit
from drpe.readers.heights.zeros import SEA_TAG, forget_padding
from drpe.readers.options import ReadOptions
from drpe.readers.region import Region, terrain_margin

DOWNLOADED = "downloaded terrain"  # the name of a grid that came from no file of the user's

_MOST_CELLS = 3601**2  # one SRTM tile at its finest


@dataclass
class Terrain:
    """What a file was found to hold."""

    grids: list[ElevationGrid] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    credits: list[str] = field(default_factory=list)

    def added_to(self, scenario: Scenario) -> Scenario:
        """The first grid that knows a height counts, so the user's own come before a download."""
        grids = sorted((*scenario.terrain, *self.grids), key=lambda grid: grid.name == DOWNLOADED)
        note = scenario.note
        for credit in self.credits:
            note = note if credit in note else f"{note} {credit}".strip()
        return scenario.changed(terrain=grids, note=note)


def read_terrain_path(path: Path, scenario: Scenario, options: ReadOptions) -> Terrain:
    """Like `read_terrain`, with the .prj and .aux.xml files that lie beside it."""
    return read_terrain(path.name, read_bytes(path), scenario, options, sidecars_of(path))


def sidecars_of(path: Path) -> dict[str, bytes]:
    beside = (path.with_suffix(".prj"), path.with_suffix(".PRJ"), path.with_name(f"{path.name}.aux.xml"))
    sidecars = {}
    for each in beside:
        with suppress(OSError):
            sidecars[each.name] = each.read_bytes()
    return sidecars


def read_terrain(
    name: str,
    data: bytes,
    scenario: Scenario,
    options: ReadOptions = ReadOptions(),
    sidecars: Mapping[str, bytes] | None = None,
) -> Terrain:
    """The part of each raster that lies round the scenario's places and areas; all of it if there are none yet."""
    files = raster_files({**(sidecars or {}), **unpack(name, data)})
    if not files:
        raise InputError(f"{name}: it holds no terrain. Choose {rasters.KNOWN}, zipped or not.")
    terrain, region, pictures = Terrain(), Region.round(scenario, terrain_margin(scenario)), []
    for file in files:
        with opened(file) as raster:
            if _is_picture(raster):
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


def check_terrain(members: Mapping[str, bytes], options: ReadOptions) -> None:
    """Raises what these files leave open, which does not depend on the mission that they will be cropped to."""
    for file in raster_files(members):
        with opened(file) as raster:
            if not _is_picture(raster):
                crs = system_of(file, raster, options.crs, [])
                metres_per_unit(file, raster, crs, overview_of(raster), options.terrain_unit, [])


def _is_picture(raster: DatasetReader) -> bool:
    return raster.count > 2 or raster.dtypes[0] == "uint8"


def _refuse_probabilities(name: str, values: np.ndarray) -> None:
    """Taken for terrain, they would level every hill."""
    known = values[np.isfinite(values)]
    if known.size and 0 <= known.min() < known.max() <= 1:
        raise InputError(
            f"{name}: all its values lie between 0 and 1, so they are probabilities and not heights. Load it under "
            "Goal, or with --likelihood. If the ground really is that level, plan without terrain."
        )


def raster_files(members: Mapping[str, bytes]) -> list[RasterFile]:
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
    if window.width * window.height > MOST_CELLS_READ:
        raise InputError(
            f"{file.name}: it is too large to read. Load the search area first, or export the terrain more coarsely."
        )
    heights, overview = values_in(raster, window=window), overview_of(raster)
    _refuse_probabilities(file.name, overview if overview.size > 1 else heights)
    unit = metres_per_unit(
        file, raster, crs, overview if overview.size > 1 else heights, options.terrain_unit, terrain.warnings
    )
    factor = math.ceil(max(math.sqrt(heights.size / _MOST_CELLS), max(heights.shape) / 20_000))
    heights = highest_of_blocks(in_metres(heights, unit), factor)
    if file.driver in ("GTiff", "AAIGrid") and raster.tags().get(SEA_TAG) != "YES":  # the others are never padded
        terrain.warnings += forget_padding(file.name, heights, in_metres(overview, unit))
    terrain.credits += filter(None, [tidy(raster.tags().get("TIFFTAG_COPYRIGHT"))[:1000]])
    terrain.grids.append(
        ElevationGrid(
            name=file.name,
            crs=crs.to_string(),
            transform=coarsened(raster.window_transform(window), factor),
            shape=heights.shape,
            packed=zlib.compress(heights.astype("<f4").tobytes(), 3),
        )
    )
