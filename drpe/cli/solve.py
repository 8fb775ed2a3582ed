"""Plan a mission."""

import argparse
from collections.abc import Callable
from typing import TYPE_CHECKING

from drpe.cli.first_start import explaining_compilation
from drpe.cli.printing import describe, say
from drpe.cli.reading import add_file_arguments, scenario_from_files
from drpe.cli.settings import (
    add_search_arguments,
    add_setting_arguments,
    moves_generated_places,
    search_options,
    with_settings,
)
from drpe.errors import InfeasibleError
from drpe.model.files.documents import to_json, write_atomically
from drpe.model.scenario import Scenario
from drpe.planning.deadlines import describe_deadline

if TYPE_CHECKING:
    from drpe.model.plan import Plan


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "scenario", nargs="?", metavar="SCENARIO", help="a saved scenario, an instance, a map file, or occhito"
    )
    add_file_arguments(parser)
    add_setting_arguments(parser)
    add_search_arguments(parser)


def run(options: argparse.Namespace) -> int:
    from drpe.planning.solving import solve

    scenario = scenario_from_files(options)
    if isinstance(scenario, Scenario) and (scenario.areas or scenario.search_lines) and moves_generated_places(options):
        scenario = scenario.without_generated()
    scenario = with_settings(scenario, options)
    return deliver(lambda: solve(scenario, **search_options(options)), options.out, isinstance(scenario, Scenario))


def deliver(make_plan: Callable[[], "Plan"], out: str | None, may_skip: bool = True) -> int:
    """Prints the plan and saves it. An unsafe plan by PRACT is still a result; `drpe check` fails it."""
    from drpe.planning.reach import OutOfReachError

    try:
        with explaining_compilation():
            plan = make_plan()
    except OutOfReachError as error:
        advice = "\nTo plan without them, add --skip-unreachable." if may_skip and error.others_remain else ""
        raise InfeasibleError(f"{error}{advice}") from None
    try:
        if out:
            write_atomically(out, to_json(plan.to_dict()))
    finally:
        describe(plan)
    if isinstance(plan.scenario, Scenario) and (deadline := describe_deadline(plan.scenario)):
        say(deadline)
    say(f"Saved as {out}" if out else "Not saved: add --out PLAN.json to keep it.")
    return 0
