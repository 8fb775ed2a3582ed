"""The work of planning by one method after another, as a job does it."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from drpe.errors import DrpeError
from drpe.model.instance import Instance
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.timeline import History
from drpe.model.wording import duration
from drpe.planning.reach import OutOfReachError
from drpe.solvers.catalogue import METHODS
from drpe.ui.background.jobs import Job
from drpe.ui.background.merit import chance_reached, is_limited, measure
from drpe.ui.background.warming import await_solvers, explaining_delays

USUAL_METHODS = ("pract", "vlsn-ls", "auto")
METHOD_ORDER = tuple(dict.fromkeys([*USUAL_METHODS[:-1], *sorted(METHODS, key="auto".__eq__)]))  # practice first
Solver = Callable[..., Plan]  # takes `solve`'s keywords


@dataclass(frozen=True)
class Search:
    methods: Sequence[str] = USUAL_METHODS
    auto_seconds: float = 10.0
    other_seconds: float = 20.0
    p: int | None = None
    seed: int = 0
    purpose: str = ""  # said while it runs, if it is not the mission's own

    def options(self, method: str) -> dict[str, Any]:
        return {
            "method": method,
            "time_limit": self.auto_seconds if method == "auto" else self.other_seconds,
            "p": self.p if method in ("vlsn", "vlsn-ls") else None,
            "seed": self.seed,
        }


def method_label(method: str) -> str:
    """A plan file may name a method that this version does not have."""
    return METHODS[method].label if method in METHODS else "Other method"


def solver_for(scenario: Scenario | Instance, history: History | None = None) -> Solver:
    def solver(**options: Any) -> Plan:
        from drpe.planning.solving import solve  # in the job's thread, since numba is slow to import

        return solve(scenario, history=history, **options)

    return solver


def solver_for_the_rest(plan: Plan, **situation: Any) -> Solver:
    def solver(**options: Any) -> Plan:
        from drpe.planning.replanning import replan

        return replan(plan, **situation, **options)

    return solver


def run_methods(job: Job, solver: Solver, search: Search, keep: Callable[[Plan], None] | None = None) -> None:
    """Hands each plan to `keep`, or else to the job's results. A method that refuses does not stop the others."""
    await_solvers(job)
    refusals: dict[str, DrpeError] = {}
    for done, method in enumerate(search.methods):
        if job.cancel.is_set():
            return
        label, options = method_label(method), search.options(method)
        job.stage = f"Planning with {label} ({search.purpose or f'{done + 1} of {len(search.methods)}'})"
        job.began, job.falling = time.monotonic(), []
        advance = partial(_advance, job, done, len(search.methods))
        advance(0.0)
        try:
            with explaining_delays(job):
                plan = solver(**options, on_plan=partial(_improve, job), on_progress=advance, cancel=job.cancel)
        except DrpeError as error:
            if job.cancel.is_set() or isinstance(error, OutOfReachError):
                raise
            refusals[label] = error
            continue
        if method != "auto" and (job.cancel.is_set() or plan.runtime >= options["time_limit"]):
            job.remarks.append(f"{label} was stopped after {duration(plan.runtime)}, with its best plan so far.")
        job.references = job.references | {label: measure(plan)[1]}
        (keep or job.results.append)(plan)
    if len(refusals) == len(search.methods) and len(set(map(str, refusals.values()))) == 1:
        raise refusals.popitem()[1]
    job.remarks.extend(f"{label} gave no plan. {error}" for label, error in refusals.items())


def _advance(job: Job, done: int, total: int, share: float) -> None:
    job.share = (done + share) / total


def _improve(job: Job, plan: Plan) -> None:
    job.measure, seconds = measure(plan)
    job.chance = chance_reached(plan) if is_limited(plan) else None
    job.falling.append((time.monotonic() - job.began, seconds))
