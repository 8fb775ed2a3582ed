"""What every export has to say about its plan, wherever the format has room for words."""

from typing import NamedTuple

from drpe.exports.earth import scenario_of
from drpe.exports.labels.searching import omissions
from drpe.exports.labels.teams import team_name
from drpe.exports.labels.zones import airspace
from drpe.model.plan import History, Plan
from drpe.model.scenario import Scenario
from drpe.model.wording import counted

UNSAFE = "UNSAFE PLAN"
NOT_VISITED = "Not visited"
_INVENTED = "Invented data"
_LEVEL = "Level ground is assumed"
_NO_MOTION = "Stops are not counted"


class Notice(NamedTuple):
    label: str  # fixed words, never the user's
    sentences: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.label}: {' '.join(self.sentences)}"


def notices(plan: Plan) -> list[Notice]:
    """The gravest first."""
    said = {UNSAFE: [violation.message for violation in plan.violations]}
    scenario = plan.scenario if isinstance(plan.scenario, Scenario) else None
    if scenario and any(violation.kind == "forced-landing" for violation in plan.violations):
        said[UNSAFE].append("In the mission files a forced landing does not hover first, so the drone stands longer.")
    if scenario and scenario.invented:
        said[_INVENTED] = ["These places are made up. Do not fly or drive to them."]
    faults = [missed for missed in plan.left_out if not missed.postponed]
    left = [(missed.name, missed.reason) for missed in (omissions(plan) if scenario else faults)]
    said[NOT_VISITED] = [reason if name in reason else f"{name}: {reason}" for name, reason in left]
    if scenario and (plan.team is not None or len(plan.teams) > 1):
        said["Several teams"] = [
            "The drones are kept apart by their times. Keep every hold, and launch within a minute of the planned "
            "time. If you cannot, stay on the ground and have the command post re-plan. A failsafe, or a longer "
            "hover, is not kept clear of the others: warn them by radio."
        ]
    said["Coverage"] = list(plan.coverage.notes()) if plan.coverage else []
    said["Warning"] = list(plan.warnings)
    if scenario and not scenario.terrain:
        said[_LEVEL] = [
            "No terrain was loaded. Heights are above each launch point, and the drone does not climb where the "
            "ground rises."
        ]
    if scenario and not all(scenario_of(part).drone.acceleration for part in plan.teams):
        said[_NO_MOTION] = [
            "Without an acceleration in the drone's profile, real flights take longer and use more charge than these "
            "figures say. Give it one, and plan again."
        ]
    if scenario:
        said["Airspace"] = list(dict.fromkeys(note for part in plan.teams for note in airspace(part).notes))
    if plan.history != History():
        flown = counted(len(plan.history.sorties), "sortie")
        said["Re-planned"] = [f"This plan takes over with {flown} flown. Discard the earlier plan's mission files."]
    if scenario and scenario.note:
        said["Data"] = [scenario.note]
    return [Notice(label, tuple(sentences)) for label, sentences in said.items() if sentences]


def headlines(plan: Plan) -> list[str]:
    """The labels that speak for themselves, where there is room for a few words only."""
    return [notice.label for notice in notices(plan) if notice.label in (UNSAFE, _INVENTED, _LEVEL, _NO_MOTION)]


def notice_text(plan: Plan) -> str:
    return "\n".join(map(str, notices(plan)))


def plan_title(plan: Plan) -> str:
    return flagged(plan, plan.scenario.name if plan.team is None else f"{plan.scenario.name}: {team_name(plan)}")


def flagged(plan: Plan, title: str) -> str:
    """The title, led by the warning if the plan is unsafe."""
    return title if plan.safe else f"UNSAFE: {title}"


def sortie_violations(plan: Plan, number: int | None) -> list[str]:
    return [violation.message for violation in plan.violations if number and violation.sortie == number]
