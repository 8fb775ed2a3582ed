"""Write a plan as missions, routes and a briefing."""

import argparse
from pathlib import Path, PurePosixPath

from drpe.cli.printing import say, verdict, warn
from drpe.errors import InputError
from drpe.exports.catalogue import FORMATS, cautions, export_all, export_files
from drpe.exports.labels.file_names import mission_kind
from drpe.exports.labels.teams import team_name
from drpe.exports.options import AUTOPILOTS, DJI_MODELS, ExportOptions
from drpe.model.files.documents import write_atomically
from drpe.model.plan import Plan


def add_arguments(parser: argparse.ArgumentParser) -> None:
    meaning = {name: field.description for name, field in ExportOptions.model_fields.items()}
    formats = ["all", *FORMATS]
    parser.add_argument("plan", metavar="PLAN.json")
    parser.add_argument("--format", default="all", choices=formats, metavar="F", help=", ".join(formats))
    parser.add_argument("--out", required=True, metavar="DIR")
    parser.add_argument("--team", metavar="NAME", help="Of several teams, leave out the other crews' folders.")
    parser.add_argument("--autopilot", choices=AUTOPILOTS, help=meaning["autopilot"])
    parser.add_argument("--dji-model", choices=DJI_MODELS, help=meaning["dji_model"])
    parser.add_argument("--start-time", metavar="HH:MM", help=meaning["start_time"])
    parser.add_argument("--acknowledge-unsafe", action="store_true", help=meaning["acknowledge_unsafe"])


def run(options: argparse.Namespace) -> int:
    from drpe.planning.opening import load_plan

    given = {name: value for name in ExportOptions.model_fields if (value := getattr(options, name)) is not None}
    settings, plan = ExportOptions(**given), load_plan(options.plan)
    team = None if options.team is None else _team_called(plan, options.team)
    withheld = not plan.safe and not settings.acknowledge_unsafe
    if withheld and (options.format == "all" or FORMATS[options.format].flyable):
        warn("Missions to fly are written for an unsafe plan only with --acknowledge-unsafe.")
    files, refusals = (
        export_all(plan, settings, team)
        if options.format == "all"
        else (export_files(plan, options.format, settings, team), {})
    )
    folders = {PurePosixPath(name).parent for name in files}
    others = {str(folder / old.name) for folder in folders for old in Path(options.out, folder).glob("*sortie*")}
    for name, content in files.items():
        write_atomically(Path(options.out, name), content)
        say(str(Path(options.out, name)))
    for name, reason in refusals.items():
        warn(f"No {name} files. {reason}")
    if kinds := set(filter(None, map(mission_kind, files))):
        asked = [name for name in FORMATS if options.format in ("all", name)]
        for caution in dict.fromkeys(said for name in asked for said in cautions(plan, name, settings, team)):
            if not any(caution in reason for reason in refusals.values()):
                warn(caution)
    if options.format == "all":  # a format that was refused or withheld leaves an earlier plan's missions in place
        kinds |= set(filter(None, map(mission_kind, others)))
    if stale := sorted(name for name in others - set(files) if mission_kind(name) in kinds):
        warn(f"{options.out} also holds sorties that were not written now, such as {stale[0]}. Do not mix them up.")
    verdict(plan)
    return 1 if withheld and options.format == "all" else 0


def _team_called(plan: Plan, name: str) -> int:
    names = [team_name(part) or getattr(part.scenario, "team_name", "Team 1") for part in plan.teams]
    alike = [index for index, each in enumerate(names) if each.casefold() == name.strip().casefold()]
    if not alike:
        raise InputError(f"There is no team called {name!r}. Choose from: {', '.join(names)}.")
    return names.index(name) if name in names else alike[0]
