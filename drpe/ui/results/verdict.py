"""The answer in a few figures, and the paper's table."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from drpe.model.plan import Plan
from drpe.model.timeline import LeftOut
from drpe.model.wording import counted
from drpe.ui.background.method_runs import method_label
from drpe.ui.results.amounts import amount_left_out
from drpe.ui.results.chances import show_next_shift
from drpe.ui.results.headline import show_headline
from drpe.ui.results.ranking import faults, recommended, table_row
from drpe.ui.widgets.text import plain

_LINES_SHOWN = 50


def show_verdict(plans: Sequence[Plan], current: bool = True, recommend: bool = True) -> None:
    """The plans are all of one mission. An out-of-date plan is never recommended."""
    best = recommended(plans)
    if best is None:
        st.error("None of these plans is safe to fly. Plan again with the Auto method.", icon=":material/error:")
    elif current and recommend:
        show_headline(best, plans)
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
    if missed := _missed(plan):
        title = f":orange[**The {label} plan leaves out {amount_left_out(plan.scenario, missed)}**]"
        folded_list(title, [place.reason for place in missed], ":material/wrong_location:")
    show_next_shift(plan)
    if plan.warnings:
        title = f":orange[**The {label} plan has {counted(len(plan.warnings), 'warning')}**]"
        folded_list(title, plan.warnings, ":material/warning:")


def folded_list(title: str, lines: Sequence[str], icon: str, expanded: bool = False) -> None:
    with st.expander(title, expanded, icon=icon):
        if len(lines) > _LINES_SHOWN:
            st.dataframe({"In full": lines}, hide_index=True)
        else:
            st.markdown("\n".join(f"- {plain(line)}" for line in lines))


def _missed(plan: Plan) -> list[LeftOut]:
    """What no later shift could fly either."""
    return [entry for entry in plan.left_out if not entry.postponed]


def _verdict(plan: Plan, best: bool, current: bool) -> str:
    age = "" if current else " :orange[**Out of date**]"
    if not plan.safe:
        return f":red[**UNSAFE:** {faults(plan)}]{age}"
    missed = _missed(plan)
    left_out = f"  \n:orange[{amount_left_out(plan.scenario, missed)} left out]" if missed else ""
    return (age or (":green[**✓ Recommended**]" if best else "Safe")) + left_out
