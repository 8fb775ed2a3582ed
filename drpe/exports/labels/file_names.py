"""File names that sort in flying order, carry the plan's warning, and are legal everywhere."""

import re
import unicodedata

from drpe.exports.labels.teams import team_name
from drpe.model.plan import History, Plan
from drpe.model.timeline import Sortie

_LONGEST_TITLE = 40  # characters; at four bytes each, a whole name still fits in 255
_LONGEST_TEAM = 16
_RESERVED = re.compile(r"|con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]", re.IGNORECASE)  # no name at all, and Windows' devices


def file_name(plan: Plan, ending: str) -> str:
    """As `UNSAFE-North-ridge-briefing.html`."""
    team = _slug(team_name(plan), _LONGEST_TEAM)
    if plan.team is not None and team != "-".join(team_name(plan).split()):  # what was dropped may have told it apart
        team = f"{team or 'team'}-{plan.team + 1}"
    title = "-".join(filter(None, [_slug(plan.scenario.name, _LONGEST_TITLE - len(team)) or "mission", team]))
    # The files of the plan that this one replaces may still be on the pilot's controller.
    replanned = f"replan{len(plan.history.sorties)}-" if plan.history != History() else ""
    return f"{'' if plan.safe else 'UNSAFE-'}{title}-{replanned}{ending}"


def sortie_file_name(plan: Plan, sortie: Sortie, aircraft: str, ending: str) -> str:
    """As `North-ridge-px4-sortie-03.plan`."""
    digits = max(2, len(str(plan.sorties[-1].number)))
    return file_name(plan, f"{aircraft}-sortie-{sortie.number:0{digits}}{ending}")


def part_file_names(plan: Plan, sortie: Sortie, aircraft: str, parts: int, ending: str) -> list[str]:
    """As `North-ridge-litchi-sortie-03-part-2.csv`, unless there is only one."""
    endings = [f"-part-{part:0{len(str(parts))}}{ending}" for part in range(1, parts + 1)] if parts > 1 else [ending]
    return [sortie_file_name(plan, sortie, aircraft, each) for each in endings]


def mission_kind(name: str) -> tuple[str, str] | None:
    """The aircraft and the ending in a sortie's file name; None for any other file."""
    match = re.search(r"([a-z0-9]+)-sortie-\d+(?:-part-\d+)?(\.\w+|-rally\.txt)$", name)
    return (match[1], match[2]) if match else None


def team_folders(plan: Plan) -> list[str]:
    """By team. They are numbered if their names alone would not do on every file system."""
    names = [_slug(team_name(part), _LONGEST_TITLE) for part in plan.teams]
    if len({name.casefold() for name in names}) == len(names) and not any(map(_RESERVED.fullmatch, names)):
        return names
    return [f"{number}-{name or 'team'}" for number, name in enumerate(names, 1)]


def _slug(text: str, most: int) -> str:
    letters = unicodedata.normalize("NFC", text)
    words = "".join(letter if unicodedata.category(letter)[0] in "LMN" else " " for letter in letters).split()
    return "-".join(words)[:most].rstrip("-")
