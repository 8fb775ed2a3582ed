"""The answer in a few figures, and the paper's table."""

import math
from collections.abc import Sequence
from functools import partial

import pandas as pd
import streamlit as st

from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.wording import counted, duration
from drpe.ui.background.method_runs import method_label
from drpe.ui.results.amounts import amount_left_out
from drpe.ui.results.ranking import faults, proven_gap, recommended, table_row
from drpe.ui.widgets.text import plain

_LINES_SHOWN = 50


def show_verdict(plans: Sequence[Plan], current: bool = True, recommend: bool = True) -> None:
    """The plans are all of one mission. An out-of-date plan is never recommended."""
    best = recommended(plans)
    if best is None:
        st.error("None of these plans is safe to fly. Plan again with the Auto method.", icon=":material/error:")
    elif current and recommend:
        _headline(best, plans)
    rows = {
        method_label(plan.method): {"Verdict": _verdict(plan, recommend and plan is best, current)} | table_row(plan)
        for plan in plans
    }
    table = pd.DataFrame.from_dict(rows, orient="index").rename_axis("Method")
    st.container(key="verdicts").table(table, border="horizontal")


def show_cautions(plan: Plan) -> None:
    """What whoever flies this plan has to know."""
    label = method_label(plan.method)
    if not plan.safe:
        title = f":red[**The {label} plan is unsafe:** {faults(plan)}]"
        folded_list(title, [violation.message for violation in plan.violations], ":material/dangerous:")
    if plan.left_out:
        title = f":orange[**The {label} plan leaves out {amount_left_out(plan.scenario, plan.left_out)}**]"
        folded_list(title, [place.reason for place in plan.left_out], ":material/wrong_location:")
    if plan.warnings:
        title = f":orange[**The {label} plan has {counted(len(plan.warnings), 'warning')}**]"
        folded_list(title, plan.warnings, ":material/warning:")


def folded_list(title: str, lines: Sequence[str], icon: str, expanded: bool = False) -> None:
    with st.expander(title, expanded, icon=icon):
        if len(lines) > _LINES_SHOWN:
            st.dataframe({"In full": lines}, hide_index=True)
        else:
            st.markdown("\n".join(f"- {plain(line)}" for line in lines))


def _headline(best: Plan, plans: Sequence[Plan]) -> None:
    row = st.container(horizontal=True, gap="large")
    metric = partial(row.metric, width="content")
    measure = "Time still to go" if best.history.until else "Mission time"
    metric(
        f"{measure} with {method_label(best.method)}",
        f"{duration(best.makespan)} in {counted(len(best.sorties), 'sortie')}",
        help="From the start until drone and rover are at the target: the paper's makespan. "
        "A sortie is one flight on one battery: the paper's operation.",
    )
    if practice := next((plan for plan in plans if plan.method == "pract" and plan.makespan), None):
        saved = practice.makespan - best.makespan
        metric(
            "Time saved against PRACT" if saved >= 0 else "Time that safety costs against PRACT",
            f"{duration(abs(saved))} ({abs(saved) / practice.makespan:.0%})",
            help="PRACT is today's rule of thumb: fly on until the battery is low, then land at the nearest meeting "
            "point.",
        )
    if isinstance(best.scenario, Scenario) and best.scenario.rover.margin and best.margin_cost is not None:
        cost = best.margin_cost
        metric(
            f"Cost of allowing for a rover {best.scenario.rover.margin:.0%} late",
            f"about {duration(cost)}" if round(cost) else "none",
            help="Every sortie keeps its reserve even if the rover's drive takes that much longer. Without this "
            "margin, the same flying order would be so much shorter. Set it under Rover on Scenario.",
        )
    if (gap := proven_gap(best, plans)) is not None:
        metric(
            "Above the best possible",
            "0%: it is the best" if gap < 1e-6 else f"at most {math.ceil(gap * 1000) / 10:g}%",
            help="Proven by a lower bound on every safe plan. The true distance is often much smaller.",
        )


def _verdict(plan: Plan, best: bool, current: bool) -> str:
    age = "" if current else " :orange[**Out of date**]"
    if not plan.safe:
        return f":red[**UNSAFE:** {faults(plan)}]{age}"
    left_out = f"  \n:orange[{amount_left_out(plan.scenario, plan.left_out)} left out]" if plan.left_out else ""
    return (age or (":green[**✓ Recommended**]" if best else "Safe")) + left_out
