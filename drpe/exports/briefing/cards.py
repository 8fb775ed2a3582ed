"""What a sortie's card says."""

from collections.abc import Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element

from drpe.exports.briefing.maps import Maps
from drpe.exports.briefing.profile import height_profile
from drpe.exports.earth import ground_length, scenario_of
from drpe.exports.labels.clock import Clock
from drpe.exports.labels.colours import sortie_colour
from drpe.exports.labels.notices import sortie_violations
from drpe.exports.labels.teams import holding, of_team
from drpe.exports.labels.waiting import at_the_deadline, lands_unattended, latest_descent, who_waits
from drpe.exports.missions.failsafe import failsafe_of
from drpe.exports.options import Autopilot
from drpe.model.drone import MAS_PER_MAH
from drpe.model.plan import Plan
from drpe.model.timeline import Sortie
from drpe.model.wording import duration, length
from drpe.planning.packs import rota_of
from drpe.planning.stress import Margin, stress_test


class Card(NamedTuple):
    title: str
    sortie: Sortie
    colour: str
    violations: list[str]
    unattended: bool
    map: Element
    profile: Element | None
    facts: dict[str, str]
    deadline: tuple[str, str]  # when to start down, and what to do then
    warnings: Sequence[str]


def sortie_cards(plan: Plan, maps: Maps, clock: Clock, autopilot: Autopilot) -> list[Card]:
    terrain = scenario_of(plan).terrain
    margins = {margin.sortie: margin for margin in stress_test(plan)}
    cards, pack_of = [], pack_numbers(plan)
    for sortie in plan.sorties:
        colour = sortie_colour(plan, sortie)
        profile = height_profile(sortie, terrain, colour) if terrain else None
        facts = {
            "Flight": f"{length(ground_length(sortie.path))}, {_speeds(sortie)} over the ground",
            "Height": _heights(sortie),
            "Return": _returning(plan, sortie, autopilot),
            "Wait": who_waits(plan, sortie),
            "On landing": _charge_left(plan, sortie),
            "Margin": _margins(plan, sortie, margins[sortie.number]),
        }
        if sortie.number in pack_of:
            facts["Battery"] = f"Pack {pack_of[sortie.number]}"
        title = of_team(plan, f"Sortie {sortie.number}")
        violations, unattended = sortie_violations(plan, sortie.number), lands_unattended(plan, sortie)
        deadline, warnings = (
            (latest_descent(sortie, clock), at_the_deadline(plan, sortie)),
            [*holding(sortie), *failsafe_of(plan, sortie).warnings],
        )
        cards.append(
            Card(
                title,
                sortie,
                colour,
                violations,
                unattended,
                maps.card(plan, sortie),
                profile,
                facts,
                deadline,
                warnings,
            )
        )
    return cards


def pack_numbers(part: Plan) -> dict[int, int]:
    """By the sortie's number; none unless the rover can charge."""
    rota = rota_of(part)
    return {turn.sortie: turn.pack for turn in rota.turns} if rota else {}


def level_on_landing(plan: Plan, sortie: Sortie) -> float:
    """As a share of a full battery, when flown from the exported files: they leave out a wait that is too dear."""
    level = 1 - sortie.battery_used
    if lands_unattended(plan, sortie):
        hovers = (event.battery for event in plan.events if (event.sortie, event.activity) == (sortie.number, "hover"))
        level += sum(before - after for before, after in filter(None, hovers))
    elif scenario_of(plan).drone.max_flight_time:
        level -= sortie.hover / scenario_of(plan).drone.full_charge
    return level


def _charge_left(plan: Plan, sortie: Sortie) -> str:
    drone, level = scenario_of(plan).drone, level_on_landing(plan, sortie)
    if level < -1e-6:
        return "The battery runs out before the landing"
    left = max(level, 0) * drone.full_charge
    if drone.max_flight_time:
        return f"{duration(left)} of flight time left"
    return f"{level:.0%} left ({left / MAS_PER_MAH:,.0f} mAh); the reserve is {plan.reserve:.0%}"


def _speeds(sortie: Sortie) -> str:
    speeds = [round(point.speed, 1) for point in sortie.path[:-1] if point.speed > 0] or [0.0]
    return f"{min(speeds):g} m/s" if min(speeds) == max(speeds) else f"{min(speeds):g}–{max(speeds):g} m/s"


def _heights(sortie: Sortie) -> str:
    rise = round(sortie.land_spot.ground - sortie.launch_spot.ground)
    landing = f"; lands {abs(rise)} m {'higher' if rise > 0 else 'lower'}" if rise else ""
    top = max(point.altitude for point in sortie.path) - sortie.launch_spot.ground
    return f"Up to {top:.0f} m above launch{landing}"


def _returning(plan: Plan, sortie: Sortie, autopilot: Autopilot) -> str:
    failsafe = failsafe_of(plan, sortie)
    setting = f": RTL_RETURN_ALT = {failsafe.above_landing}" if autopilot == "px4" else ""
    return f"At {failsafe.above_launch} m above launch{setting}"


def _margins(plan: Plan, sortie: Sortie, margin: Margin) -> str:
    return "None: it is unsafe as planned" if sortie_violations(plan, sortie.number) else f"Up to {margin.in_words()}"
