"""One pass over the lattice finds the best plan in it, without building the paper's ops and meta graphs.

For each set of visited destinations it keeps the earliest time at which the drone is ready at each RL, and for each
step the sorties that can be in the air there.
"""

from typing import NamedTuple

import numpy as np

from drpe.compiled import inner_kernel, kernel
from drpe.model.problem import Floats, Ints
from drpe.solvers.bounds.relaxation import least_time
from drpe.solvers.costs import NEVER, Costs
from drpe.solvers.neighbourhood.fronts import AIR, CHARGE, CLOCK, PARENT, VISITS, Fronts, admit
from drpe.solvers.neighbourhood.lattice import Lattice
from drpe.solvers.neighbourhood.outlook import Outlook

Labels = np.ndarray  # of LABEL
LABEL = np.dtype(
    [("clock", "f8"), ("air", "f8"), ("charge", "f8"), ("parent", "i4"), ("launch", "i2"), ("visits", "i2")]
)


class Task(NamedTuple):
    lattice: Lattice
    destination: Ints  # [step]
    outlook: Outlook
    cutoff: float  # only plans that cost less are wanted
    most_visits: int  # in a sortie; 0 for any number


class Tables(NamedTuple):
    ready: Floats  # [set, RL]
    landed_at: Ints  # [set, RL]: where the drone landed before it was carried here
    landed_by: Ints  # [set, RL]: the label that landed here
    first_label: Ints  # [step + 1]
    landed: Floats  # [RL]: scratch


@kernel
def advance(costs: Costs, task: Task, tables: Tables, fronts: Fronts, labels: Labels, first: int, effort: int) -> int:
    """Settles the sets from `first` on, until the effort is spent or `labels` may be too short. Returns the next."""
    lattice, rls = task.lattice, len(costs.carry)
    for visited in range(first, len(tables.ready)):
        steps = range(lattice.first_step[visited], lattice.first_step[visited + 1])
        if effort <= 0 or tables.first_label[steps.start] + len(steps) * rls * fronts.rows.shape[1] > len(labels):
            return visited
        tables.landed[:] = NEVER
        for step in steps:
            _gather(costs, task, tables, fronts, labels, step)
            _store(fronts, labels, tables.first_label, step)
            for label in range(tables.first_label[step], tables.first_label[step + 1]):
                _land(costs, labels, label, task.destination[step], tables.landed, tables.landed_by[visited])
            effort -= (tables.first_label[step + 1] - tables.first_label[step] + 2) * (rls + 100)
        effort -= _carry(costs, tables.landed, tables.ready[visited], tables.landed_at[visited])
    return len(tables.ready)


@inner_kernel
def _gather(costs: Costs, task: Task, tables: Tables, fronts: Fronts, labels: Labels, step: int) -> None:
    """Every way to arrive at the step's destination: freshly launched, or flying on."""
    to, origin = task.destination[step], task.lattice.origin[step]
    for launch in range(len(costs.carry)):
        air, charge = costs.time_to[to, costs.n + launch], costs.launch_charge[to, launch]
        _consider(costs, task, fronts, step, launch, tables.ready[origin, launch] + air, air, charge, 0, -1)
    for before in range(task.lattice.first_step[origin], task.lattice.first_step[origin + 1]):
        time, charge = costs.time[task.destination[before], to], costs.charge[task.destination[before], to]
        for parent in range(tables.first_label[before], tables.first_label[before + 1]):
            old = labels[parent]
            if costs.may_visit[to, old.launch] and (old.visits < task.most_visits or not task.most_visits):
                clock, air = old.clock + time, old.air + time
                _consider(costs, task, fronts, step, old.launch, clock, air, old.charge + charge, old.visits, parent)


@inner_kernel
def _consider(
    costs: Costs,
    task: Task,
    fronts: Fronts,
    step: int,
    launch: int,
    clock: float,
    air: float,
    charge: float,
    visits: int,
    parent: int,
) -> None:
    outlook = task.outlook
    if charge + outlook.escape_charge[task.destination[step]] > 1 + 1e-12:
        return
    if clock + least_time(outlook.stop, outlook.timed[step], outlook.priced[step], charge) >= task.cutoff:
        return
    # Once the drone has been up longer than any drive, when it took off makes no difference.
    head_start = min(air, costs.lateness * outlook.longest_drive[launch])
    counted = visits + 1.0 if task.most_visits else 0.0
    label = clock, charge, clock - head_start, charge - costs.wait_current * head_start, counted, air, float(parent)
    admit(fronts, launch, label, outlook.stop.time)


@inner_kernel
def _store(fronts: Fronts, labels: Labels, first_label: Ints, step: int) -> None:
    count = first_label[step]
    for launch in range(len(fronts.size)):
        for k in range(fronts.size[launch]):
            row, label = fronts.rows[launch, k], labels[count]
            label.clock, label.air, label.charge = row[CLOCK], row[AIR], row[CHARGE]
            label.parent, label.launch, label.visits = row[PARENT], launch, row[VISITS]
            count += 1
        fronts.size[launch] = 0
    first_label[step + 1] = count


@inner_kernel
def _land(costs: Costs, labels: Labels, label: int, at: int, landed: Floats, landed_by: Ints) -> None:
    """Ends one sortie at every RL. The loop has no branches, so that it compiles to vector instructions."""
    clock, air, charge = labels[label].clock, labels[label].air, labels[label].charge
    time_down, charge_down = costs.time[at, costs.n :], costs.charge[at, costs.n :]
    drive, turnaround, wait_current = costs.drive[labels[label].launch], costs.turnaround, costs.wait_current
    lateness = costs.lateness
    for rl in range(len(landed)):
        hover = max(0.0, drive[rl] - air - time_down[rl])
        ready = clock + time_down[rl] + hover + turnaround[rl]
        longest_hover = max(0.0, lateness * drive[rl] - air - time_down[rl])
        better = (charge + charge_down[rl] + wait_current * longest_hover <= 1) & (ready < landed[rl])
        landed[rl] = ready if better else landed[rl]
        landed_by[rl] = label if better else landed_by[rl]


@inner_kernel
def _carry(costs: Costs, landed: Floats, ready: Floats, landed_at: Ints) -> int:
    """Returns the effort spent."""
    ready[:] = NEVER
    effort = 0
    for origin in range(len(landed)):
        clock, carry = landed[origin], costs.carry[origin]
        if clock < NEVER:
            effort += len(ready)
            for rl in range(len(ready)):
                better = clock + carry[rl] < ready[rl]
                ready[rl] = clock + carry[rl] if better else ready[rl]
                landed_at[rl] = origin if better else landed_at[rl]
    return effort
