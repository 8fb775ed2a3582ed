"""Replay a plan against its scenario, and list its violations."""

import argparse
import math

from drpe.cli.printing import headline, say, verdict, whose
from drpe.model.wording import duration


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("plan", metavar="PLAN.json")
    parser.add_argument("--stress", action="store_true", help="also show what each sortie can stand")


def run(options: argparse.Namespace) -> int:
    from drpe.planning.opening import load_plan
    from drpe.planning.stress import stress_test

    plan = load_plan(options.plan)
    say(f"{options.plan}: {headline(plan)}")
    for sortie, margin in zip(plan.sorties, stress_test(plan) if options.stress else (), strict=False):
        limits = [f"{margin.capacity_loss:.1%} less capacity"]
        if math.isfinite(margin.extra_wind):
            limits.append(f"{margin.extra_wind:.1f} m/s more wind")
        if math.isfinite(margin.rover_delay):
            limits.append(f"a rover {duration(margin.rover_delay)} late")
        say(f"{whose(plan, sortie.team)}Sortie {margin.sortie} can stand {', or '.join(limits)}.")
    verdict(plan)
    return 0 if plan.safe else 1
