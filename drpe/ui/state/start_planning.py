"""Plans a workspace's mission in the background, and saves each plan as it comes."""

from drpe.errors import DrpeError
from drpe.geo.layout import Layout
from drpe.model.plan import Plan
from drpe.model.timeline import History
from drpe.ui.background.jobs import Job
from drpe.ui.background.method_runs import Search, run_methods, solver_for
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage.plans import add_plan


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
    # A mission that came from a re-plan keeps its flown part, its clock and its numbering.
    history = next((plan.history for plan in earlier.values() if plan.history != History()), None)
    solver = solver_for(workspace.layout.scenario if history else workspace.scenario, history)
    standing = earlier.get("auto")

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

    workspace.start("compare", work, subject=workspace.layout.scenario.fingerprint)


def _beats(plan: Plan, other: Plan) -> bool:
    same_mission = plan.scenario.fingerprint == other.scenario.fingerprint
    return same_mission and plan.safe and plan.makespan < other.makespan - 1e-6
