from drpe.model.files.drone_file import drone_presets
from drpe.model.team import Team
from tests.scenarios import meadow
from tests.ui.views.window import Window


def test_one_team_is_offered_the_app_and_the_model_of_its_drone():
    window = Window("export", meadow(drone=drone_presets()["matrice-4t"]), "rts")
    assert window.find("radio", "Ground station").value == "dji"
    assert window.find("selectbox", "DJI aircraft").value == "m4t"
    assert "For" not in [box.label for box in window.app.selectbox]


def test_several_teams_are_offered_together_or_one_at_a_time():
    presets = drone_presets()
    teams = {"drone": presets["mavic-3t"], "other_teams": [Team(name="Bravo", drone=presets["mini-4-pro"])]}
    window = Window("export", meadow(**teams), "rts")
    assert {name.partition("/")[0] for name in window.find("selectbox", "Or one file").options} == {"Team-1", "Bravo"}
    assert window.find("selectbox", "DJI aircraft").value is None
    window.set("selectbox", "For", 1)
    assert all(
        name.startswith("Bravo/Meadow-Bravo-dji-fly") for name in window.find("selectbox", "Or one file").options
    )
