"""Runs a method on a whole mission."""

from drpe.errors import InfeasibleError
from drpe.solvers import catalogue
from drpe.solvers.fleet.limits import what_would_do
from drpe.solvers.fleet.search import FleetSearch
from drpe.solvers.fleet.shares import plan_bands
from drpe.solvers.margin import price_margin
from drpe.solvers.search import Search


def run(method: str, search: FleetSearch) -> None:
    """Leaves the method's orders in `search.best`."""
    fleet, label = search.fleet, catalogue.METHODS[method].label
    if search.plain:
        _run_plain(method, search, search.plain)
        return
    if fleet.limited and (remedy := what_would_do(fleet, search.teams)):
        raise InfeasibleError(remedy)
    if method == "exact" and len(fleet.crews) > 1:
        search.warn("Exact is exact only for each team's share. Auto also moves destinations between the teams.")
    if method == "exact" and (fleet.limited or fleet.goal.find):
        search.warn("Exact is exact only for finishing soonest with no limits. Auto plans for this mission's goal.")
    if method == "auto":
        from drpe.solvers.fleet import auto  # only this needs the annealers

        auto.solve(search)
    elif not plan_bands(method, search):
        return
    if search.best is None and fleet.limited and not search.stopped:
        raise InfeasibleError(
            f"Within the limits, the plan by {label} searches nothing. Allow more time or batteries"
            f"{'' if method == 'auto' else ', or use Auto, which plans for them'}."
        )


def _run_plain(method: str, whole: FleetSearch, search: Search) -> None:
    crew, published = whole.fleet.crews[0], None

    def publish() -> None:
        nonlocal published
        if search.best is not None and search.best is not published:
            published = search.best
            whole.offer([published])
        if search.bound is not None:
            whole.bound = crew.ready + search.bound - crew.problem.swap_time
        whole.caveats |= search.caveats

    def report(share: float) -> None:
        publish()
        whole.on_progress(share)

    search.p, search.order, search.proven_order = whole.p, whole.order, whole.proven_order
    search.seed, search.iterations, search.good_enough = whole.seed, whole.iterations, whole.good_enough
    search.deadline, search.cancel, search.on_progress = whole.deadline, whole.cancel, report
    try:
        catalogue.run(method, search)
    finally:  # on Ctrl-C too
        publish()
    if method != "pract" and not whole.cancel.is_set():
        whole.margin_cost = price_margin(search)
