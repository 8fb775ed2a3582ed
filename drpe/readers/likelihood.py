"""A probability raster, from a GeoTIFF or an Esri ASCII grid, zipped or not."""

import math
from collections.abc import Mapping
from pathlib import Path

import numpy as np
from rasterio.io import DatasetReader
from rasterio.windows import Window

from drpe.errors import InputError
from drpe.model.files.documents import read_bytes
from drpe.model.likelihood import ProbabilityRaster
from drpe.model.problem import Floats
from drpe.model.scenario import Scenario
from drpe.readers.containers.archives import unpack
from drpe.readers.heights.cells import MOST_CELLS_READ
from drpe.readers.heights.raster_file import coarsened, opened, system_of, window_on
from drpe.readers.options import ReadOptions
from drpe.readers.region import Region
from drpe.readers.terrain import raster_files, sidecars_of

_MOST_CELLS = 1000**2  # every plan carries them
_MARGIN = 5000.0  # metres round the mission that are kept of a larger raster, since a clue may move the search
_NO_DATA = -999  # at and below it are only markers


def add_likelihood_path(scenario: Scenario, path: Path, options: ReadOptions) -> tuple[Scenario, list[str]]:
    return add_likelihood(scenario, path.name, read_bytes(path), options, sidecars_of(path))


def add_likelihood(
    scenario: Scenario,
    name: str,
    data: bytes,
    options: ReadOptions = ReadOptions(),
    sidecars: Mapping[str, bytes] | None = None,
) -> tuple[Scenario, list[str]]:
    """The scenario with this raster in place of any other, and the warnings."""
    files = [f for f in raster_files({**(sidecars or {}), **unpack(name, data)}) if f.driver in ("GTiff", "AAIGrid")]
    if len(files) != 1:
        held = f"{len(files)} rasters" if files else "no probability raster"
        raise InputError(f"{name}: it holds {held}. Choose one GeoTIFF or Esri ASCII grid, zipped or not.")
    name, warnings = files[0].name, list[str]()
    with opened(files[0]) as raster:
        crs = system_of(files[0], raster, options.crs, warnings)
        cells = _cells(name, raster, warnings)
        region = Region.round(scenario, 0.0)
        if region and not _part(cells, window_on(raster, crs, region)).any():
            raise InputError(
                f"{name}: it has no probability at the mission, which lies {region.whereabouts}. "
                "Choose the raster for that place, or check its coordinate system."
            )
        window = window_on(raster, crs, region.grown(_MARGIN) if region and cells.size > _MOST_CELLS else None)
        kept, transform = _part(cells, window), raster.window_transform(window)
    factor = math.ceil(max(math.sqrt(kept.size / _MOST_CELLS), max(kept.shape) / 20_000))
    if factor > 1:
        warnings.append(f"{name} is finer than a plan can carry, so its cells were added up {factor} by {factor}.")
    packed = ProbabilityRaster.of(
        _sums_of_blocks(kept, factor),
        name=name,
        crs=crs.to_string(),
        transform=coarsened(transform, factor),
        beyond=max(0.0, float(cells.sum(dtype=float) - kept.sum(dtype=float))),
    )
    return scenario.changed(likelihood=scenario.likelihood.changed(raster=packed)), warnings


def _cells(name: str, raster: DatasetReader, warnings: list[str]) -> Floats:
    """From 0 to 1, which keeps their ratios within the range of float32."""
    if raster.count > 2 or raster.dtypes[0].startswith("complex"):
        raise InputError(f"{name}: this is a picture, not probabilities. Export it as a raster with one band.")
    if raster.width * raster.height > MOST_CELLS_READ // 2:
        raise InputError(f"{name}: it is too large to read. Crop it to the search, or export it more coarsely.")
    cells = raster.read(1, masked=True, out_dtype=np.result_type(raster.dtypes[0], "f4"))
    cells = (cells * raster.scales[0] + raster.offsets[0]).filled(0)
    cells[np.isnan(cells)] = 0
    if (marked := cells <= _NO_DATA).any():
        warnings.append(f"{name}: cells of {cells[marked][0]:g} were taken to mean no data, and count as 0.")
        cells[marked] = 0
    if (wrong := (cells < 0) | np.isinf(cells)).any():
        row, column = np.unravel_index(wrong.argmax(), wrong.shape)
        raise InputError(
            f"{name}, row {row + 1}, column {column + 1}: it holds {cells[row, column]:g}, but a probability cannot be "
            "negative or infinite. Correct such cells, or export the raster with that as its no-data value."
        )
    if not cells.any():
        raise InputError(f"{name}: all of its cells are 0 or empty, so no ground is likely. Export it again.")
    cells /= cells.max()
    return cells


def _part(cells: Floats, window: Window | None) -> Floats:
    return cells[window.toslices()] if window else cells[:0]


def _sums_of_blocks(cells: Floats, factor: int) -> Floats:
    padded = np.pad(cells, [(0, -side % factor) for side in cells.shape])
    return padded.reshape(padded.shape[0] // factor, factor, -1, factor).sum(axis=(1, 3))
