"""The one way to a plan: prepare the scenario, run a method, replay its tour."""

import math
import threading
import time
from collections.abc import Callable, Sequence

from drpe.errors import CancelledError, InfeasibleError, InputError
from drpe.model.instance import Instance
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.timeline import History
from drpe.planning import arguments
from drpe.planning.preparing import along, deploy
from drpe.planning.progress import Reporter
from drpe.planning.solvable import SolvablePart
from drpe.planning.warm_up import compilation_time, warm_up_for
from drpe.solvers.catalogue import METHODS
from drpe.solvers.fleet.dispatch import run
from drpe.solvers.fleet.search import FleetSearch

DEFAULT_TIME_LIMIT = 10.0  # seconds, for auto
GOOD_ENOUGH = 0.002  # with no limit given, auto stops once it is proven within this share of the best


def solve(
    scenario: Scenario | Instance,
    method: str = "auto",
    p: int | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    order: Sequence[int] | None = None,
    *,
    iterations: int | None = None,
    proven_order: bool = False,
    on_plan: Callable[[Plan], None] | None = None,
    on_progress: Callable[[float], None] | None = None,
    cancel: threading.Event | None = None,
    history: History | None = None,
) -> Plan:
    """Plans the mission. Only `pract` can return a plan with violations.

    Args:
        method: one of auto, pract, rts, vlsn, vlsn-ls, vlsn-vnd, exact, limop, rts-3nn and sa-rts-3opt.
        p: the width of the neighbourhood: 4 for vlsn and vlsn-ls, and up to 8 for vlsn-vnd.
        time_limit: seconds for the whole call, compilation aside. By default auto takes up to 10, the others no limit.
        seed: with `iterations` and no time limit, the same seed gives the same plan.
        order: the indices of all destinations, to start from in place of the shortest flight.
        iterations: moves for each of auto's chains, or orders for a baseline to try.
        proven_order: prove the starting order the shortest, as the paper does.
        on_plan: called with better plans as they are found.
        on_progress: called with the share of the work that is done.
        cancel: once it is set, or on Ctrl-C, the best plan so far is returned.
        history: what was flown before; `replan` sets it.
    """
    _check_arguments(method, p=p, iterations=iterations, time_limit=time_limit, seed=seed)
    _check_hooks(on_plan, on_progress, cancel)
    order = None if order is None else arguments.indices("order", order)
    if not isinstance(history, History | None):
        arguments.refuse("history", history, "none: drpe.replan sets it")
    proven_order = proven_order is not None and arguments.switch("proven_order", proven_order)
    # An order, or the rest of a mission, refers to the places that were generated before.
    generated = isinstance(scenario, Scenario) and any(place.generated for place in scenario.destinations)
    numbered = history is not None or (order is not None and generated)
    called = time.perf_counter()
    with compilation_time() as compiling:
        part = SolvablePart(along(deploy(scenario, as_is=numbered), order), method, history or History())
    spent = time.perf_counter() - called - sum(compiling)
    warm_up_for(method, part.fleet)
    began = time.perf_counter() - spent
    search = FleetSearch(
        part.fleet, p=p, order=part.own_order(order), proven_order=proven_order, seed=int(seed), iterations=iterations
    )
    if time_limit is None and iterations is None and method == "auto":
        time_limit, search.good_enough = DEFAULT_TIME_LIMIT, GOOD_ENOUGH
    search.keep_apart, search.cancel = part.spacer(), cancel or search.cancel
    search.deadline = began + (math.inf if time_limit is None else time_limit - part.replay_time - search.closing_time)
    search.on_progress = Reporter(search, part, began, on_plan, on_progress)
    _run(method, search)
    plan = part.plan(search, began)
    if on_plan:
        on_plan(plan)
    return plan


def _run(method: str, search: FleetSearch) -> None:
    try:
        run(method, search)
        stopped = search.stopped
    except KeyboardInterrupt:
        stopped = True
    if search.best is None and stopped:
        raise CancelledError("The search was stopped before it had a plan. Give it more time.")
    if search.best is None:
        raise InfeasibleError(
            f"{METHODS[method].label} found no way to link the destinations into safe sorties. Add meeting points "
            "between those that are far apart, or use a larger battery."
        )
    if stopped and method not in ("auto", "pract", "rts-3nn", "sa-rts-3opt"):
        search.warn(f"{METHODS[method].label} was stopped before its end. This is the best plan that it had found.")


def _check_arguments(method: str, *, p: object, iterations: object, time_limit: object, seed: object) -> None:
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"There is no method {method!r}. Choose one of {', '.join(METHODS)}.")
    for name, value, least in ("p", p, 1), ("iterations", iterations, 1), ("seed", seed, 0):
        if value is not None or name == "seed":
            arguments.whole_number(name, value, least)
    if time_limit is not None:
        arguments.seconds("The time limit", time_limit, "how long to search", zero=False)


def _check_hooks(on_plan: object, on_progress: object, cancel: object) -> None:
    for name, hook in ("on_plan", on_plan), ("on_progress", on_progress):
        if hook is not None and not callable(hook):
            arguments.refuse(name, hook, "a function of one argument")
    if cancel is not None and not callable(getattr(cancel, "is_set", None)):
        arguments.refuse("cancel", cancel, "a threading.Event")
