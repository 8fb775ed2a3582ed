"""Which plan the crew gets, or has already: one of the latest, or one that is kept."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import streamlit as st

from drpe.model.plan import Plan
from drpe.ui.results.ranking import describe, in_order, recommended
from drpe.ui.results.stops import offer_stops
from drpe.ui.state.keeping import keep, kept_plans, under_way
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage.plans import Kept, essence, same_plan
from drpe.ui.widgets.downloads import download
from drpe.ui.widgets.picks import pick, set_pick

_WHY = {"exported": "exported", "chosen": "chosen to fly", "uploaded": "uploaded", "earlier": "saved by drpe 1.0 on"}


class Candidate(NamedTuple):
    plan: Plan
    label: str


def history_of(kept: Kept) -> str:
    return f"{_WHY[kept.why]} {kept.when:%d %b, %H:%M}"


def choose_plan_to_export(workspace: Workspace) -> Plan | None:
    """An out-of-date plan is on offer only if it is kept, and is never the default. None if there is no default."""
    current = in_order(plan for plan in workspace.plans().values() if workspace.is_current(plan))
    candidates = _candidates(workspace, current)
    if not candidates:
        return None
    flown = under_way(workspace)
    default = _find(current, flown) or recommended(current) or next(iter(current), None)
    return _choose(workspace, "export", "Plan", candidates, default)


def caution_before_export(workspace: Workspace, plan: Plan) -> None:
    if not workspace.is_current(plan):
        st.warning(
            "**The mission has changed since this plan was made.** Its files know nothing of those changes, such as "
            "new wind or no-fly zones. To take them into account, use Re-plan.",
            icon=":material/update:",
        )
    offer_stops(workspace, plan)
    if (flown := under_way(workspace)) and not same_plan(flown.plan, plan):
        st.info(
            f"Another plan was {history_of(flown)}: {describe(flown.plan)}. If the crew has that one, do not mix "
            "their files. It is kept, and you can choose it under **Plan**.",
            icon=":material/bookmark:",
        )


def download_plan(
    workspace: Workspace, plan: Plan, label: str, file_name: str, data: bytes | Callable[[], bytes], **look: Any
) -> None:
    """A download button that keeps the plan before any file of it leaves."""

    def build() -> bytes:
        content = data() if callable(data) else data
        keep(workspace, plan, "exported")
        return content

    download(label, file_name, build, **look)


def flyable_plans(workspace: Workspace) -> list[Candidate]:
    """What a re-plan can start from."""
    return [each for each in _candidates(workspace, in_order(workspace.plans().values())) if each.plan.sorties]


def choose_plan_being_flown(workspace: Workspace, candidates: Sequence[Candidate]) -> Plan:
    plans = [candidate.plan for candidate in candidates]
    current = [plan for plan in plans if workspace.is_current(plan)]
    default = _find(plans, under_way(workspace)) or recommended(current) or recommended(plans) or plans[0]
    return _choose(workspace, "replan", "The plan being flown", candidates, default) or default


def preselect(workspace: Workspace, page: str, kept: Kept) -> None:
    set_pick(_key(workspace, page), _identity(kept.plan))


def _candidates(workspace: Workspace, latest: Sequence[Plan]) -> list[Candidate]:
    best = recommended(plan for plan in latest if workspace.is_current(plan))
    kept = {_identity(entry.plan): entry for entry in kept_plans(workspace)}
    plans = {_identity(plan): plan for plan in latest}
    plans |= {identity: entry.plan for identity, entry in kept.items() if identity not in plans}
    candidates = []
    for identity, plan in plans.items():
        remarks = ["recommended"] * (plan is best) + ["out of date"] * (not workspace.is_current(plan))
        if identity in kept:
            remarks.append(history_of(kept[identity]))
        candidates.append(Candidate(plan, " · ".join([describe(plan), *remarks])))
    return candidates


def _choose(
    workspace: Workspace, page: str, label: str, candidates: Sequence[Candidate], default: Plan | None
) -> Plan | None:
    plans = {_identity(candidate.plan): candidate.plan for candidate in candidates}
    labels = {_identity(candidate.plan): candidate.label for candidate in candidates}
    if default is None:
        labels = {"": "Choose a kept plan to export again"} | labels
    return plans.get(pick(label, labels, _identity(default) if default else "", _key(workspace, page), width=480))


def _key(workspace: Workspace, page: str) -> str:
    """A pick lapses with new plans or another mission, on Export with any edit, and on Re-plan with any export."""
    latest = sorted(map(_identity, workspace.plans().values()))
    flown = under_way(workspace)
    version = workspace.scenario.fingerprint if page == "export" else flown and flown.file_name
    return f"to-fly-{page}-{hash((workspace.mission.id, version, *latest))}"


def _find(plans: Sequence[Plan], kept: Kept | None) -> Plan | None:
    return next((plan for plan in plans if kept and _identity(plan) == _identity(kept.plan)), None)


def _identity(plan: Plan) -> str:
    return f"{plan.method}-{hash(essence(plan))}"
