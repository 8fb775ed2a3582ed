"""The text file that goes with a set of missions, since most mission formats have no room for words."""

import textwrap

from drpe.exports.labels.clock import Clock
from drpe.exports.labels.file_names import file_name
from drpe.exports.labels.meetings import Meetings
from drpe.exports.labels.notices import flagged, notices
from drpe.exports.missions.checklist import Aircraft, aircraft_checklist, crew_checklist
from drpe.exports.missions.flight import return_height, who_waits
from drpe.exports.options import ExportOptions
from drpe.exports.text import one_line
from drpe.model.plan import Plan
from drpe.model.timeline import Sortie


def pilot_notes(plan: Plan, options: ExportOptions, aircraft: Aircraft) -> dict[str, bytes]:
    meetings, clock = Meetings(plan), Clock(options.start_time)
    sections = [
        *notices(plan),
        crew_checklist(plan),
        aircraft_checklist(plan, options, aircraft),
        ("Sorties", [_sortie_line(plan, sortie, meetings, clock) for sortie in plan.sorties]),
    ]
    lines = [flagged(plan, plan.scenario.name)]
    for heading, items in sections:
        lines += ["", heading]
        for item in items:
            lines += textwrap.wrap(item, 100, initial_indent="  - ", subsequent_indent="    ", break_on_hyphens=False)
    return {file_name(plan, f"{aircraft}-READ-FIRST.txt"): "".join(f"{one_line(line)}\n" for line in lines).encode()}


def _sortie_line(plan: Plan, sortie: Sortie, meetings: Meetings, clock: Clock) -> str:
    launch, land = (
        f"{meetings.at(spot).name} ({spot.lat:.5f}, {spot.lon:.5f})" for spot in (sortie.launch_spot, sortie.land_spot)
    )
    return (
        f"{sortie.number}: {clock.span(sortie.start, sortie.end)}, {launch} to {land}. "
        f"Return height {return_height(sortie)} m. {who_waits(plan, sortie)}."
    )
