"""What the crew must set and do with any aircraft, because no mission file can carry it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from drpe.exports.earth import scenario_of
from drpe.exports.labels.zones import blocking_zones
from drpe.model.plan import Plan

_TIGHT_MARGIN = 10.0  # metres; aircraft cut corners by about this much


class Checklist(NamedTuple):
    title: str
    items: list[str]
    by_sortie: Mapping[int, str] = {}  # what to set anew before each
    cautions: Sequence[str] = ()  # where these missions cannot fly just what was planned


def crew_checklist(plan: Plan) -> Checklist:
    scenario = scenario_of(plan)
    items = [
        "Fit a full battery, and load the files with this sortie's number.",
        "Arm at the sortie's launch point and nowhere else: every height in the file is counted from there.",
        "Compare the wind with the plan's. If it is stronger, or from another side, plan again.",
        "Start a stopwatch at take-off. Each sortie has a time by which the drone must start down.",
        "A failsafe or Return flies straight to the meeting point. "
        + (
            "The sortie's return height clears the terrain on that line."
            if scenario.terrain
            else "No terrain was loaded, so see for yourself that the return height clears the ground."
        ),
        "Watch the end of every landing, ready to take over: the ground can be metres higher than the plan has it.",
    ]
    if has_lines(plan):
        items.append("On lines the drone must face the way ahead, with the picture's long side across its track.")
    if not scenario.rover.stationary:
        items += [
            "The rover leaves as the take-off begins. Avoid a return to the launch point: nobody will be there.",
            "The mission lands by a timer. If the rover is late, pause it above the meeting point, but never beyond "
            "the time to start down.",
        ]
    if blocking_zones(plan) and scenario.rules.zone_margin < _TIGHT_MARGIN:
        items.append(f"Detours pass only {scenario.rules.zone_margin:g} m from no-fly zones, and aircraft cut corners.")
    return Checklist("Before every sortie", items)


def battery_warning(plan: Plan) -> str:
    if scenario_of(plan).drone.max_flight_time:
        return "The battery's failsafe must leave room for the whole planned flight time."
    return f"A battery failsafe set above the plan's {plan.reserve:.0%} reserve can cut a sortie short."


def has_lines(plan: Plan) -> bool:
    return any(point.filming for sortie in plan.sorties for point in sortie.path)
