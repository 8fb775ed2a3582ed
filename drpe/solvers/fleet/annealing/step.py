"""The annealing loop: vary the drafts of a few teams, and accept or not."""

import math

import numpy as np

from drpe.compiled import inner_kernel, kernel
from drpe.model.problem import Floats
from drpe.solvers.annealing.draft import copy
from drpe.solvers.fleet.annealing.books import Aim, Verdict, judge, lateness, tally
from drpe.solvers.fleet.annealing.roster import Roster, layer
from drpe.solvers.fleet.annealing.variation import vary
from drpe.solvers.fleet.annealing.workshop import BEST, CURRENT, Workshop
from drpe.solvers.randomness import uniform


@kernel
def anneal(roster: Roster, shop: Workshop, aim: Aim, iterations: int) -> float:
    """Returns the price of the current drafts. The rates count the iterations that each team spends within bounds."""
    teams, books, find = len(roster.traits), shop.books, aim.urgency > 0
    current = Verdict(np.inf, False, 0.0, 0.0, 0.0, 0.0, 0.0)
    for iteration in range(-1, iterations):
        if iteration < 0:  # the trial drafts equal the current ones, but the terms are new
            count = teams
            for team in range(teams):
                shop.involved[team] = team
        else:
            count = vary(roster, shop, aim, current)
        for team in shop.involved[:count]:
            tally(roster, books, layer(shop.drafts, team), team, find)
        trial = judge(roster.traits, books, aim)
        if trial.sound and _sets_record(shop.record, trial):
            for team in range(teams):
                copy(layer(shop.drafts, team), layer(shop.drafts, BEST * teams + team))
        accepted = iteration < 0 or trial.price < current.price - aim.temperature * math.log(1 - uniform(shop.random))
        current = trial if accepted else current
        for team in shop.involved[:count]:
            source, goal = (team, CURRENT * teams + team) if accepted else (CURRENT * teams + team, team)
            copy(layer(shop.drafts, source), layer(shop.drafts, goal))
            if accepted:
                shop.kept[team] = books.accounts[team]
                for s in range(shop.drafts.n_sorties[team, 0]):
                    shop.drafts.sorties[team, s].touched = False
            else:
                books.accounts[team] = shop.kept[team]
        for team in range(teams):
            books.rates[team].safe += shop.kept[team].overdrawn == 0
            books.rates[team].punctual += lateness(aim, shop.kept[team].end) == 0
    return current.price


@inner_kernel
def _sets_record(record: Floats, trial: Verdict) -> bool:
    for k, own in enumerate((-trial.seen, trial.value, trial.flying)):
        if abs(own - record[k]) > 1e-11 * abs(own):
            if own < record[k]:
                record[0], record[1], record[2] = -trial.seen, trial.value, trial.flying
                return True
            break
    return False
