"""Replay a plan against its scenario, and list its violations."""

import argparse

from drpe.cli.printing import headline, say, verdict, whose


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("plan", metavar="PLAN.json")
    parser.add_argument("--stress", action="store_true", help="also show what each sortie can stand")


def run(options: argparse.Namespace) -> int:
    from drpe.planning.opening import load_plan
    from drpe.planning.stress import stress_test

    plan = load_plan(options.plan)
    say(f"{options.plan}: {headline(plan)}")
    for sortie, margin in zip(plan.sorties, stress_test(plan) if options.stress else (), strict=False):
        say(f"{whose(plan, sortie.team)}Sortie {margin.sortie} can stand {margin.in_words()}.")
    verdict(plan)
    return 0 if plan.safe else 1
