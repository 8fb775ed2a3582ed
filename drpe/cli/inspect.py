"""Show what a file holds, as drpe reads it."""

import argparse
import json
from pathlib import Path
from typing import TYPE_CHECKING

from drpe.cli.printing import say
from drpe.cli.reading import add_answer_arguments, answers

if TYPE_CHECKING:
    from drpe.calibration.logbook import Logbook
    from drpe.readers.inventory import Reading


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("--json", action="store_true", help="print it as JSON")
    add_answer_arguments(parser)


def run(options: argparse.Namespace) -> int:
    reading = _read(Path(options.file), options)
    if options.json:
        say(json.dumps(reading.summary()))
    else:
        say("\n".join([reading.listing(), *(f"Warning: {warning}" for warning in reading.warnings)]))
    return 0


def _read(path: Path, options: argparse.Namespace) -> "Reading | Logbook":
    from drpe.calibration.logs.reading import is_log, load_log

    if is_log(path) and not options.column:
        from drpe.calibration.logbook import logbook
        from drpe.cli.progress import reading_progress

        with reading_progress(path.name) as progress:
            return logbook(load_log(path, progress))
    from drpe.readers.reading import read_path

    return read_path(path, answers(options, options.file))
