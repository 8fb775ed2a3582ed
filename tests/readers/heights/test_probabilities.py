import numpy as np
import pytest

from drpe.errors import InputError
from tests.readers.rasters import geotiff, terrain_in


def test_a_map_of_probabilities_is_not_taken_for_level_terrain():
    chances = np.random.default_rng(0).uniform(0, 1e-3, (60, 60)).astype("f4")
    with pytest.raises(InputError, match=r"poa\.tif: .*probabilities and not heights.*--likelihood"):
        terrain_in(geotiff(chances), "poa.tif")
    assert terrain_in(geotiff(chances + 400)).grids
