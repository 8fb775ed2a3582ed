"""A new clue on the Re-plan page."""

from pytest import approx

from tests.likely import rated
from tests.scenarios import by_lines
from tests.ui.views.window import Window


def test_a_new_clue_brings_searched_ground_back():
    window = Window("replan", by_lines(areas=[rated(100, -200, 50, 200, 250)]), "rts")
    window.set("number_input", "Sorties flown", 1)
    window.set("selectbox", "Goal", "find")
    window.set("number_input", "Chance of detection", 75)
    window.set("number_input", "Weight of Box", 40)
    window.click("Plan the rest")
    (rest,) = window.workspace.job("replan").results
    assert sum(rest.weights) == approx(10, rel=0.01)
    assert not window.said("error")
