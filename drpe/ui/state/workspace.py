"""One window's hold on one mission: its edits, their undoing, and saving them without overwriting another's."""

from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache
from typing import Any, Literal, NamedTuple, Self

from drpe.errors import DrpeError, InputError
from drpe.geo.layout import Layout, lay_out
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.planning.opening import load
from drpe.planning.scenario_files import bundled_scenarios
from drpe.ui.background.jobs import Job, Kind, find_job, start_job
from drpe.ui.storage.files import Stamp
from drpe.ui.storage.former_names import fingerprint_today
from drpe.ui.storage.missions import ConflictError, Mission, create_mission, with_free_name
from drpe.ui.storage.plans import Kept, read_plans

_DEMO = "demo-"
_UNDO_STEPS = 50
_LONGEST_NAME = 120


class Notice(NamedTuple):
    level: Literal["error", "warning", "success"]
    text: str


@cache
def example(name: str) -> Scenario:
    scenario = load(bundled_scenarios()[name])
    assert isinstance(scenario, Scenario)
    return scenario


@dataclass(eq=False)
class Workspace:
    mission: Mission
    scenario: Scenario
    stamp: Stamp | None = None  # of the file that `scenario` was read from or written to
    unsaved: bool = False  # the disk refused the last change
    notices: list[Notice] = field(default_factory=list)
    refused_entries: dict[str, str] = field(default_factory=dict)  # since the last click: why, by field
    past: deque[Scenario] = field(default_factory=lambda: deque(maxlen=_UNDO_STEPS))
    future: list[Scenario] = field(default_factory=list)
    kept_in_memory: list[Kept] = field(default_factory=list)  # because the disk refused them
    loads: int = 0  # counts the missions and files loaded, after each of which the map fits itself anew
    window: object = field(default_factory=object)  # tells this window's Cancel from another's
    _noticed: Stamp | None = None
    _followed: Job | None = None
    _laid_out: tuple[Scenario, Layout] | None = None

    @classmethod
    def reopen(cls, mission_id: str | None) -> Self:
        """The mission with that id, or else the demo, which is not saved until it is used."""
        workspace = cls(Mission.new(_DEMO), example(next(iter(bundled_scenarios()))))
        try:
            mission = Mission(mission_id or workspace.mission.id)
            if mission.id.startswith(_DEMO) and mission.stamp is None:
                workspace.mission = mission
            else:
                workspace.open(mission)
        except DrpeError as error:
            workspace.tell("error", f"{error} Nothing was changed, and the demo is shown instead.")
        return workspace

    @property
    def layout(self) -> Layout:
        if self._laid_out is None or self._laid_out[0] is not self.scenario:  # spares hashing it on every click
            self._laid_out = self.scenario, lay_out(self.scenario)
        return self._laid_out[1]

    def tell(self, level: Literal["error", "warning", "success"], text: str) -> None:
        self.notices.append(Notice(level, text))

    def open(self, mission: Mission) -> None:
        stamp = mission.stamp
        self._hold(mission, mission.read(), stamp)

    def begin(self, scenario: Scenario, plans: Sequence[Plan | Kept] = ()) -> None:
        """Leaves the mission as it is saved, and starts another."""
        lay_out(scenario)
        if plans:
            self.open(create_mission(scenario, plans))
        else:
            self._hold(Mission.new(), scenario, None)
            self._save()

    def change(self, scenario: Scenario) -> None:
        if scenario == self.scenario:
            return
        lay_out(scenario)  # what cannot be laid out is refused before anything is lost
        self.past.append(self.scenario)
        self.future.clear()
        self._adopt(scenario)

    def begin_empty(self) -> None:
        self.begin(self.blank_scenario())

    def blank_scenario(self) -> Scenario:
        """Keeps the drone, which is more likely to be the planner's own than the default is."""
        return Scenario(name=f"Mission of {datetime.now():%d %b, %H:%M}", drone=self.scenario.drone)

    def rename(self, name: str) -> None:
        if not 0 < len(name.strip()) <= _LONGEST_NAME:
            raise InputError(f"A mission needs a name of up to {_LONGEST_NAME} characters. Type one.")
        self.change(self.scenario.changed(name=name.strip()))

    def undo(self) -> None:
        if self.past:
            self.future.append(self.scenario)
            self._adopt(self.past.pop())

    def redo(self) -> None:
        if self.future:
            self.past.append(self.scenario)
            self._adopt(self.future.pop())

    def refresh(self) -> None:
        """Takes in what another window did to the mission, and says so."""
        if (job := self.job("compare")) is not self._followed:
            self._followed = job
            if job:
                self.tell("warning", "Another window started a search for this mission. Its plans are shown here too.")
        stamp = self.mission.stamp
        if stamp == self._noticed or self.unsaved:
            return
        self._noticed = stamp
        try:
            theirs = self.mission.read()
        except DrpeError as error:
            cause = error if stamp else "This mission was deleted in another window."
            self.tell("warning", f"{cause} What you see here is saved as a new mission when you next change it.")
            return
        self.past.append(self.scenario)
        self.scenario, self.stamp = theirs, stamp
        self.tell("warning", "This mission was changed in another window, and you now see that version.")

    def plans(self) -> dict[str, Plan]:
        """By method, out-of-date ones included."""
        job = self.job("compare")
        refused_by_disk = {plan.method: plan for plan in job.results} if job else {}
        return read_plans(self.mission.folder)[0] | refused_by_disk

    def is_current(self, plan: Plan) -> bool:
        """A re-plan that became a mission is current as it stands, even if it leaves ground unseen on purpose."""
        laid_out = self.layout.scenario.fingerprint
        if plan.scenario.fingerprint in (laid_out, self.scenario.fingerprint):
            return True
        return not self.scenario.rls and fingerprint_today(plan) == laid_out

    def job(self, kind: Kind) -> Job | None:
        return find_job(self.mission.id, kind)

    def start(self, kind: Kind, work: Callable[[Job], None], subject: Any = None) -> None:
        if self.refused_entries:  # the click may have come before the refusal could be read
            why = " ".join(self.refused_entries.values())
            raise InputError(
                f"Nothing was started, since an entry was refused. {why} Or press again to go on without it."
            )
        start_job(self.mission.id, kind, work, subject)
        self._followed = self.job("compare")

    def ensure_saved(self) -> None:
        self.refresh()
        if self.unsaved or self.stamp is None or self.stamp != self.mission.stamp:
            self._save()

    def _hold(self, mission: Mission, scenario: Scenario, stamp: Stamp | None) -> None:
        self.mission, self.scenario, self.stamp, self._noticed = mission, scenario, stamp, stamp
        self._followed = self.job("compare")
        self.unsaved, self.kept_in_memory = False, []
        self.past.clear()
        self.future.clear()
        self.loads += 1

    def _adopt(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self._save()

    def _save(self) -> None:
        try:
            if self.stamp is None:
                self.scenario = with_free_name(self.scenario)
            try:
                self.stamp = self.mission.write(self.scenario, replacing=self.stamp)
            except ConflictError:
                self._save_as_copy()
            self._noticed, self.unsaved = self.stamp, False
        except DrpeError as error:
            self.unsaved = True
            self.tell("error", f"The mission is not saved, so keep this window open. {error}")

    def _save_as_copy(self) -> None:
        self.scenario = with_free_name(self.scenario)
        self.mission = create_mission(self.scenario, plans_of=self.mission)
        self.stamp, self._followed = self.mission.stamp, None
        self.tell(
            "warning",
            "This mission was changed outside this window. That version is kept, and yours is saved as "
            f"“{self.scenario.name}”.",
        )
