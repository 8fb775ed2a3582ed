"""Keeps each plan that may be in the air out of the reach of later plans and edits."""

from drpe.errors import DrpeError
from drpe.model.plan import Plan
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage.plans import Kept, Why, add_kept, read_kept, remove_kept, same_plan


def kept_plans(workspace: Workspace) -> list[Kept]:
    """The latest first."""
    held = workspace.kept_in_memory
    saved = read_kept(workspace.mission.folder)
    return [*held, *(kept for kept in saved if not any(same_plan(kept.plan, other.plan) for other in held))]


def under_way(workspace: Workspace) -> Kept | None:
    """The plan that the crew most likely has: the last that left the dashboard, or came back to it."""
    return next((kept for kept in kept_plans(workspace) if kept.why != "earlier"), None)


def keep(workspace: Workspace, plan: Plan, why: Why) -> None:
    """Never refuses, since a full disk must not hold up an export."""
    latest = under_way(workspace)
    if latest and same_plan(latest.plan, plan) and not workspace.kept_in_memory:
        return
    kept = Kept.now(plan, why)
    if latest and latest.nanoseconds >= kept.nanoseconds:  # by another computer's clock, or before this one was set
        kept = kept._replace(nanoseconds=latest.nanoseconds + 1)
    others = [other for other in workspace.kept_in_memory if not same_plan(other.plan, plan)]
    try:
        if workspace.mission.stamp is None:
            workspace.ensure_saved()
        add_kept(workspace.mission.folder, kept)
        workspace.kept_in_memory = others
    except DrpeError as error:
        workspace.kept_in_memory = [kept, *others]
        workspace.tell("error", f"This window alone keeps that plan, so download its plan file too. {error}")


def let_go(workspace: Workspace, kept: Kept) -> None:
    workspace.kept_in_memory = [other for other in workspace.kept_in_memory if other != kept]
    remove_kept(workspace.mission.folder, kept)
