"""The text file that goes with a set of missions, since most mission formats have no room for words."""

import textwrap
from collections.abc import Sequence

from drpe.exports.labels.clock import Clock
from drpe.exports.labels.file_names import file_name
from drpe.exports.labels.notices import notices, plan_title
from drpe.exports.labels.teams import holding
from drpe.exports.labels.waiting import at_the_deadline, latest_descent, who_waits
from drpe.exports.missions.checklist import Checklist, crew_checklist
from drpe.exports.missions.failsafe import failsafe_of
from drpe.exports.options import ExportOptions
from drpe.exports.text import one_line
from drpe.model.plan import Plan
from drpe.model.timeline import Sortie


def pilot_notes(plan: Plan, options: ExportOptions, aircraft: str, checklist: Checklist) -> dict[str, bytes]:
    clock = Clock(options.start_time)
    sections: list[tuple[str, Sequence[str]]] = [
        *notices(plan),
        ("Not as planned", checklist.cautions),
        *((each.title, each.items) for each in (crew_checklist(plan), checklist)),
        *((f"Sortie {sortie.number}", _sortie_items(plan, sortie, clock, checklist)) for sortie in plan.sorties),
    ]
    lines = [plan_title(plan)]
    for heading, items in sections:
        lines += ["", heading] if items else []
        for item in items:
            whole = item.replace(" = ", "\0=\0")  # a setting stays on one line
            lines += textwrap.wrap(whole, 100, initial_indent="  - ", subsequent_indent="    ", break_on_hyphens=False)
    return {file_name(plan, f"{aircraft}-READ-FIRST.txt"): "".join(f"{one_line(line)}\n" for line in lines).encode()}


def _sortie_items(plan: Plan, sortie: Sortie, clock: Clock, checklist: Checklist) -> list[str]:
    launch, land = (f"{spot.name} ({spot.lat:.5f}, {spot.lon:.5f})" for spot in (sortie.launch_spot, sortie.land_spot))
    return [
        f"{clock.span(sortie.start, sortie.end)}, {launch} to {land}. {who_waits(plan, sortie)}.",
        *holding(sortie),
        checklist.by_sortie[sortie.number],
        f"Start down by {latest_descent(sortie, clock)}. {at_the_deadline(plan, sortie)}",
        *failsafe_of(plan, sortie).warnings,
    ]
