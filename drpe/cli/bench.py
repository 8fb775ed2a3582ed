"""Rerun the paper's experiments on new draws, and print its tables."""

import argparse
import sys
from pathlib import Path

from drpe.bench.generator import SETTINGS, SIZES
from drpe.cli.printing import say
from drpe.errors import InputError
from drpe.model.blocks import usable_cores
from drpe.model.files.documents import write_atomically

_SETS = (*SIZES, "case-study")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--sets", nargs="+", choices=_SETS, default=_SETS, help="default: all")
    parser.add_argument(
        "--settings", nargs="+", choices=SETTINGS, default=SETTINGS, metavar="NAME", help=", ".join(SETTINGS)
    )
    parser.add_argument("--instances", type=int, default=10, metavar="N", help="for each setting; default: 10")
    parser.add_argument("--jobs", type=int, default=usable_cores(), metavar="N", help="default: one for each core")
    parser.add_argument("--out", default="bench-results", metavar="DIR", help="a run in the same folder resumes")


def run(options: argparse.Namespace) -> int:
    from drpe.bench.experiments import Trial
    from drpe.bench.running import run_trials
    from drpe.bench.tables import report

    if min(options.instances, options.jobs) < 1:
        raise InputError("--instances and --jobs must be 1 or more.")
    sizes = [size for size in SIZES if size in options.sets]
    trials = [
        Trial(size, setting, draw)
        for size in sizes
        for setting in options.settings
        for draw in range(options.instances)
    ]
    if "case-study" in options.sets:
        trials.append(Trial("case-study", "occhito", 0))

    def show(done: int, name: str) -> None:
        print(f"[{done}/{len(trials)}] {name}", file=sys.stderr, flush=True)

    tables = report(run_trials(trials, Path(options.out), options.jobs, show))
    write_atomically(Path(options.out, "tables.md"), tables.encode())
    say(tables)
    return 0
