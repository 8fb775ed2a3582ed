"""A deadline and few batteries: what is left of a tour under them, and what to say if they allow nothing."""

import math
from collections.abc import Iterator, Sequence
from itertools import count, islice

import numpy as np

from drpe.model.fleet import Fleet, Orders
from drpe.model.problem import TOLERANCE, Bools, Floats, Operation, Tour
from drpe.model.wording import counted, duration
from drpe.solvers.costs import NEVER
from drpe.solvers.fleet.outcome import timing_of
from drpe.solvers.fleet.team import Team


def in_time(end: float, deadline: float) -> bool:
    return end <= deadline * (1 + TOLERANCE)


def cut_off(team: Team, tour: Tour, deadline: float, holds: Sequence[float], most_visits: int) -> Tour:
    """The longest beginning that gets the team to its target within the limits. `holds` has entries for ferries."""
    longest: Tour = ()
    for whole, last, end, sorties in islice(_beginnings(team, tour, holds), max(0, most_visits)):
        possible = (end <= min(NEVER, deadline * (1 + TOLERANCE))) & (sorties <= team.crew.batteries)
        if possible.any():
            longest = (*tour[:whole], last._replace(land=int(np.where(possible, end, np.inf).argmin())))
    return longest


def _beginnings(team: Team, tour: Tour, holds: Sequence[float]) -> Iterator[tuple[int, Operation, Floats, Floats]]:
    """For each visit: the whole sorties before it, its own so far, and by landing RL the end and the batteries."""
    costs, ferries = team.costs, team.transfers.ferries
    at, clock, flown = costs.start, team.crew.ready, 0
    for whole, (launch, visits, land) in enumerate(tour):
        before, flown = flown, flown + int(ferries[at, launch]) + 1
        clock += costs.carry[at, launch] + sum(holds[before:flown])
        air, charge, last = 0.0, 0.0, costs.n + launch
        for done, visit in enumerate(visits, 1):
            air, charge, last = air + costs.time[last, visit], charge + costs.charge[last, visit], visit
            end = clock + team.ways_home(launch, last, air, charge)
            if done == len(visits):  # as planned, even if that overdraws the battery, as PRACT may
                flight = max(air + costs.time[last, costs.n + land], costs.drive[launch, land])
                end[land] = clock + flight + team.crew.problem.landing_time[land] + costs.carry[land, costs.target]
            yield whole, Operation(launch, visits[:done], land), end, flown + ferries[:, costs.target]
        clock += max(air + costs.time[last, costs.n + land], costs.drive[launch, land]) + costs.turnaround[land]
        at = land


def quickest_errand(team: Team, wanted: Bools, batteries: float) -> tuple[float, Tour]:
    """The end of the quickest tour with one of the wanted destinations, and that tour; infinity if there is none."""
    costs, ferries, n = team.costs, team.transfers.ferries, team.costs.n
    places = np.flatnonzero(wanted & team.crew.may_serve)
    back, back_charge = costs.time[places, n:], costs.charge[places, n:]
    home = team.crew.problem.landing_time + costs.carry[:, costs.target]
    least, best = NEVER, Tour()
    for launch in np.argsort(costs.carry[costs.start]).tolist() if len(places) else ():
        if (clock := team.crew.ready + costs.carry[costs.start, launch]) >= least:
            break
        air, drive = costs.time[n + launch, places, None] + back, costs.drive[launch]
        hover = np.maximum(0, costs.lateness * drive - air)
        safe = costs.charge[n + launch, places, None] + back_charge + costs.wait_current * hover <= 1
        safe &= ferries[costs.start, launch] + 1 + ferries[:, costs.target] <= batteries
        end = np.where(safe, clock + np.maximum(air, drive) + home, np.inf)
        if end.min() < least:
            place, land = np.unravel_index(end.argmin(), end.shape)
            least, best = float(end.min()), (Operation(launch, (int(places[place]),), int(land)),)
    return least if best else math.inf, best


def what_would_do(fleet: Fleet, teams: Sequence[Team]) -> str | None:
    """If the limits let the teams search nothing, or do not even get them to their targets: which ones would."""
    wanted, transfers = fleet.goal.weights > 0, [team.written_out(()) for team in teams]
    errands = [quickest_errand(team, wanted, team.crew.batteries)[0] for team in teams]
    stranded = any(len(transfer) > team.crew.batteries for team, transfer in zip(teams, transfers, strict=True))
    if stranded or math.isinf(min(errands)):
        if not any(quickest_errand(team, wanted, math.inf)[1] for team in teams):
            return "No team can reach a destination that has any weight. Add meeting points, or change the weights."
        counts = count(max(1, *map(len, transfers)))
        fewest = next(number for number in counts if any(quickest_errand(team, wanted, number)[1] for team in teams))
        return (
            "There are too few batteries to search anything and still reach the target. "
            f"Allow at least {counted(fewest, 'battery', 'batteries')}."
        )
    idle = [
        timing_of(team.crew, Orders(tour), fleet.goal.weights).end for team, tour in zip(teams, transfers, strict=True)
    ]
    least = min(max([end, *idle[:k], *idle[k + 1 :]]) for k, end in enumerate(errands))
    if in_time(least, fleet.goal.deadline):
        return None
    return (
        "The deadline leaves no time to search anything and still reach the target. "
        f"Allow at least {duration(_rounded_up(least))}."
    )


def _rounded_up(seconds: float) -> float:
    """To what `duration` shows, so that the figure is enough as it is written."""
    step = 1 if seconds < 3600 else 60
    return step * math.ceil(seconds / step)
