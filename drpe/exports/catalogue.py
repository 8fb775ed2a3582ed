"""Every export format, and the checks that stand before all of them."""

from importlib import import_module
from typing import NamedTuple

from drpe.errors import DrpeError, InfeasibleError, InputError
from drpe.exports.archive import zipped
from drpe.exports.options import ExportOptions
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.wording import counted

__all__ = ["FORMATS", "ExportOptions", "Format", "cautions", "export_all", "export_files", "zipped"]

_DEFAULTS = ExportOptions()


class Format(NamedTuple):
    label: str
    audience: str  # "Pilot", "Driver" or "Command post"
    summary: str
    writer: str  # the module with its `write(plan, options)`, imported on use so that listing the formats is quick
    flyable: bool = False
    needs_earth: bool = True


FORMATS: dict[str, Format] = {
    "briefing": Format(
        "Briefing (HTML)", "Command post", "Maps, schedule, sortie cards and checklist, to print.", "briefing.page"
    ),
    "qgc": Format(
        "QGroundControl (.plan)",
        "Pilot",
        "One mission a sortie, with rally point and fence.",
        "missions.mavlink.qgc",
        flyable=True,
    ),
    "waypoints": Format(
        "Mission Planner (.waypoints)",
        "Pilot",
        "A mission and a rally file a sortie.",
        "missions.mavlink.waypoints",
        flyable=True,
    ),
    "dji": Format(
        "DJI Pilot 2 (.kmz)",
        "Pilot",
        "One route a sortie, for enterprise aircraft.",
        "missions.dji.pilot",
        flyable=True,
    ),
    "dji-fly": Format(
        "DJI Fly (.kmz)", "Pilot", "One mission a sortie, for consumer aircraft.", "missions.dji.fly", flyable=True
    ),
    "litchi": Format("Litchi (.csv)", "Pilot", "One mission a sortie.", "missions.dji.litchi", flyable=True),
    "gpx": Format("GPX", "Driver", "Meeting points and the rover's track, for a GPS unit or a phone.", "maps.gpx"),
    "kml": Format("KML", "Command post", "The whole plan, for Google Earth.", "maps.kml"),
    "geojson": Format("GeoJSON", "Command post", "The whole plan, for CalTopo and QGIS.", "maps.geojson"),
    "csv": Format(
        "Timeline (CSV)", "Command post", "Who does what and when, for a spreadsheet.", "timeline", needs_earth=False
    ),
    "plan": Format("Plan file (JSON)", "Command post", "To check, reopen or re-plan.", "plan_json", needs_earth=False),
}


def export_files(plan: Plan, format: str, options: ExportOptions = _DEFAULTS) -> dict[str, bytes]:
    """The files of one format, by name. A `DrpeError` says why they cannot be made."""
    if format not in FORMATS:
        raise InputError(f"There is no export format called {format!r}. Choose one of: {', '.join(FORMATS)}.")
    chosen = FORMATS[format]
    if chosen.needs_earth and not isinstance(plan.scenario, Scenario):
        others = " or ".join(name for name, other in FORMATS.items() if not other.needs_earth)
        raise InputError(
            f"{chosen.label} needs a place on Earth, and {plan.scenario.name!r} is a planar benchmark instance. "
            f"Export it as {others}."
        )
    if chosen.flyable and not plan.sorties:
        raise InputError("This plan has no sortie left to fly, so there is no mission to write. Export its briefing.")
    if chosen.flyable and not plan.safe and not options.acknowledge_unsafe:
        raise InfeasibleError(
            f"This plan is unsafe, with {counted(len(plan.violations), 'violation')}. {plan.violations[0].message} "
            "Choose a safe plan, or acknowledge that it is unsafe to export it as missions to fly."
        )
    return import_module(f"drpe.exports.{chosen.writer}").write(plan, options)


def cautions(plan: Plan, format: str, options: ExportOptions = _DEFAULTS) -> list[str]:
    """Where a format's missions cannot fly just what was planned. Its READ-FIRST.txt says the same."""
    if not FORMATS[format].flyable:
        return []
    return list(import_module(f"drpe.exports.{FORMATS[format].writer}").checklist(plan, options).cautions)


def export_all(plan: Plan, options: ExportOptions = _DEFAULTS) -> tuple[dict[str, bytes], dict[str, str]]:
    """The files of every format that can be made, and for each other format the reason why not."""
    files: dict[str, bytes] = {}
    refusals: dict[str, str] = {}
    for format in FORMATS:
        try:
            files |= export_files(plan, format, options)
        except DrpeError as error:
            refusals[format] = str(error)
    return files, refusals
