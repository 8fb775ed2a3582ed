import random

import numpy as np
import pytest

from drpe.errors import DrpeError, InputError
from drpe.geo.terrain import elevations
from drpe.model.scenario import Scenario
from drpe.readers.options import AnswerNeededError, ReadOptions
from drpe.readers.terrain import read_terrain_path
from tests.readers.files import zipped
from tests.readers.rasters import PRJ, TO_UTM, X, Y, ascii_grid, dted, geotiff, hgt, terrain_in
from tests.scenarios import meadow

RAMP = np.arange(500.5, 581).reshape(9, 9)  # 540.5 in the middle
GRID = ascii_grid(RAMP)


def test_a_geotiff_in_utm_is_cropped_and_read_where_it_lies():
    (grid,) = terrain_in(geotiff(np.tile(np.arange(401, dtype="f4"), (401, 1)))).grids
    east = TO_UTM.transform(X + 250, Y, direction="INVERSE")
    assert elevations([grid], [(11, 47), east]) == pytest.approx([200, 202.5], abs=1e-3)
    assert max(grid.shape) < 120


def test_zipped_srtm_tiles_meet_without_a_seam():
    grids = terrain_in(zipped({"srtm/n46e011.hgt": hgt(46), "N47E011.SRTMGL3.hgt": hgt(47)}), "tiles.zip").grids
    assert elevations(grids, [(11.01, 46.99), (11.01, 47), (11.01, 47.0003)]) == pytest.approx([1188, 1200, 1200.36])


@pytest.mark.parametrize("declared", [-9999, None])
def test_no_data_is_unknown_and_never_zero(declared):
    (grid,) = terrain_in(geotiff(np.full((9, 9), -9999, "i2"), nodata=declared), scenario=Scenario()).grids
    assert np.isnan(elevations([grid], [(11, 47), (12, 47)])).all()


@pytest.mark.parametrize(
    "content",
    [
        GRID,
        GRID.upper().replace(b"\n", b"\r\n"),
        GRID.replace(b".", b","),
        GRID.replace(b" ", b"\t"),
        GRID.replace(b"\n", b"\r"),
        GRID.decode().encode("utf-16"),
        GRID.replace(b"-9999\n500.5", b"nan\nnan"),
    ],
    ids=["plain", "Windows", "decimal commas", "tabs", "old Mac", "UTF-16", "NaN"],
)
def test_an_ascii_grid_lies_where_its_prj_says(content):
    grids = terrain_in(zipped({"dem/Hill.txt": content, "dem/hill.PRJ": PRJ}), "dem.zip").grids
    north = TO_UTM.transform(X, Y + 100, direction="INVERSE")
    assert elevations(grids, [(11, 47), north]) == pytest.approx([540.5, 531.5], abs=1e-3)


def test_an_ascii_grid_finds_its_prj_beside_it_or_asks(tmp_path):
    (path := tmp_path / "hill.asc").write_bytes(GRID)
    with pytest.raises(AnswerNeededError, match=r"with its \.prj") as question:
        read_terrain_path(path, meadow(), ReadOptions())
    answered = read_terrain_path(path, meadow(), ReadOptions(**{question.value.option: "UTM 32N"}))
    path.with_suffix(".prj").write_bytes(PRJ)
    for terrain in (answered, read_terrain_path(path, meadow(), ReadOptions())):
        assert elevations(terrain.grids, [(11, 47)]) == pytest.approx([540.5], abs=1e-3)


def test_an_ascii_grid_in_degrees_needs_no_prj():
    terrain = terrain_in(ascii_grid(RAMP, corner=(10.9955, 46.9955), cell=0.001), "srtm.asc")
    assert elevations(terrain.grids, [(11, 47)]) == pytest.approx([540.5], abs=1e-3)
    assert "read as WGS84" in terrain.warnings[0]


def test_dted_is_read_without_the_averages_and_pictures_beside_it():
    files = {"e011/n47.avg": dted(), "e011/n47.dt0": dted(), "mask.tif": geotiff(np.ones((9, 9), "u1"))}
    terrain = terrain_in(zipped(files), "dted.zip")
    assert [grid.name for grid in terrain.grids] == ["n47.dt0"]
    assert elevations(terrain.grids, [(11 + 2 / 120, 47 + 1 / 120)]) == pytest.approx([112])
    assert "mask.tif: this is a picture" in terrain.warnings[0]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("photo.tif", geotiff(np.ones((9, 9), "u1"), bands=3), "a picture"),
        ("lost.tif", geotiff(np.ones((9, 9), "f4"), crs=None), "where on Earth"),
        ("tile.hgt", hgt(46), "Give it back its name"),
        ("N10E010.hgt", hgt(46), "nowhere near"),
        ("N47E011.hgt", hgt(47)[:999], "damaged"),
        ("n47.dt0", dted()[:3600], "damaged"),
        ("short.asc", GRID.replace(b"510.5 ", b""), "80 heights do not fill"),
        ("word.asc", GRID.replace(b"510.5", b"n/a"), "line 8: it holds something other than numbers"),
        ("mosaic.tif", b"<VRTDataset><SourceFilename>other.tif</SourceFilename></VRTDataset>", "holds no terrain"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_terrain_is_refused_by_name(name, content, cause):
    with pytest.raises(InputError, match=f"{name}[:,] .*{cause}"):
        terrain_in(content, name)


@pytest.mark.parametrize(
    "intact", [geotiff(np.full((9, 9), 500, "i2")), GRID, dted()], ids=["GeoTIFF", "ASCII", "DTED"]
)
def test_a_mutated_file_gives_terrain_or_a_clear_error(intact):
    rng, refused = random.Random(0), 0
    for _ in range(60):
        content = bytearray(intact[: rng.choice([len(intact), rng.randrange(1, len(intact))])])
        content[rng.randrange(min(len(content), 700))] = rng.choice([rng.randrange(256), rng.randrange(48, 58)])
        try:
            terrain_in(bytes(content), crs="EPSG:32632")
        except DrpeError:
            refused += 1
    assert 0 < refused < 60
