"""Downloads, regional maps and the question of heights, on the Scenario page."""

import numpy as np
import pytest

from drpe.errors import InputError
from drpe.model.scenario import Scenario
from drpe.ui.state.uploads import Upload, joined_by, with_uploads
from drpe.ui.storage.extracts import extract_at, extracts_folder
from drpe.ui.storage.services import save_services, saved_services
from tests.downloads.mock import Answer, serving
from tests.readers.maps.extracts import pbf, street_grid
from tests.readers.rasters import PRJ, ascii_grid, geotiff
from tests.scenarios import box, meadow
from tests.ui.views.test_pages import Window

OUTLINE = Scenario(areas=[box(-200, -200, 200, 200)])


@pytest.fixture(autouse=True)
def mock(monkeypatch, data_folder):
    with serving(monkeypatch) as server:
        save_services(server.services)
        yield server


def unfolded(window):
    window.app.session_state["fetching-fold"] = True
    return window


def test_nothing_is_asked_before_the_click_and_one_undo_takes_it_all_back(mock):
    window = Window("scenario", OUTLINE)
    assert f"{mock.host} (trails) and {mock.host} (terrain) will see" in window.said("caption")
    assert mock.asked == []
    window.click("Download trails and terrain")
    saved = window.workspace.mission.read()
    assert (len(saved.trails), len(saved.terrain), "OpenStreetMap" in saved.note) == (10, 1, True)
    window.click("Undo")
    assert window.workspace.scenario == OUTLINE


def test_a_failure_changes_nothing(mock):
    mock.next["terrain"] = [None, Answer(400)]
    window = Window("scenario", OUTLINE)
    window.click("Download trails and terrain")
    assert "HTTP 400" in window.said("error")
    assert window.workspace.scenario == window.workspace.mission.read() == OUTLINE


def test_cancel_does_not_wait_for_a_silent_server(mock):
    mock.next["trails"] = [Answer(silent=True)]
    window = Window("scenario", OUTLINE)
    window.find("button", "Download").click().run()
    window.click("Cancel")
    assert not mock.closing.is_set()
    assert (window.workspace.scenario, window.said("error")) == (OUTLINE, "")


def test_an_address_typed_just_before_the_click_is_used_and_kept(mock):
    window = Window("scenario", meadow())
    unfolded(window).app.run()
    address = f"http://{mock.host}/other/{{z}}/{{x}}/{{y}}.png"
    window.find("text_input", "Address of").set_value(address)
    unfolded(window).click("Download terrain")
    assert {path.split("/")[1] for _, path, _ in mock.asked} == {"other"}
    assert saved_services().elevation == address


def test_damaged_addresses_never_fall_back_to_the_public_hosts(data_folder):
    (data_folder / "services.json").write_text("{")
    window = Window("scenario", OUTLINE)
    assert "addresses for downloads cannot be read" in window.said("error")
    assert not any(button.label.startswith("Download t") for button in window.app.button)


def test_a_regional_map_is_read_where_it_lies(tmp_path):
    extracts_folder().mkdir(parents=True)
    (path := extracts_folder() / "region.osm.pbf").write_bytes(pbf(tmp_path, *street_grid()))
    window = Window("scenario", OUTLINE)
    unfolded(window).app.run()
    window.find("selectbox", "Offline").set_value(str(path))
    unfolded(window).app.run()
    unfolded(window).click("Take the trails")
    dropped, _ = with_uploads(OUTLINE, [Upload(path.name, path.read_bytes())])
    assert window.workspace.scenario.trails == dropped.trails
    assert 0 < len(dropped.trails) < len(street_grid()[1])


def test_a_visitor_reads_only_from_the_data_folder(tmp_path):
    (path := tmp_path / "region.osm.pbf").write_bytes(pbf(tmp_path, *street_grid()))
    assert extract_at(f'"{path}"', own_computer=True) == path
    with pytest.raises(InputError, match="open to other computers"):
        extract_at(str(path), own_computer=False)


def test_the_unit_of_heights_is_asked_before_anything_changes():
    window = Window("scenario", meadow())
    window.app.session_state["uploads"] = [Upload("dem_ft.tif", geotiff(np.full((9, 9), 1000, "f4")))]
    window.app.run()
    assert window.find("button", "Use these files").disabled
    window.set("radio", "The heights in this file", "ft")
    window.click("Use these files")
    assert window.workspace.scenario.terrain[0].heights.max() == pytest.approx(304.8)


@pytest.mark.parametrize("order", [1, -1])
def test_a_grid_and_its_prj_may_be_dropped_one_by_one(order):
    first, second = [Upload("hill.asc", ascii_grid(np.full((9, 9), 500))), Upload("hill.prj", PRJ)][::order]
    (upload,) = joined_by([first], second)
    assert upload.refusal is None
    assert with_uploads(meadow(), [upload])[0].terrain[0].heights.max() == 500
