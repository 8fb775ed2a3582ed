import numpy as np
import pytest
from pytest import approx

import drpe
from drpe.errors import InputError
from drpe.model.files.documents import to_json
from drpe.model.files.scenario_file import scenario_to_dict
from drpe.readers import likelihood
from drpe.readers.likelihood import add_likelihood
from drpe.readers.options import AnswerNeededError, ReadOptions
from tests.readers.rasters import PRJ, ascii_grid, geotiff
from tests.scenarios import meadow

CELLS = np.arange(12, dtype="f4").reshape(3, 4)


def read(data, name="poa.tif", scenario=None, **answers):
    scenario, warnings = add_likelihood(scenario or meadow(), name, data, ReadOptions(**answers))
    return scenario.likelihood.raster, " ".join(warnings)


@pytest.mark.parametrize("cells", [CELLS, CELLS.astype("u1"), CELLS.astype("f8") * 1e-60, CELLS.astype("i2")])
def test_only_the_ratios_count(cells):
    raster, said = read(geotiff(cells))
    assert (raster.cells, said) == (approx(CELLS / 11), "")


def test_no_data_counts_as_nothing():
    assert read(geotiff(np.where(CELLS == 11, -1, CELLS), nodata=-1))[0].cells[2].tolist() == approx([0.8, 0.9, 1, 0])
    assert read(geotiff(np.where(CELLS == 5, np.nan, CELLS)))[0].cells[1, 1] == 0
    raster, said = read(geotiff(np.where(CELLS == 5, -9999, CELLS)))
    assert raster.cells[1, 1] == 0
    assert "-9999 were taken to mean no data" in said


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (geotiff(np.where(CELLS == 6, -0.5, CELLS)), r"row 2, column 3: it holds -0\.5"),
        (geotiff(np.where(CELLS == 6, np.inf, CELLS)), "row 2, column 3: it holds inf"),
        (geotiff(0 * CELLS), "all of its cells are 0"),
        (geotiff(CELLS.astype("u1"), bands=3), "a picture"),
        (geotiff(CELLS, crs="EPSG:32616"), "no probability at the mission"),
        (geotiff(CELLS)[:150], "damaged|does not say"),
        (b"name,lat,lon\n", "no probability raster"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unusable_raster_is_refused_by_name(data, cause):
    with pytest.raises(InputError, match=rf"poa\.tif.*({cause})"):
        read(data)


def test_a_grid_takes_its_system_from_the_file_beside_it_or_from_the_user(tmp_path):
    with pytest.raises(AnswerNeededError):
        read(ascii_grid(CELLS), "poa.asc")
    assert read(ascii_grid(CELLS), "poa.asc", crs="UTM 32N")[0].cells == approx(CELLS / 11)
    (tmp_path / "poa.asc").write_bytes(ascii_grid(CELLS))
    (tmp_path / "poa.prj").write_bytes(PRJ)
    (tmp_path / "meadow.geojson").write_bytes(to_json(scenario_to_dict(meadow())))
    loaded = drpe.load(tmp_path / "meadow.geojson", likelihood=tmp_path / "poa.asc")
    assert loaded.likelihood.raster.cells == approx(CELLS / 11)


def test_a_large_raster_is_cropped_and_coarsened_and_loses_no_probability(monkeypatch):
    monkeypatch.setattr(likelihood, "_MOST_CELLS", 50**2)
    raster, said = read(geotiff(np.ones((301, 301), "f4")))
    assert raster.cells.size <= 50**2
    assert raster.beyond > 0
    assert raster.cells.sum() + raster.beyond == approx(301**2)
    assert raster.transform[0] == 300
    assert "added up 3 by 3" in said
