"""Gives up the visits that are least worth their time, where a battery or the deadline is overrun."""

from drpe.compiled import shared_kernel
from drpe.model.problem import Floats
from drpe.solvers.annealing.draft import Draft, assign, ends, overdraft, shift, size
from drpe.solvers.costs import Costs
from drpe.solvers.fleet.annealing.books import Aim, Books, lateness

_MOST_SHED = 12


@shared_kernel
def shed(costs: Costs, worth: Floats, books: Books, aim: Aim, draft: Draft, team: int) -> None:
    route, sorties, rates, end = draft.route, draft.sorties, books.rates[team], books.accounts[team].end
    for _ in range(_MOST_SHED):
        most, worst, position, new_air, new_charge, saving = 1.0, -1, -1, 0.0, 0.0, 0.0
        for s in range(draft.n_sorties[0]):
            launch, land = ends(costs, draft, s)
            drive = costs.drive[launch, land]
            overdrawn = overdraft(costs, sorties[s].air, sorties[s].charge, drive)
            if overdrawn == 0 and not (sorties[s].touched and lateness(aim, end) > 0):
                continue
            for k in range(sorties[s].first + 1, sorties[s + 1].first - 1):
                before, visit, after = route[k - 1], route[k], route[k + 1]
                detour = costs.time[before, visit] + costs.time[visit, after] - costs.time[before, after]
                drawn = costs.charge[before, visit] + costs.charge[visit, after] - costs.charge[before, after]
                air, charge = sorties[s].air - detour, sorties[s].charge - drawn
                sooner = max(sorties[s].air, drive) - max(air, drive)
                gain = rates.overdraft * (overdrawn - overdraft(costs, air, charge, drive)) + rates.flying * detour
                gain += rates.tardiness * min(sooner, lateness(aim, end)) + rates.effort * sooner
                if gain > most * aim.prize * worth[visit]:
                    most, worst, position = gain / (aim.prize * worth[visit]), s, k
                    new_air, new_charge, saving = air, charge, sooner
        if worst < 0:
            return
        assign(costs, draft, route[position], -1)
        shift(route, position + 1, size(draft), -1)
        sorties[worst].air, sorties[worst].charge, sorties[worst].touched = new_air, new_charge, True
        for s in range(worst + 1, draft.n_sorties[0] + 1):
            sorties[s].first -= 1
        end -= saving
