"""Puts the briefing together."""

from xml.etree.ElementTree import Element

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup
from mgrs import MGRS

from drpe.exports.briefing.backdrop import LISTED_UNSEEN
from drpe.exports.briefing.cards import sortie_cards
from drpe.exports.briefing.checklists import checklists
from drpe.exports.briefing.maps import DASHES, Maps
from drpe.exports.briefing.schedule import other_flights, schedule
from drpe.exports.briefing.summary import figures, packs, terms
from drpe.exports.earth import Located, scenario_of
from drpe.exports.labels import colours
from drpe.exports.labels.clock import Clock
from drpe.exports.labels.file_names import file_name
from drpe.exports.labels.meetings import Meetings
from drpe.exports.labels.notices import NOT_VISITED, UNSAFE, headlines, notices, plan_title
from drpe.exports.labels.searching import next_shift, omissions, tasks, unseen_ground
from drpe.exports.labels.teams import of_team, team_name
from drpe.exports.labels.zones import blocking_zones
from drpe.exports.markup import xml_text
from drpe.exports.missions.checklist import has_lines
from drpe.exports.options import ExportOptions
from drpe.exports.text import printable
from drpe.model.plan import Plan
from drpe.model.wording import counted
from drpe.model.work import describe_work


def write(plan: Plan, options: ExportOptions, whole: Plan | None = None) -> dict[str, bytes]:
    """A crew's briefing is of its part of the `whole`, and shows the other teams too."""
    whole, clock = whole or plan, Clock(options.start_time)
    meetings, unseen, said = Meetings(plan), unseen_ground(whole), notices(plan)
    maps = Maps(plan, whole, meetings, unseen)
    page = (
        _templates()
        .get_template("page.html")
        .render(
            plan=plan,
            whole=whole,
            scenario=scenario_of(plan),
            title=plan_title(plan),
            clock=clock,
            colours=colours,
            dashes=DASHES,
            alarms=[notice for notice in said if notice.label == UNSAFE],
            notices=[notice for notice in said if notice.label not in (UNSAFE, NOT_VISITED)],
            headlines=headlines(plan),
            figures=figures(plan, clock),
            terms=list(terms(plan, whole, clock)),
            overview=maps.overview(),
            schedule=schedule(plan, meetings),
            others=other_flights(plan, whole),
            meetings=meetings,
            cards=[card for part in plan.teams for card in sortie_cards(part, maps, clock, options.autopilot)],
            checklists=checklists(plan, options) if len(plan.teams) == 1 else [],
            unseen=unseen[:LISTED_UNSEEN],
            unlisted=len(unseen[LISTED_UNSEEN:]),
            omissions=list(omissions(plan)),
            next_shift=next_shift(plan),
            has_lines=has_lines(plan),
            has_zones=bool(blocking_zones(plan)),
        )
    )
    return {file_name(plan, "briefing.html"): printable(page).encode()}


def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader("drpe.exports.briefing"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {"svg": _svg, "degrees": _degrees, "mgrs": _mgrs, "counted": counted, "tasks": tasks}
    templates.filters |= {"team_name": team_name, "of_team": of_team, "packs": packs}
    templates.globals["describe_work"] = describe_work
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
