"""What the margin for a late rover costs."""

from dataclasses import replace

from drpe.solvers.costs import order_of
from drpe.solvers.neighbourhood.best import best_within, estimate_effort
from drpe.solvers.search import Search

_MOST_EFFORT = 1.5e8
_WIDTH = 4


def time_to_price_margin(search: Search) -> float:
    """About the seconds that `price_margin` takes; 0 where it has nothing to say, or would take too long."""
    problem = search.problem
    if not (problem.rover_margin and problem.wait_current) or problem.stationary:
        return 0.0
    effort = estimate_effort(search.costs, p=1)
    return 2e-9 * effort if effort <= _MOST_EFFORT else 0.0


def price_margin(search: Search) -> float | None:
    """How much shorter the best tour's order can be cut into sorties without the margin than with it."""
    if not search.best or not time_to_price_margin(search):
        return None
    order, costs = order_of(search.best), []
    for lateness in search.costs.lateness, 1.0:
        trial = Search(replace(search.problem, rover_margin=lateness - 1))
        trial.costs, trial.relaxation = search.costs._replace(lateness=lateness), search.relaxation
        costs.append(min(search.best_cost, best_within(trial, order, 1, search.best_cost, _WIDTH).cost))
    return max(0.0, costs[0] - costs[1])
