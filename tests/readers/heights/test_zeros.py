import numpy as np
import pytest

from tests.readers.rasters import geotiff, terrain_in

ROWS, COLUMNS = np.indices((41, 41))


def read(heights, **options):
    terrain = terrain_in(geotiff(heights.astype("f4"), **options))
    return terrain.grids[0].heights, " ".join(terrain.warnings)


@pytest.mark.parametrize("ground", [1400, 35, -300])
@pytest.mark.parametrize(
    "padding",
    [
        np.maximum(abs(ROWS - 20), abs(COLUMNS - 20)) > 15,
        abs(ROWS - 20) + abs(COLUMNS - 20) > 22,
        ROWS * COLUMNS == 400,
    ],
    ids=["frame", "corners", "holes"],
)
def test_padding_is_unknown_ground(padding, ground):
    heights, warning = read(np.where(padding, 0, ground + ROWS))
    assert (np.isnan(heights) == padding).all()
    assert "unknown height" in warning


def test_a_mission_that_lies_wholly_in_the_padding_has_no_ground():
    assert np.isnan(read(np.where(np.indices((301, 301))[1] < 40, 1400, 0))[0]).all()


def test_the_sea_stays_the_sea():
    coast = np.maximum(0, (COLUMNS - 20 + 3 * np.sin(ROWS)) * 9)
    heights, warning = read(coast)
    assert (heights.tolist(), warning) == (coast.astype("f4").tolist(), "")


def test_sea_below_cliffs_is_kept_with_a_warning():
    heights, warning = read(np.where(COLUMNS < 20, 0, np.maximum(2, 12 * ROWS - 100)))
    assert heights.min() == 0
    assert "taken as sea level" in warning


def test_a_file_can_say_that_its_zeros_are_the_sea():
    heights, warning = read(np.where(COLUMNS < 20, 0, 200), tags={"ZERO_IS_SEA_LEVEL": "YES"})
    assert (heights.min(), warning) == (0, "")
