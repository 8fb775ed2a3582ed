"""The recommended plan in a few figures, by the mission's goal and limits."""

import math
from collections.abc import Iterator, Sequence

import streamlit as st

from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.wording import counted, duration
from drpe.ui.background.merit import chance_reached, is_limited, measure
from drpe.ui.background.method_runs import method_label
from drpe.ui.results.ranking import percent, proven_gap

_PRACT = "PRACT is today's rule of thumb: fly on until the battery is low, then land at the nearest meeting point."


def show_headline(best: Plan, plans: Sequence[Plan]) -> None:
    row = st.container(horizontal=True, gap="large", key="headline")
    for label, value, help in _figures(best, plans):
        row.metric(label, value, help=help, width="content")


def _figures(best: Plan, plans: Sequence[Plan]) -> Iterator[tuple[str, str, str]]:
    finding = best.scenario.goal == "find"
    yield (
        f"{'Time still to go' if best.history.until else 'Mission time'} with {method_label(best.method)}",
        f"{duration(best.makespan)} in {counted(len(best.sorties), 'sortie')}",
        "From the start until every drone and rover is at its target: the paper's makespan. "
        "A sortie is one flight on one battery: the paper's operation.",
    )
    if is_limited(best):
        help = "That a drone flies over the person within the deadline and the batteries."
        yield "Chance reached", percent(chance_reached(best)), help
    if finding:
        help = "Until a drone flies over the person. Ground that it does not reach counts as reached at the end."
        yield "Mean time to reach the person", duration(best.mean_time_to_reach), help
    practice = next((plan for plan in plans if plan.method == "pract" and plan.makespan), best)
    if practice is not best:
        yield *_against_practice(best, practice), _PRACT
    if isinstance(best.scenario, Scenario) and best.scenario.rover.margin and best.margin_cost is not None:
        yield (
            f"Cost of allowing for a rover {best.scenario.rover.margin:.0%} late",
            f"about {duration(best.margin_cost)}" if round(best.margin_cost) else "none",
            "Every sortie keeps its reserve even if the rover's drive takes that much longer. Without this margin, "
            "the same flying order would be so much shorter. Set it under Rover on Scenario.",
        )
    if (gap := proven_gap(best, plans)) is not None:
        yield (
            "Above the soonest possible find" if finding else "Above the best possible",
            "0%: it is the best" if gap < 1e-6 else f"at most {math.ceil(gap * 1000) / 10:g}%",
            "Proven by a lower bound on every safe plan. The true distance is often much smaller.",
        )


def _against_practice(best: Plan, practice: Plan) -> tuple[str, str]:
    """Times compare only between plans that reach as much."""
    if not math.isclose(chance_reached(best), chance_reached(practice)):
        return "Chance reached by PRACT", percent(chance_reached(practice))
    theirs = measure(practice)[1]
    saved = theirs - measure(best)[1]
    gain = "Reached sooner than by PRACT" if best.scenario.goal == "find" else "Time saved against PRACT"
    label = gain if saved >= 0 else "Time that safety costs against PRACT"
    return label, f"{duration(abs(saved))} ({abs(saved) / (theirs or 1):.0%})"
