"""Get the trails and the terrain round a search area from the internet, for use offline."""

import argparse
import shlex
from pathlib import Path

from drpe.cli.printing import complain, say, warn
from drpe.cli.reading import add_file_arguments, scenario_from_files
from drpe.downloads.services import PARTS, Services
from drpe.errors import InputError
from drpe.model.files.documents import to_json, write_atomically
from drpe.model.files.scenario_file import scenario_to_dict
from drpe.model.scenario import Scenario
from drpe.model.wording import counted

_MISSION = "mission.geojson"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    usual = Services()
    parser.add_argument("scenario", nargs="?", metavar="SCENARIO", help="a saved scenario, in place of --area")
    parser.add_argument("--out", required=True, metavar="DIR", help=f"for {_MISSION}, which holds it all")
    parser.add_argument("--overpass", metavar="URL", default=usual.overpass, help="for trails; default: %(default)s")
    parser.add_argument(
        "--elevation", metavar="URL", default=usual.elevation, help="of Terrarium tiles; default: %(default)s"
    )
    parser.add_argument("--only", choices=PARTS, help="leave the other out")
    add_file_arguments(parser)


def run(options: argparse.Namespace) -> int:
    from drpe.downloads.ground import check_extent, download

    services, out = Services(overpass=options.overpass, elevation=options.elevation), Path(options.out)
    parts = (options.only,) if options.only else PARTS
    disclosure, scenario = services.disclosure(parts), scenario_from_files(options)
    if not isinstance(scenario, Scenario):
        raise InputError(f"{scenario.name} is a planar benchmark instance, with no place on Earth. Give an --area.")
    if out.exists() and not out.is_dir():
        raise InputError(f"--out {out} is a file. Name a folder.")
    check_extent(scenario)
    say(disclosure)
    stages = [""]

    def progress(stage: str, share: float) -> None:
        if stage != stages[-1]:
            stages.append(stage)
            complain(f"{stage}…")

    ground = download(scenario, services, parts, progress)
    scenario, warnings = ground.added_to(scenario)
    files = ground.files | {"credits.txt": f"{scenario.note}\n".encode(), _MISSION: to_json(scenario_to_dict(scenario))}
    for name, content in files.items():  # the mission last, so that a full disk leaves it as it was
        write_atomically(out / name, content)
        say(str(out / name))
    for warning in warnings:
        warn(warning)
    say(f"The mission has {counted(len(scenario.trails), 'trail')}{' and terrain' if scenario.terrain else ''}.")
    say(f"To plan it, offline: drpe solve {shlex.quote(str(out / _MISSION))}")
    return 0
