"""Puts the briefing together."""

from xml.etree.ElementTree import Element

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup
from mgrs import MGRS

from drpe.exports.briefing.cards import sortie_cards
from drpe.exports.briefing.checklists import checklists
from drpe.exports.briefing.maps import LISTED_UNSEEN, Maps
from drpe.exports.briefing.schedule import schedule
from drpe.exports.earth import Located, ground_length, scenario_of
from drpe.exports.labels import colours
from drpe.exports.labels.clock import Clock
from drpe.exports.labels.file_names import file_name
from drpe.exports.labels.meetings import Meetings
from drpe.exports.labels.notices import NOT_VISITED, UNSAFE, flagged, headlines, notices
from drpe.exports.labels.searching import omissions, tasks, unseen_ground
from drpe.exports.labels.zones import blocking_zones
from drpe.exports.markup import xml_text
from drpe.exports.missions.checklist import has_lines
from drpe.exports.options import ExportOptions
from drpe.exports.text import printable
from drpe.model.drone import MAS_PER_MAH
from drpe.model.plan import Plan
from drpe.model.wording import counted, duration, length
from drpe.model.work import describe_work


def write(plan: Plan, options: ExportOptions) -> dict[str, bytes]:
    meetings, clock = Meetings(plan), Clock(options.start_time)
    unseen = unseen_ground(plan)
    maps = Maps(plan, meetings, unseen)
    page = (
        _templates()
        .get_template("page.html")
        .render(
            plan=plan,
            scenario=scenario_of(plan),
            title=flagged(plan, plan.scenario.name),
            clock=clock,
            colours=colours,
            alarms=[notice for notice in notices(plan) if notice.label == UNSAFE],
            notices=[notice for notice in notices(plan) if notice.label not in (UNSAFE, NOT_VISITED)],
            headlines=headlines(plan),
            figures=_figures(plan, clock),
            overview=maps.overview(),
            schedule=schedule(plan, meetings),
            meetings=meetings,
            cards=sortie_cards(plan, maps, clock, options.autopilot),
            checklists=checklists(plan, options),
            unseen=unseen[:LISTED_UNSEEN],
            unlisted=len(unseen[LISTED_UNSEEN:]),
            omissions=list(omissions(plan)),
            has_lines=has_lines(plan),
            margin=_margin(plan),
            has_zones=bool(blocking_zones(plan)),
        )
    )
    return {file_name(plan, "briefing.html"): printable(page).encode()}


def _figures(plan: Plan, clock: Clock) -> dict[str, tuple[str, str]]:
    """The headline figures, each with its small print."""
    scenario, begin = scenario_of(plan), plan.history.until
    drone, wind = scenario.drone, scenario.wind
    pack = duration(drone.max_flight_time) if drone.max_flight_time else f"{drone.capacity / MAS_PER_MAH:,.0f} mAh"
    driven = length(sum(ground_length(drive.path) for drive in plan.drives))
    return {
        "Time to go" if begin else "Mission time": (
            duration(60 * round(plan.makespan / 60) or plan.makespan),
            clock.span(begin, begin + plan.makespan),
        ),
        "Batteries needed": (str(len(plan.sorties)), f"of {pack}, plus spares"),
        **_work(plan),
        "Drone": (length(sum(ground_length(s.path) for s in plan.sorties)), f"{drone.name}, {drone.speed:g} m/s"),
        "Rover": ("none", "fixed stations")
        if scenario.rover.stationary
        else (driven, f"{scenario.rover.speed:.3g} m/s"),
        "Wind": (f"{wind.speed:.3g} m/s", f"from {wind.from_direction:03.0f}°" if wind.speed else "still air assumed"),
    }


def _work(plan: Plan) -> dict[str, tuple[str, str]]:
    if plan.coverage:
        return {"Area seen": (plan.coverage.percent, describe_work(*plan.sorties))}
    visited = sum(len(sortie.visits) for sortie in plan.sorties)
    return {"Destinations": (f"{visited:,}", f"{len(plan.left_out):,} NOT visited" if plan.left_out else "all visited")}


def _margin(plan: Plan) -> str:
    """What the allowance for a late rover costs; nothing where the method made none, or it was not priced."""
    if plan.margin_cost is None or not plan.safe:
        return ""
    cost = f"at least {duration(plan.margin_cost)}" if plan.margin_cost >= 1 else "nothing in this flying order"
    share = scenario_of(plan).rover.margin
    return (
        f"Every sortie keeps its reserve even if the rover's drive takes {share:.0%} longer. That margin costs {cost}."
    )


def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader("drpe.exports.briefing"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {"svg": _svg, "degrees": _degrees, "mgrs": _mgrs, "counted": counted, "tasks": tasks}
    return templates


def _svg(drawing: Element) -> Markup:
    return Markup(xml_text(drawing))  # the serialiser has escaped its text


def _degrees(place: Located) -> str:
    north, east = "N" if place.lat >= 0 else "S", "E" if place.lon >= 0 else "W"
    return f"{abs(place.lat):.5f}° {north}, {abs(place.lon):.5f}° {east}"


def _mgrs(place: Located) -> str:
    """To the metre, spaced as it is read out."""
    reference = MGRS().toMGRS(place.lat, place.lon).strip()
    return f"{reference[:-12]} {reference[-12:-10]} {reference[-10:-5]} {reference[-5:]}"
