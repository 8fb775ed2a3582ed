"""Plans a workspace's mission in the background, and saves each plan as it comes."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial

from drpe.errors import DrpeError
from drpe.geo.layout import Layout
from drpe.model.instance import Instance
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.timeline import History
from drpe.ui.background.jobs import Job
from drpe.ui.background.merit import rank
from drpe.ui.background.method_runs import Search, run_methods, solver_for
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage.plans import add_plan, read_other_goal, write_other_goal


def missing(layout: Layout) -> str | None:
    """What to do next, if the mission cannot be planned yet."""
    scenario = layout.scenario
    if not scenario.destinations:
        if layout.coverage and layout.coverage.barred:
            return "All that is left to search lies in no-fly zones. Lift one that you may enter, or search elsewhere."
        if layout.coverage and scenario.searched:
            return "All of the search area has been seen. Draw or upload more to go on."
        return "Say where to search. Upload your files, or go to a place on the map and draw a search area."
    if not scenario.rls:
        return "Say where the rover can meet the drone. Download, draw or upload trails, or add meeting points."
    return None


def plan_mission(workspace: Workspace, search: Search) -> None:
    workspace.ensure_saved()
    folder, earlier = workspace.mission.folder, workspace.plans()
    history = _flown(workspace)
    solver = solver_for(workspace.layout.scenario if history else workspace.scenario, history)
    standing = earlier.get("auto")
    beside = _other_goal(workspace, search) if workspace.scenario.goal == "find" and "auto" in search.methods else None

    def work(job: Job) -> None:
        def keep(plan: Plan) -> None:
            if standing and plan.method == "auto" and _beats(standing, plan):
                job.remarks.append("Auto did not beat its earlier plan, so that one is kept.")
                return
            try:
                add_plan(folder, plan)
            except DrpeError as error:
                job.results.append(plan)
                job.remarks.append(f"A plan is not saved, so export it before you stop drpe. {error}")

        run_methods(job, solver, search, keep)
        if beside:
            beside(job)

    workspace.start("compare", work, subject=workspace.layout.scenario.fingerprint)


def plan_other_goal(workspace: Workspace, search: Search) -> None:
    workspace.ensure_saved()
    workspace.start("compare", _other_goal(workspace, search), subject=workspace.layout.scenario.fingerprint)


def plan_for_other_goal(workspace: Workspace, plan: Plan) -> Plan | None:
    """Auto's plan for the same mission as this plan's, with the goal that was not chosen."""
    other = read_other_goal(workspace.mission.folder)
    return other if other and _fingerprint_with_other_goal(other) == plan.scenario.fingerprint else None


def _other_goal(workspace: Workspace, search: Search) -> Callable[[Job], None]:
    folder, scenario = workspace.mission.folder, _with_other_goal(workspace.layout.scenario)
    solver = solver_for(scenario, _flown(workspace) or History())  # with a history, the places stay as they are
    search = replace(search, methods=["auto"], purpose=f"to {scenario.goal} soonest, for comparison")

    def work(job: Job) -> None:
        job.references = {}
        try:
            run_methods(job, solver, search, partial(write_other_goal, folder))
        except DrpeError as error:
            if not job.cancel.is_set():
                job.remarks.append(f"There is no plan to {scenario.goal} soonest to compare with. {error}")

    return work


def _with_other_goal(scenario: Scenario | Instance) -> Scenario | Instance:
    return scenario.changed(goal="finish" if scenario.goal == "find" else "find")


@lru_cache(maxsize=4)
def _fingerprint_with_other_goal(plan: Plan) -> str:
    return _with_other_goal(plan.scenario).fingerprint


def _flown(workspace: Workspace) -> History | None:
    """A mission that came from a re-plan keeps its flown part, its clock and its numbering."""
    return next((plan.history for plan in workspace.plans().values() if plan.history != History()), None)


def _beats(plan: Plan, other: Plan) -> bool:
    return plan.scenario.fingerprint == other.scenario.fingerprint and plan.safe and rank(plan) < rank(other)
