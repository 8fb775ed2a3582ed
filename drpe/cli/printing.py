"""What the commands print."""

import os
import re
import sys
from typing import TYPE_CHECKING, TextIO

from drpe.model.wording import counted, duration, elapsed
from drpe.model.work import describe_work

if TYPE_CHECKING:
    from drpe.model.plan import Plan

_MOST_NOTES = 12


def say(text: str = "") -> None:
    _print(text, sys.stdout)


def complain(text: str) -> None:
    _print(f"drpe: {text}", sys.stderr)


def warn(text: str) -> None:
    complain(f"warning: {text}")


def headline(plan: "Plan") -> str:
    sorties = counted(len(plan.sorties), "sortie")
    return f"Mission time {duration(plan.makespan)} ({plan.makespan:,.1f} s) in {sorties}"


def whose(plan: "Plan", team: int) -> str:
    """Nothing where there is one team."""
    return f"{getattr(plan.teams[team].scenario, 'team_name', f'Team {team + 1}')}: " if len(plan.teams) > 1 else ""


def describe(plan: "Plan") -> None:
    unsaid = getattr(plan.scenario, "invented", False) and "invented" not in plan.scenario.name
    invented = " (invented data)" if unsaid else ""
    say(f"{plan.scenario.name}{invented}, planned by {plan.method} in {plan.runtime:.1f} s")
    say(headline(plan))
    if plan.scenario.goal == "find" or any(entry.postponed for entry in plan.left_out):
        reached = duration(plan.mean_time_to_reach)
        say(f"It flies over {plan.chance[-1][1]:.1%} of the probability, on average after {reached}.")
    if plan.gap is not None:
        best = "No plan is shorter." if plan.scenario.goal == "finish" else "No plan finds sooner."
        say(best if plan.gap < 1e-9 else f"At most {plan.gap + 0.0005:.1%} above the best possible.")
    say()
    for sortie in plan.sorties:
        waiting = f", {'drone' if sortie.hover else 'rover'} waits {duration(sortie.wait)}" if sortie.wait >= 1 else ""
        held = f", after a hold of {duration(sortie.held)}" if sortie.held >= 1 else ""
        say(
            f"{whose(plan, sortie.team)}{sortie.number:3}  {elapsed(sortie.start)} to {elapsed(sortie.end)}  "
            f"{sortie.launch_spot.name} to {sortie.land_spot.name}: {describe_work(sortie)}, "
            f"{sortie.battery_used:.0%} of a battery{waiting}{held}"
        )
    say()
    # The last note says what is assumed about the ground, which nobody should miss.
    notes = list(plan.notes)
    if len(notes) > _MOST_NOTES + 2:
        notes[_MOST_NOTES:-1] = [f"The plan file has {len(notes) - _MOST_NOTES - 1} more notes."]
    for note in notes:
        say(f"Note: {note}")
    verdict(plan)


def verdict(plan: "Plan") -> None:
    for entry in plan.left_out:
        if not entry.postponed:
            say(f"Left out: {entry.reason}")
    for warning in plan.warnings:
        say(f"Warning: {warning}")
    for violation in plan.violations:
        say(f"Violation: {violation.message}")
    say("The replay finds no violations." if plan.safe else f"UNSAFE: {counted(len(plan.violations), 'violation')}.")


def _print(text: str, stream: TextIO) -> None:
    """If nobody reads on, as after `| head`, the command still does all its work and ends with its own status."""
    try:
        print(_harmless(text), file=stream, flush=True)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _harmless(text: str) -> str:
    """A name from a file must not steer the terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text)
