"""Which plan to fly, and how the plans compare."""

from collections.abc import Iterable, Sequence

from drpe.model.plan import Plan
from drpe.model.wording import counted, duration
from drpe.ui.background.method_runs import METHOD_ORDER, method_label


def in_order(plans: Iterable[Plan]) -> list[Plan]:
    """From today's practice to our best."""
    return sorted(plans, key=lambda plan: METHOD_ORDER.index(plan.method) if plan.method in METHOD_ORDER else 0)


def recommended(plans: Iterable[Plan]) -> Plan | None:
    """The quickest safe plan; of equals, the later method's."""
    safe = [plan for plan in reversed(in_order(plans)) if plan.safe]
    return min(safe, key=lambda plan: round(plan.makespan, 3), default=None)


def proven_gap(plan: Plan, plans: Sequence[Plan]) -> float | None:
    """A bound that one method proved holds for every plan of the same mission."""
    bound = max((other.lower_bound or 0.0 for other in plans), default=0.0)
    return max(0.0, plan.makespan / bound - 1) if bound else None


def describe(plan: Plan) -> str:
    return f"{method_label(plan.method)} · {duration(plan.makespan)}" + ("" if plan.safe else " · UNSAFE")


def table_row(plan: Plan) -> dict[str, str]:
    summary = plan.summary
    return {
        "Mission time": duration(summary.makespan),
        "Sorties": str(summary.sorties),
        **({"Area seen": plan.coverage.percent} if plan.coverage else {}),
        "Mean wait": duration(summary.mean_wait),
        "Longest wait": duration(summary.longest_wait),
        "Mean battery use": f"{summary.mean_battery_use:.0%}",
        "Highest battery use": f"{summary.highest_battery_use:.0%}",
        "Computed in": f"{summary.runtime:.1f} s",
    }


def faults(plan: Plan) -> str:
    forced = all(violation.kind == "forced-landing" for violation in plan.violations)
    return counted(len(plan.violations), "forced landing" if forced else "violation")
