"""The way in to every format: the checks that stand before all of them, and which team gets what."""

from importlib import import_module
from types import ModuleType

from drpe.errors import DrpeError, InfeasibleError, InputError
from drpe.exports.archive import zipped
from drpe.exports.formats import FORMATS, Format
from drpe.exports.labels.file_names import team_folders
from drpe.exports.labels.teams import of_team
from drpe.exports.options import ExportOptions, with_start_of
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.wording import counted

__all__ = ["FORMATS", "ExportOptions", "Format", "cautions", "export_all", "export_files", "export_share", "zipped"]

_DEFAULTS = ExportOptions()


def export_files(
    plan: Plan, format: str, options: ExportOptions = _DEFAULTS, team: int | None = None
) -> dict[str, bytes]:
    """The files of one format, by name; each of several teams has a folder. A `DrpeError` says why there are none."""
    _check(plan, format, options, team)
    return {
        name: data
        for share in _shares(plan, format, team)
        for name, data in _filed(plan, share, format, options).items()
    }


def export_all(
    plan: Plan, options: ExportOptions = _DEFAULTS, team: int | None = None
) -> tuple[dict[str, bytes], dict[str, str]]:
    """All files that can be made, and by format why the others cannot. One team's refusal leaves the others theirs."""
    files: dict[str, bytes] = {}
    refusals: dict[str, str] = {}
    for format in FORMATS:
        for share in _shares(plan, format, team) or [plan]:
            try:
                _check(plan, format, options, team)  # so that an idle team is not given the whole plan's missions
                files |= _filed(plan, share, format, options)
            except DrpeError as error:
                if str(error) not in refusals.setdefault(format, ""):
                    refusals[format] = f"{refusals[format]} {error}".strip()
    return files, refusals


def export_share(plan: Plan, share: Plan, format: str, options: ExportOptions = _DEFAULTS) -> dict[str, bytes]:
    """Just the command post's files or just one crew's, in no folder: `share` is the plan or one of its teams."""
    _check(plan, format, options, share.team)
    options = with_start_of(plan, options)
    try:
        if format == "briefing":  # a crew's shows the other teams too
            return _writer(format).write(share, options, plan)
        return _writer(format).write(share, options)
    except InputError as error:
        raise InputError(of_team(share, str(error))) from None


def cautions(plan: Plan, format: str, options: ExportOptions = _DEFAULTS, team: int | None = None) -> list[str]:
    """Where a format's missions cannot fly just what was planned. Its READ-FIRST.txt says the same."""
    parts = _shares(plan, format, team) if FORMATS[format].flyable else []
    return [of_team(part, said) for part in parts for said in _writer(format).checklist(part, options).cautions]


def _shares(plan: Plan, format: str, team: int | None) -> list[Plan]:
    """The plan and the teams' parts of it that get files of this format."""
    chosen = FORMATS[format]
    if len(plan.teams) == 1 or not chosen.for_each_crew:
        return [plan]
    crews = [part for part in plan.teams if team in (None, part.team) and (part.sorties or not chosen.flyable)]
    return [plan, *crews] if chosen.for_the_post and team is None else crews


def _filed(plan: Plan, share: Plan, format: str, options: ExportOptions) -> dict[str, bytes]:
    folder = "" if share.team is None else f"{team_folders(plan)[share.team]}/"
    return {folder + name: data for name, data in export_share(plan, share, format, options).items()}


def _check(plan: Plan, format: str, options: ExportOptions, team: int | None) -> None:
    if format not in FORMATS:
        raise InputError(f"There is no export format called {format!r}. Choose one of: {', '.join(FORMATS)}.")
    chosen, part = FORMATS[format], plan if team is None else plan.teams[team]
    if chosen.needs_earth and not isinstance(plan.scenario, Scenario):
        others = " or ".join(name for name, other in FORMATS.items() if not other.needs_earth)
        raise InputError(
            f"{chosen.label} needs a place on Earth, and {plan.scenario.name!r} is a planar benchmark instance. "
            f"Export it as {others}."
        )
    if chosen.flyable and not part.sorties:
        raise InputError(of_team(part, "There is no sortie left to fly, so no mission to write. Export the briefing."))
    if chosen.flyable and not plan.safe and not options.acknowledge_unsafe:
        raise InfeasibleError(
            f"This plan is unsafe, with {counted(len(plan.violations), 'violation')}. {plan.violations[0].message} "
            "Choose a safe plan, or acknowledge that it is unsafe to export it as missions to fly."
        )


def _writer(format: str) -> ModuleType:
    return import_module(f"drpe.exports.{FORMATS[format].writer}")
