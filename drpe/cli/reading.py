"""The flags that name map files, and that answer what a file leaves open."""

import argparse
from pathlib import Path

from drpe.cli.printing import warn
from drpe.cli.progress import reading_progress
from drpe.errors import InputError
from drpe.model.features import Role
from drpe.model.instance import Instance
from drpe.model.scenario import Scenario
from drpe.readers.options import TERRAIN_UNITS, ReadOptions

_ROLE_OF_FLAG: dict[str, Role] = {
    "area": "area",
    "search_line": "search-line",
    "destinations": "destination",
    "rls": "rl",
    "trails": "trail",
    "no_fly": "no-fly",
}


def add_file_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("files, each of which may be given more than once")
    for flag, what in {
        "--destinations": "points to fly to",
        "--rls": "meeting points, which the paper calls RLs; without them, some are placed along the trails",
        "--trails": "lines that the rover may drive; a regional .osm.pbf is cropped to the mission",
        "--area": "search areas, to be covered with lines or photo points",
        "--search-line": "lines to search along, such as a stream; see --line-width",
        "--no-fly": "zones to keep out of",
        "--terrain": "elevation, as GeoTIFF, SRTM .hgt, Esri ASCII grid or DTED",
    }.items():
        group.add_argument(flag, action="append", default=[], metavar="F", help=what)
    group.add_argument("--terrain-unit", choices=TERRAIN_UNITS, help="of the terrain's heights, where it is in doubt")
    add_answer_arguments(parser)


def add_answer_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("answers, where a file is ambiguous")
    group.add_argument("--crs", help="the coordinate system of x/y values, such as EPSG:32616")
    group.add_argument("--encoding", metavar="NAME", help="of a text file, such as cp1250")
    group.add_argument("--column", action="append", default=[], metavar="FIELD=HEADER", help="such as lat=Breite")
    group.add_argument("--sheet", metavar="NAME", help="of a workbook")
    group.add_argument(
        "--swap-axes", action="append", nargs="?", const="", default=[], metavar="F",
        help="latitude and longitude are swapped in this file; if none is named, in all",
    )  # fmt: skip


def answers(options: argparse.Namespace, path: object) -> ReadOptions:
    if wrong := [pair for pair in options.column if "=" not in pair]:
        raise InputError(f"--column {wrong[0]}: give a field and its header, such as --column lat=Breite.")
    swapped = any(not file or Path(file).name == Path(str(path)).name for file in options.swap_axes)
    columns = dict(pair.split("=", 1) for pair in options.column)
    return ReadOptions(
        crs=options.crs, encoding=options.encoding, swap_axes=swapped, columns=columns, sheet=options.sheet
    )


def scenario_from_files(options: argparse.Namespace, base: Scenario | Instance | None = None) -> Scenario | Instance:
    """The files added to `base`, or else to the scenario that the command line names."""
    from drpe.planning.scenario_files import Sources, add_files, open_scenario

    files = [(file, role) for flag, role in _ROLE_OF_FLAG.items() for file in getattr(options, flag)]
    sources = Sources(
        files,
        options.terrain,
        warn,
        answers=lambda path: answers(options, path).changed(terrain_unit=options.terrain_unit),
        progress=reading_progress,
    )
    return add_files(base, sources) if base else open_scenario(options.scenario, sources)
