"""Which plan to fly, and how the plans compare."""

import math
from collections.abc import Iterable, Sequence

from drpe.model.plan import Plan
from drpe.model.wording import counted, duration
from drpe.ui.background.merit import chance_matters, chance_reached, rank
from drpe.ui.background.method_runs import METHOD_ORDER, method_label
from drpe.ui.results.teams import closest

_FAULTS = {"forced-landing": "forced landing", "conflict": "conflict", "limit": "broken limit"}


def in_order(plans: Iterable[Plan]) -> list[Plan]:
    """From today's practice to our best."""
    return sorted(plans, key=lambda plan: METHOD_ORDER.index(plan.method) if plan.method in METHOD_ORDER else 0)


def recommended(plans: Iterable[Plan]) -> Plan | None:
    """The best safe plan by the mission's goal and limits; of equals, the later method's."""
    safe = [plan for plan in reversed(in_order(plans)) if plan.safe]
    return min(safe, key=rank, default=None)


def proven_gap(plan: Plan, plans: Sequence[Plan]) -> float | None:
    """A bound that one method proved holds for every plan of the same mission that reaches as much."""
    bound = max((other.lower_bound or 0.0 for other in plans if rank(other)[0] == rank(plan)[0]), default=0.0)
    return max(0.0, plan.value / bound - 1) if bound else None


def percent(share: float) -> str:
    """Rounded down, so that it never claims too much."""
    return f"{math.floor(share * 1000 + 1e-3) / 10:g}%"


def describe(plan: Plan) -> str:
    return f"{method_label(plan.method)} · {duration(plan.makespan)}" + ("" if plan.safe else " · UNSAFE")


def table_row(plan: Plan) -> dict[str, str]:
    summary = plan.summary
    row = {"Mission time": duration(summary.makespan), "Sorties": str(summary.sorties)}
    if chance_matters(plan):
        row |= {
            "Chance reached": percent(chance_reached(plan)),
            "Mean time to reach": duration(plan.mean_time_to_reach),
        }
    if plan.coverage:
        row["Area seen"] = plan.coverage.percent
    if len(plan.teams) > 1:
        row["Closest approach"] = closest(plan)
    return row | {
        "Mean wait": duration(summary.mean_wait),
        "Longest wait": duration(summary.longest_wait),
        "Mean battery use": f"{summary.mean_battery_use:.0%}",
        "Highest battery use": f"{summary.highest_battery_use:.0%}",
        "Computed in": f"{summary.runtime:.1f} s",
    }


def faults(plan: Plan) -> str:
    kinds = {violation.kind for violation in plan.violations}
    noun = _FAULTS.get(kinds.pop(), "violation") if len(kinds) == 1 else "violation"
    return counted(len(plan.violations), noun)
