from drpe.model.scenario import Wind
from drpe.ui.state.keeping import keep, kept_plans
from drpe.ui.storage.missions import saved_missions
from tests.scenarios import meadow
from tests.ui.views.window import Window


def exported_and_then_changed(page):
    window = Window(page, meadow(), "rts")
    keep(window.workspace, window.workspace.plans()["rts"], "exported")
    window.workspace.change(meadow(wind=Wind(speed=1)))
    window.open(page)
    return window


def chosen(window, label):
    box = window.find("selectbox", label)
    return box.options[box.index]


def test_an_outdated_plan_is_exported_again_only_on_request_and_with_a_warning():
    window = exported_and_then_changed("export")
    assert "out of date" in window.said("markdown")
    assert not window.app.get("download_button")

    window.open("compare")
    window.click("Export again")
    window.open("export")
    assert "out of date · exported" in chosen(window, "Plan")
    assert "know nothing of those changes" in window.said("warning")
    assert window.app.get("download_button")


def test_after_planning_again_the_exported_plan_is_named_on_export_and_opens_on_compare():
    window = exported_and_then_changed("compare")
    window.click("Plan again")
    window.open("export")
    assert chosen(window, "Plan").endswith("recommended")
    assert "Another plan was exported" in window.said("info")

    window.open("compare")
    window.click("Open")
    assert list(window.app.table[0].value.index) == ["RTS"]
    window.click("Back to the latest plans")
    assert "Auto" in window.app.table[0].value.index
    window.click("Let it go")
    assert not kept_plans(window.workspace)


def test_a_mission_with_a_kept_plan_is_put_away_and_brought_back():
    window = exported_and_then_changed("missions")
    window.click("Put it away")
    assert not saved_missions()
    window.click("Bring back")
    assert "1 kept plan" in window.said("markdown")
    assert [listing.name for listing in saved_missions()] == ["Meadow"]
