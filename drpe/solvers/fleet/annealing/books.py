"""What each team's draft achieves, and the one price that the annealer puts on all of them."""

import math
from typing import NamedTuple

import numpy as np

from drpe.compiled import inner_kernel, shared_kernel
from drpe.model.problem import TOLERANCE, Floats
from drpe.solvers.annealing.draft import Draft, ends, overdraft
from drpe.solvers.fleet.annealing.roster import Roster, costs_of

ACCOUNT = np.dtype([(name, "f8") for name in ("end", "latency", "seen", "flying", "overdrawn", "sorties")])

# When a team sets out, holds included. Its prices for a battery overdrawn, and for a second late, at work and in the
# air. And for how many iterations it has kept within its batteries, and within the deadline.
RATES = np.dtype([(name, "f8") for name in ("ready", "overdraft", "tardiness", "effort", "flying", "safe", "punctual")])


class Aim(NamedTuple):
    """Prices are such that a second of a team's time costs about 1."""

    temperature: float
    haste: float  # for a second of the makespan
    softness: float  # seconds; a team that ends within about this of the last shares the blame for the makespan
    urgency: float  # for weight times arrival; 0 unless the goal is to find
    prize: float  # for worth that is seen; at 0 nothing is traded, and `least_seen` must be kept
    least_seen: float
    deadline: float


class Books(NamedTuple):
    """Of the trial drafts."""

    accounts: np.ndarray  # [team], of ACCOUNT
    rates: np.ndarray  # [team], of RATES
    clock: Floats  # [team, sortie]: when it launches; then the end, and a swap
    behind: Floats  # [team, sortie]: the weight of it and all later ones


@shared_kernel
def tally(roster: Roster, books: Books, draft: Draft, team: int, find: bool) -> None:
    costs, traits, count = costs_of(roster, team), roster.traits[team], draft.n_sorties[0]
    carry, ferries, behind = roster.carry[team], roster.ferries[team], books.behind[team]
    clock, at, service = books.rates[team].ready, costs.start, roster.service[traits.kind]
    latency, seen, flying, overdrawn, sorties = 0.0, 0.0, 0.0, 0.0, float(count)
    for s in range(count):
        launch, land = ends(costs, draft, s)
        clock, sorties = clock + carry[at, launch], sorties + ferries[at, launch]
        books.clock[team, s] = moment = clock
        weight, before = 0.0, np.uint32(costs.n + launch)
        for k in range(draft.sorties[s].first + 1, draft.sorties[s + 1].first - 1):
            visit = np.uint32(draft.route[k])
            seen += roster.worth[visit]
            if find:
                moment, weight, before = moment + costs.time[before, visit], weight + roster.weights[visit], visit
                latency += roster.weights[visit] * (moment - service[visit])
        air, drive, behind[s] = draft.sorties[s].air, costs.drive[launch, land], weight
        clock, flying, at = clock + max(air, drive) + costs.turnaround[land], flying + air, land
        overdrawn += overdraft(costs, air, draft.sorties[s].charge, drive)
    books.clock[team, count], behind[count] = clock + carry[at, costs.target], 0.0
    for s in range(count - 1, -1, -1):
        behind[s] += behind[s + 1]

    account = books.accounts[team]
    account.sorties = sorties + ferries[at, costs.target]
    account.end = books.clock[team, count] - (traits.swap if account.sorties else 0.0)
    if count == 0 and costs.start == costs.target:
        account.end = 0.0
    account.latency, account.seen, account.flying, account.overdrawn = latency, seen, flying, overdrawn


@inner_kernel
def lateness(aim: Aim, end: float) -> float:
    return max(0.0, end - aim.deadline * (1 + TOLERANCE / 2))


class Verdict(NamedTuple):
    price: float  # what the annealer goes by; infinite if it may not go there at all
    sound: bool  # within the batteries and the deadline
    seen: float
    value: float  # by the goal, up to a factor
    flying: float
    makespan: float
    mean_end: float


@shared_kernel
def judge(traits: np.ndarray, books: Books, aim: Aim) -> Verdict:
    teams, price, sound = len(traits), 0.0, True
    makespan, all_ends, latency, seen, flying, blame = 0.0, 0.0, 0.0, 0.0, 0.0, 0.0
    for team in range(teams):
        account, rates = books.accounts[team], books.rates[team]
        late = lateness(aim, account.end)
        price += rates.effort * max(0.0, account.end - rates.ready) + rates.flying * account.flying
        price += rates.overdraft * account.overdrawn + rates.tardiness * late
        price += np.inf if account.sorties > traits[team].batteries else 0.0
        sound &= account.overdrawn == 0 and late == 0
        makespan, all_ends = max(makespan, account.end), all_ends + account.end
        latency, seen, flying = latency + account.latency, seen + account.seen, flying + account.flying
    for team in range(teams):
        blame += math.exp((books.accounts[team].end - makespan) / aim.softness)
    value = aim.urgency * latency + aim.haste * makespan
    price += value + aim.haste * aim.softness * math.log(blame) - aim.prize * seen
    price += np.inf if seen < aim.least_seen else 0.0
    return Verdict(price, sound and price < np.inf, seen, value, flying, makespan, all_ends / teams)
