import json

import pytest
from streamlit.testing.v1 import AppTest

from drpe.errors import InputError
from drpe.ui.maps.base import ONLINE
from drpe.ui.maps.shelf import save_choice, saved_choice

SAVED = {"format": "drpe-base-map", "version": 1, "online": "Satellite"}


def chooser():
    import streamlit as st

    from drpe.model.scenario import Scenario
    from drpe.ui.maps.base import choose_base_map
    from drpe.ui.state.window import current_inputs

    current_inputs().begin_page()
    st.text(choose_base_map(Scenario(), key="base").online)
    current_inputs().end_page()


def new_window():
    return AppTest.from_function(chooser, default_timeout=60).run()


def test_the_choice_is_saved_with_its_version(data_folder):
    assert saved_choice(ONLINE) is None
    save_choice("Satellite")
    assert json.loads((data_folder / "base-map.json").read_text()) == SAVED
    assert saved_choice(ONLINE) == "Satellite"
    save_choice(None)
    assert saved_choice(ONLINE) is None


@pytest.mark.parametrize("change", [{"version": 2}, {"format": "other"}, {"online": "Moon"}, {"online": ["Satellite"]}])
def test_a_file_in_doubt_is_refused(data_folder, change):
    data_folder.mkdir()
    (data_folder / "base-map.json").write_text(json.dumps(SAVED | change))
    with pytest.raises(InputError, match=r"base-map\.json"):
        saved_choice(ONLINE)


def test_a_damaged_file_leaves_the_map_offline_until_the_planner_chooses_again(data_folder):
    data_folder.mkdir()
    (data_folder / "base-map.json").write_text(json.dumps(SAVED)[:-1])
    window = new_window()
    assert window.text[0].value == "None" and "is not used" in window.warning[0].value
    window.button_group[0].set_value("Topographic").run()
    assert not window.warning and saved_choice(ONLINE) == "Topographic"


def test_a_choice_reaches_new_windows_and_leaves_open_ones_offline():
    one, other = new_window(), new_window()
    one.button_group[0].set_value("Satellite").run()
    assert [window.text[0].value for window in (one, other.run(), new_window())] == ["Satellite", "None", "Satellite"]


def test_a_choice_that_cannot_be_saved_holds_and_says_so(data_folder):
    data_folder.write_text("a file where the folder should be")
    window = new_window()
    window.button_group[0].set_value("Satellite").run()
    assert window.text[0].value == "Satellite" and "not kept" in window.warning[0].value
