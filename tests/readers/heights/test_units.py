import numpy as np
import pytest
from pyproj import CRS

import drpe
from drpe.cli import main
from drpe.readers.options import AnswerNeededError
from tests.readers.files import zipped
from tests.readers.rasters import PRJ, UTM_IN_FEET, ascii_grid, geotiff, terrain_in

LEVEL = np.full((9, 9), 1000, "i2")
HIGH = np.arange(8950, 9031, dtype="f4").reshape(9, 9)
SPELLINGS = {
    304.8: "ft, Feet, foot, FEET (NAVD88), Foot_Intl, international foot, ft., Fuß, pieds, ft MSL, '",
    304.8006: "Foot_US, US survey foot, ftUS, us-ft, US_survey_feet, usft, U.S. Survey Feet, FootUS",
    10: "cm, Centimeter, centimetres, Zentimeter",
    100: "dm, decimetre",
    1: "mm",
    1000: "m, metre, Meters, metres above sea level, m a.s.l., masl, Metros, m ü. NN, unknown",
}


def top(*file, **answers):
    return float(np.nanmax(terrain_in(*file, **answers).grids[0].heights))


@pytest.mark.parametrize(("unit", "metres"), [(u, m) for m, units in SPELLINGS.items() for u in units.split(", ")])
def test_every_spelling_is_converted(unit, metres):
    assert top(geotiff(LEVEL, unit=unit)) == pytest.approx(metres, abs=1e-4)


def test_the_unit_counts_wherever_the_file_states_it():
    vertical = CRS(6360).to_wkt("WKT1_ESRI").encode()
    aux = "<PAMDataset><PAMRasterBand band='1'><UnitType>ft</UnitType></PAMRasterBand></PAMDataset>"
    for content in (
        geotiff(LEVEL, crs="EPSG:32632+6360"),
        geotiff(LEVEL, tags={"VERTICAL_UNITS": "feet"}),
        zipped({"a.tif": geotiff(LEVEL), "a.tif.aux.xml": aux}),
        zipped({"a.asc": ascii_grid(LEVEL), "a.prj": PRJ + b"," + vertical}),
        zipped({"a.tif": geotiff(LEVEL), "a.prj": "Projection UTM\nZunits FEET\nUnits METERS"}),
    ):
        assert top(content) == pytest.approx(304.8, abs=1e-3)


@pytest.mark.parametrize(
    ("name", "content", "doubt"),
    [
        ("dem.tif", geotiff(LEVEL, crs=UTM_IN_FEET), "positions are in feet"),
        ("dem.tif", geotiff(LEVEL, unit="cubits"), "'cubits', which is no known unit"),
        ("dem.tif", geotiff(LEVEL, unit="m", tags={"z_units": "ft"}), "both in 'm' and in 'ft'"),
        ("county_dem_ft.tif", geotiff(LEVEL), "its name says 'ft'"),
        ("dem.tif", geotiff(HIGH), "above any mountain"),
        ("dem.tif", geotiff(HIGH, unit="m"), "above any mountain"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_unit_in_doubt_is_asked_for(name, content, doubt):
    with pytest.raises(AnswerNeededError, match=doubt) as question:
        terrain_in(content, name)
    assert question.value.option == "terrain_unit"
    assert top(content, name, terrain_unit="ft") in (pytest.approx(304.8), pytest.approx(9030 * 0.3048))


@pytest.mark.parametrize("name", ["dem_50cm.tif", "lidar_3_ft.tif", "left.tif"])
def test_a_cells_size_in_the_name_casts_no_doubt(name):
    assert top(geotiff(LEVEL), name) == 1000


def test_what_the_file_states_is_not_asked_and_not_overruled():
    content = geotiff(LEVEL, crs=UTM_IN_FEET, unit="metre")
    assert top(content) == top(content, terrain_unit="ft") == 1000
    assert "used in place of ft" in terrain_in(content, terrain_unit="ft").warnings[0]


@pytest.mark.parametrize(("unit", "marker"), [("cm", -9999), ("cm", 32767), ("ft", 9999), (None, 32767)])
def test_a_marker_for_no_data_is_no_height_in_any_unit(unit, marker):
    heights = terrain_in(geotiff(np.where(np.eye(9), marker, LEVEL).astype("i2"), unit=unit)).grids[0].heights
    assert (np.isnan(heights) == np.eye(9)).all()


def test_the_command_line_and_the_library_take_the_answer(tmp_path, capsys):
    (points := tmp_path / "points.csv").write_text("name,lat,lon\nHut,47,11\n")
    (dem := tmp_path / "dem.tif").write_bytes(geotiff(LEVEL, crs=UTM_IN_FEET))
    command = ["solve", str(points), "--rls", str(points), "--terrain", str(dem), "--method", "pract"]
    assert main(command) == 2
    assert "Answer with --terrain-unit m|ft|cm" in capsys.readouterr().err
    assert main([*command, "--terrain-unit", "cm", "--out", str(plan := tmp_path / "plan.json")]) == 0
    assert drpe.load(plan).terrain[0].heights.max() == 10
    assert drpe.load(points, terrain=[dem], terrain_unit="ft").terrain[0].heights.max() == pytest.approx(304.8)
