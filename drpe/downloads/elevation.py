"""The heights of a region, from Terrarium tiles: Web Mercator PNGs whose colours are metres."""

import io
import math
from contextlib import closing
from dataclasses import dataclass
from itertools import product
from typing import Self

import numpy as np
import rasterio
from numpy.typing import ArrayLike
from PIL import Image

from drpe.downloads.client import Client, DownloadError, Progress, Reply
from drpe.model.problem import Floats
from drpe.readers.heights.zeros import SEA_TAG
from drpe.readers.region import Region

PATIENCE = 60.0  # seconds for one tile

_TILE = 256  # cells along a side
_EQUATOR = 2 * math.pi * 6_378_137
_CELL = 20.0  # metres at most, which loses nothing of SRTM's 30
_MOST_CELLS = 2500  # along a side; a larger region gets larger cells
_MISSING = (204, 403, 404)  # a bucket that cannot be listed says 403 for what it lacks
_OFFSET = 32768


@dataclass
class Mosaic:
    """Part of the world's raster at one zoom. Across the 180th meridian, its columns run on past the world's edge."""

    zoom: int
    top: int
    left: int
    heights: Floats

    @classmethod
    def over(cls, region: Region) -> Self:
        """With all of its heights still unknown."""
        if max(region.north, -region.south) > 85:
            raise DownloadError("The terrain tiles end at 85° north and south", "Load a terrain file instead.")
        cell = max(_CELL, 2 * max(region.size) / _MOST_CELLS)
        zoom = math.ceil(math.log2(_EQUATOR * math.cos(math.radians(region.centre[1])) / _TILE / cell))
        (top, bottom), (left, right) = _cells(zoom, [region.west, region.east], [region.north, region.south]).tolist()
        return cls(zoom, top, left, np.full((bottom - top + 1, right - left + 1), np.nan, "f4"))

    def at(self, lon: ArrayLike, lat: ArrayLike) -> Floats:
        """NaN beyond its edge."""
        rows, columns = _cells(self.zoom, lon, np.clip(lat, -85, 85))
        rows, columns = rows - self.top, (columns - self.left) % (_TILE << self.zoom)
        inside = (rows >= 0) & (rows < self.heights.shape[0]) & (columns < self.heights.shape[1])
        return np.where(inside, self.heights[rows * inside, columns * inside], np.nan)

    def unknown_in(self, region: Region) -> bool:
        lon, lat = np.linspace(region.west, region.east, 200), np.linspace(region.south, region.north, 200)
        return bool(np.isnan(self.at(*np.meshgrid(lon, lat))).any())

    def tiles(self) -> list[tuple[int, int]]:
        """The row and column of each."""
        spans = zip((self.top, self.left), self.heights.shape, strict=True)
        rows, columns = (range(first // _TILE, (first + count - 1) // _TILE + 1) for first, count in spans)
        return list(product(rows, columns))

    def paste(self, row: int, column: int, tile: Floats) -> None:
        top, left = row * _TILE - self.top, column * _TILE - self.left
        part = self.heights[max(top, 0) : top + _TILE, max(left, 0) : left + _TILE]
        part[:] = tile[max(-top, 0) :, max(-left, 0) :][: part.shape[0], : part.shape[1]]

    def geotiff(self, credit: str) -> bytes:
        world = _TILE << self.zoom
        crosses = self.left + self.heights.shape[1] > world
        crs = "+proj=merc +a=6378137 +b=6378137 +lon_0=180 +units=m" if crosses else "EPSG:3857"
        cell, meridian = _EQUATOR / world, world if crosses else world / 2
        transform = rasterio.Affine(cell, 0, (self.left - meridian) * cell, 0, -cell, (world / 2 - self.top) * cell)
        with rasterio.MemoryFile() as file:
            with file.open(
                "GTiff", *self.heights.shape[::-1], 1, crs, transform, "float32", np.nan, compress="deflate"
            ) as raster:
                raster.write(self.heights, 1)
                raster.units = ["metre"]
                raster.update_tags(TIFFTAG_COPYRIGHT=credit, **{SEA_TAG: "YES"})
            return file.read()


def fetch_heights(address: str, region: Region, progress: Progress) -> Mosaic:
    """A tile that the service lacks stays unknown."""
    mosaic = Mosaic.over(region)
    tiles = mosaic.tiles()
    with closing(Client(address, PATIENCE, progress)) as client:
        for done, (row, column) in enumerate(tiles):
            url = address.format(z=mosaic.zoom, x=column % 2**mosaic.zoom, y=row)
            reply = client.ask(url, f"Getting {len(tiles)} terrain tiles from {client.host}", done / len(tiles))
            if reply.status not in _MISSING:
                mosaic.paste(row, column, _decoded(client, reply))
    return mosaic


def _decoded(client: Client, reply: Reply) -> Floats:
    try:
        image = Image.open(io.BytesIO(reply.body), formats=["PNG"])
        if reply.status != 200 or image.size not in ((_TILE, _TILE), (2 * _TILE, 2 * _TILE)):
            raise ValueError("no tile")
        red, green, blue, alpha = np.moveaxis(np.asarray(image.convert("RGBA"), "f4"), -1, 0)
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise client.unusable(reply, "a whole terrain tile") from None
    heights = np.where(alpha < 255, -_OFFSET, red * 256 + green + blue / 256 - _OFFSET)
    impossible = (heights < -11_000) | (heights > 9000)
    if (impossible & (heights > -_OFFSET)).mean() > 0.05:
        cause = f"{client.host} sent pictures whose colours are no heights"
        raise DownloadError(cause, "Name the address of tiles in the Terrarium format.")
    heights = np.where(impossible, np.nan, np.ceil(heights * 4) / 4)  # finer steps would only swell the mission's file
    step = len(heights) // _TILE
    return heights.reshape(_TILE, step, _TILE, step).max(axis=(1, 3))


def _cells(zoom: int, lon: ArrayLike, lat: ArrayLike) -> np.ndarray:
    """The rows and the columns in the world's raster."""
    down = 0.5 - np.arcsinh(np.tan(np.radians(lat))) / (2 * np.pi)
    return np.floor(np.array([down, np.divide(lon, 360) + 0.5]) * (_TILE << zoom)).astype(int)
