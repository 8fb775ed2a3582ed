import io
import random
import zipfile

import numpy as np
import pytest
import rasterio
from pyproj import Transformer

from drpe.errors import DrpeError, InputError
from drpe.geo.terrain import elevations
from drpe.model.scenario import Scenario
from drpe.readers.options import ReadOptions
from drpe.readers.terrain import read_terrain
from tests.scenarios import meadow

TO_UTM = Transformer.from_crs(4326, 32632, always_xy=True)
X, Y = TO_UTM.transform(11, 47)


def geotiff(heights, crs="EPSG:32632", bands=1, unit=None, **options):
    """Cells of 100 m, centred on the meadow."""
    transform = rasterio.Affine(100, 0, X - 50 * heights.shape[1], 0, -100, Y + 50 * heights.shape[0])
    with rasterio.MemoryFile() as file:
        with file.open("GTiff", *heights.shape[::-1], bands, crs, transform, heights.dtype, **options) as raster:
            raster.write(np.stack([heights] * bands))
            raster.units = [unit] * bands
        return file.read()


def zipped(members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def grids_in(name, data, scenario, **answers):
    return read_terrain(name, data, scenario, ReadOptions(**answers)).grids


def hgt(south):
    """A metre higher for each row to the north of 46° N."""
    rows = np.arange(1200, -1, -1) + 1200 * (south - 46)
    return np.repeat(rows[:, None], 1201, axis=1).astype(">i2").tobytes()


def test_a_geotiff_in_utm_is_cropped_and_read_where_it_lies():
    (grid,) = grids_in("dem.tif", geotiff(np.tile(np.arange(401, dtype="f4"), (401, 1))), meadow())
    east = TO_UTM.transform(X + 250, Y, direction="INVERSE")
    assert elevations([grid], [(11, 47), east]) == pytest.approx([200, 202.5], abs=1e-3)
    assert max(grid.shape) < 120


def test_zipped_srtm_tiles_meet_without_a_seam():
    grids = grids_in("tiles.zip", zipped({"srtm/n46e011.hgt": hgt(46), "N47E011.SRTMGL3.hgt": hgt(47)}), meadow())
    assert elevations(grids, [(11.01, 46.99), (11.01, 47), (11.01, 47.0003)]) == pytest.approx([1188, 1200, 1200.36])


@pytest.mark.parametrize("declared", [-9999, None])
def test_no_data_is_unknown_and_never_zero(declared):
    (grid,) = grids_in("dem.tif", geotiff(np.full((9, 9), -9999, "i2"), nodata=declared), Scenario())
    assert np.isnan(elevations([grid], [(11, 47), (12, 47)])).all()


def test_feet_become_metres():
    grids = grids_in("dem.tif", geotiff(np.full((9, 9), 1000, "i2"), unit="ft"), meadow())
    assert elevations(grids, [(11, 47)]) == pytest.approx([304.8])


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("photo.tif", geotiff(np.ones((9, 9), "u1"), bands=3), "a picture"),
        ("lost.tif", geotiff(np.ones((9, 9), "f4"), crs=None), "where on Earth"),
        ("tile.hgt", hgt(46), "Give it back its name"),
        ("N10E010.hgt", hgt(46), "nowhere near"),
        ("N47E011.hgt", hgt(47)[:999], "damaged"),
        ("mosaic.tif", b"<VRTDataset><SourceFilename>other.tif</SourceFilename></VRTDataset>", "holds no terrain"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_terrain_is_refused_by_name(name, content, cause):
    with pytest.raises(InputError, match=f"{name}: .*{cause}"):
        grids_in(name, content, meadow())


def test_a_mutated_file_gives_terrain_or_a_clear_error():
    rng, intact, refused = random.Random(0), geotiff(np.full((9, 9), 500, "i2")), 0
    for _ in range(150):
        content = bytearray(intact[: rng.choice([len(intact), rng.randrange(1, len(intact))])])
        content[rng.randrange(len(content))] = rng.randrange(256)
        try:
            grids_in("dem.tif", bytes(content), meadow())
        except DrpeError:
            refused += 1
    assert 0 < refused < 150
