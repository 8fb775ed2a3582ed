"""Small invented elevation files, centred on the meadow."""

import numpy as np
import rasterio
import rasterio.shutil
from pyproj import CRS, Transformer

from drpe.readers.options import ReadOptions
from drpe.readers.terrain import read_terrain
from tests.scenarios import meadow

TO_UTM = Transformer.from_crs(4326, 32632, always_xy=True)
X, Y = TO_UTM.transform(11, 47)
PRJ = CRS(32632).to_wkt("WKT1_ESRI").encode()
UTM_IN_FEET = "+proj=utm +zone=32 +datum=WGS84 +units=us-ft"


def terrain_in(data, name="dem.tif", scenario=None, **answers):
    return read_terrain(name, data, scenario or meadow(), ReadOptions(**answers))


def geotiff(heights, crs="EPSG:32632", bands=1, unit=None, tags=None, **options):
    """Cells of 100 m."""
    transform = rasterio.Affine(100, 0, X - 50 * heights.shape[1], 0, -100, Y + 50 * heights.shape[0])
    if crs == UTM_IN_FEET:
        transform = rasterio.Affine(*np.multiply(transform[:6], 3937 / 1200))
    with rasterio.MemoryFile() as file:
        with file.open("GTiff", *heights.shape[::-1], bands, crs, transform, heights.dtype, **options) as raster:
            raster.write(np.stack([heights] * bands))
            raster.units = [unit] * bands
            raster.update_tags(**tags or {})
        return file.read()


def ascii_grid(heights, corner=None, cell=100):
    rows, columns = np.shape(heights)
    x, y = corner or (X - 50 * columns, Y - 50 * rows)
    header = f"ncols {columns}\nnrows {rows}\nxllcorner {x}\nyllcorner {y}\ncellsize {cell}\nNODATA_value -9999\n"
    return (header + "".join(" ".join(map(str, row)) + "\n" for row in heights)).encode()


def hgt(south):
    """A metre higher for each row to the north of 46° N."""
    rows = np.arange(1200, -1, -1) + 1200 * (south - 46)
    return np.repeat(rows[:, None], 1201, axis=1).astype(">i2").tobytes()


def dted():
    """Level 0, from 47° N and 11° E, 10 m higher for each row to the north and 1 m for each column to the east."""
    heights = (np.arange(120, -1, -1)[:, None] * 10 + np.arange(121) + 100).astype("i2")
    transform = rasterio.Affine(1 / 120, 0, 11 - 1 / 240, 0, -1 / 120, 48 + 1 / 240)
    with rasterio.MemoryFile() as source, rasterio.MemoryFile(ext="dt0") as target:
        with source.open("GTiff", 121, 121, 1, "EPSG:4326", transform, "int16") as raster:
            raster.write(heights, 1)
        rasterio.shutil.copy(source.name, target.name, driver="DTED")
        return target.read()
