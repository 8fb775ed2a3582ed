"""The mission step by step, as the crew follows it."""

from typing import NamedTuple

from drpe.exports.briefing.cards import level_on_landing, pack_numbers
from drpe.exports.earth import ground_length
from drpe.exports.labels.meetings import Meetings
from drpe.exports.labels.notices import sortie_violations
from drpe.exports.labels.teams import badge, of_team, still_to_fly
from drpe.exports.labels.waiting import who_waits
from drpe.model.plan import Plan
from drpe.model.timeline import Drive, Sortie
from drpe.model.wording import duration, length
from drpe.model.work import describe_work


class Step(NamedTuple):
    start: float
    end: float
    what: str
    way: str
    rover: str = ""
    wait: str = ""
    battery: str = ""
    kind: str = ""  # "done", "unsafe", "ground", or nothing for a sortie to fly


def schedule(plan: Plan, meetings: Meetings) -> list[Step]:
    steps = [
        step._replace(what=of_team(part, step.what)) if len(plan.teams) > 1 else step
        for part in plan.teams
        for step in _steps(part, meetings)
    ]
    return sorted(steps, key=lambda step: (step.kind != "done", step.start))


def other_flights(own: Plan, whole: Plan) -> list[Step]:
    """For a crew: the sorties of the other teams."""
    flights = (
        Step(s.start, s.end, of_team(part, f"Sortie {badge(part, s)}"), f"{s.launch_spot.name} → {s.land_spot.name}")
        for part in whole.teams
        if own.team not in (None, part.team)
        for s in still_to_fly(part)
    )
    return sorted(flights)


def _steps(plan: Plan, meetings: Meetings) -> list[Step]:
    def way(leg: Sortie | Drive) -> str:
        return meetings.way(leg, "→")

    def carry(drive: Drive, kind: str) -> Step:
        return Step(drive.start, drive.end, "Rover carries the drone", way(drive), _driven(drive), kind=kind)

    drives = {drive.sortie: drive for drive in plan.drives}
    steps = [Step(s.start, s.end, f"Sortie {s.number}, flown", way(s), kind="done") for s in plan.history.sorties]
    steps += [carry(drive, "done") for drive in plan.history.drives if drive.carrying]
    steps += [carry(drive, "ground") for drive in plan.drives if drive.carrying]
    steps += [
        Step(event.start, event.end, "Swap the battery", meetings.at(event.place).name, kind="ground")
        for event in plan.events
        if (event.actor, event.activity) == ("drone", "swap")
    ]
    steps += [
        Step(s.start - s.held, s.start, f"HOLD {duration(s.held)} for other drones", s.launch_spot.name)
        for s in plan.sorties
        if round(s.held)
    ]
    pack_of = {number: f", pack {pack}" for number, pack in pack_numbers(plan).items()}
    for sortie in plan.sorties:
        unsafe = bool(sortie_violations(plan, sortie.number))
        task = "UNSAFE" if unsafe else describe_work(sortie) if sortie.visits else "ferry flight"
        steps.append(
            Step(
                sortie.start,
                sortie.end,
                f"Sortie {sortie.number}{pack_of.get(sortie.number, '')}: {task}",
                way(sortie),
                _driven(drives[sortie.number]) if sortie.number in drives else "stays",
                who_waits(plan, sortie),
                f"{max(0, level_on_landing(plan, sortie)):.0%}",
                "unsafe" if unsafe else "",
            )
        )
    return steps


def _driven(drive: Drive) -> str:
    return length(ground_length(drive.path))
