"""A page, driven without a browser."""

from streamlit.testing.v1 import AppTest

from drpe.planning.solving import solve
from drpe.resources import APP_ROOT
from drpe.ui.background.jobs import running_jobs
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage.missions import create_mission


class Window:
    def __init__(self, page, mission, *methods):
        """The mission is a workspace, or a scenario to save with a plan by each method."""
        if not isinstance(mission, Workspace):
            mission = Workspace.reopen(create_mission(mission, [solve(mission, method) for method in methods]).id)
        self.workspace = mission
        self.app = AppTest.from_file(APP_ROOT / "app.py", default_timeout=300)
        self.app.session_state["workspace"] = self.workspace
        self.open(page)

    def open(self, page):
        self.app.switch_page(f"pages/{page}.py").run()

    def find(self, kind, label):
        return next(widget for widget in getattr(self.app, kind) if widget.label.startswith(label))

    def set(self, kind, label, value):
        self.find(kind, label).set_value(value).run()

    def click(self, label):
        self.find("button", label).click().run()
        for kind in running_jobs(self.workspace.mission.id):
            assert self.workspace.job(kind).finished.wait(300)
        self.app.run()

    def said(self, kind):
        assert not self.app.exception
        return " ".join(element.value for element in getattr(self.app, kind)).replace("\\", "")
