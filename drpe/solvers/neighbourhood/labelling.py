"""One pass over the lattice finds the best plan in it, without building the paper's ops and meta graphs.

For each set of visited destinations it keeps the earliest time at which the drone is ready at each RL, and for each
step the sorties that can be in the air there.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from drpe.compiled import inner_kernel, kernel
from drpe.model.problem import Floats, Ints
from drpe.solvers.bounds.relaxation import least_time
from drpe.solvers.costs import NEVER, Costs
from drpe.solvers.neighbourhood.fronts import AIR, CHARGE, CLOCK, PARENT, VISITS, Fronts, admit
from drpe.solvers.neighbourhood.lattice import Lattice
from drpe.solvers.neighbourhood.outlook import Outlook

_VECTOR_GAIN = 3  # a loop over all RLs is about this much quicker, for each, than one over a list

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
    reach: Floats  # [destination, 2]: the most charge that a leg from a launch, and one to a landing, may take


class Tables(NamedTuple):
    ready: Floats  # [set, RL]: a ring, with room for the sets that steps still leave
    landed_at: NDArray[np.int16]  # [set, RL]: where the drone landed before it was carried here
    landed_by: NDArray[np.int32]  # [set, RL]: the label that landed here
    first_label: Ints  # [step + 1]
    landed: Floats  # [RL]: scratch, as are the rest
    chosen: Ints  # [RL]: as wide as a time, for the sake of vector instructions
    in_reach: Ints


@kernel
def advance(costs: Costs, task: Task, tables: Tables, fronts: Fronts, labels: Labels, first: int, effort: int) -> int:
    """Settles the sets from `first` on, until the effort is spent or `labels` may be too short. Returns the next."""
    lattice, rls = task.lattice, len(costs.carry)
    for visited in range(first, len(tables.landed_at)):
        steps = range(lattice.first_step[visited], lattice.first_step[visited + 1])
        if effort <= 0 or tables.first_label[steps.start] + len(steps) * rls * fronts.rows.shape[1] > len(labels):
            return visited
        tables.landed[:] = NEVER
        for step in steps:
            _gather(costs, task, tables, fronts, labels, step)
            _store(fronts, labels, tables.first_label, step)
            effort -= _land_all(costs, task, tables, labels, step)
        for rl in range(rls):
            tables.landed_by[visited, rl] = tables.chosen[rl]
        effort -= _carry(costs, tables.landed, tables.ready[visited % len(tables.ready)], tables.chosen)
        for rl in range(rls):
            tables.landed_at[visited, rl] = tables.chosen[rl]
    return len(tables.landed_at)


@inner_kernel
def _gather(costs: Costs, task: Task, tables: Tables, fronts: Fronts, labels: Labels, step: int) -> None:
    """Every way to arrive at the step's destination: freshly launched, or flying on."""
    to, origin = task.destination[step], task.lattice.origin[step]
    ready = tables.ready[origin % len(tables.ready)]
    for launch in range(len(costs.carry)):
        air, charge = costs.launch_time[to, launch], costs.launch_charge[to, launch]
        if charge <= task.reach[to, 0]:
            _consider(costs, task, fronts, step, launch, ready[launch] + air, air, charge, 0, -1)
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
def _land_all(costs: Costs, task: Task, tables: Tables, labels: Labels, step: int) -> int:
    """Ends the step's sorties at every RL. Returns the effort spent."""
    first, end, rls = tables.first_label[step], tables.first_label[step + 1], len(tables.landed)
    at = task.destination[step]
    down, count = (costs.time[at, costs.n :], costs.charge[at, costs.n :]), 0
    for rl in range(rls if end > first else 0):
        tables.in_reach[count] = rl
        count += down[1][rl] <= task.reach[at, 1]
    few = _VECTOR_GAIN * count < rls
    for label in range(first, end):
        own, drive = (labels[label].clock, labels[label].air, labels[label].charge), costs.drive[labels[label].launch]
        if few:
            for rl in tables.in_reach[:count]:
                if own[2] + down[1][rl] <= 1:
                    _land(costs, tables, label, own, down, drive, rl)
        else:
            for rl in range(rls):
                _land(costs, tables, label, own, down, drive, rl)
    return (end - first) * (min(rls, _VECTOR_GAIN * count) + 100) + 2 * (rls + 100)


@inner_kernel
def _land(
    costs: Costs,
    tables: Tables,
    label: int,
    own: tuple[float, float, float],
    down: tuple[Floats, Floats],
    drive: Floats,
    rl: int,
) -> None:
    """It has no branches, so that a loop over all RLs compiles to vector instructions."""
    (clock, air, charge), time_down, charge_down = own, down[0][rl], down[1][rl]
    hover = max(0.0, drive[rl] - air - time_down)
    ready = clock + time_down + hover + costs.turnaround[rl]
    longest_hover = max(0.0, costs.lateness * drive[rl] - air - time_down)
    better = (charge + charge_down + costs.wait_current * longest_hover <= 1) & (ready < tables.landed[rl])
    tables.landed[rl] = ready if better else tables.landed[rl]
    tables.chosen[rl] = label if better else tables.chosen[rl]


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
