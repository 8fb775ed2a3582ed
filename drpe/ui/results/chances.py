"""How soon each plan reaches the person, what the other goal would change, and what is left for the next shift."""

from collections.abc import Sequence

import streamlit as st

from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.wording import duration, surface
from drpe.ui import charts
from drpe.ui.background.merit import chance_reached, is_weighted
from drpe.ui.background.method_runs import method_label
from drpe.ui.results.amounts import amount_left_out
from drpe.ui.results.ranking import percent, recommended
from drpe.ui.widgets.text import plain

GOALS = {"finish": "finish soonest", "find": "find soonest"}


def show_chances(plans: Sequence[Plan], other_goal: Plan | None = None) -> None:
    """`other_goal` is Auto's plan for the same mission with the goal that was not chosen."""
    best = recommended(plans) or plans[-1]
    curves = {_name(plan): plan for plan in sorted(plans, key=lambda plan: plan is not best)}
    if other_goal:
        curves[f"{_name(other_goal)}, to {GOALS[other_goal.scenario.goal]}"] = other_goal
        own = next((plan for plan in plans if plan.method == other_goal.method), best)  # like with like
        if own.safe and other_goal.safe:
            st.markdown(trade_off(*sorted((own, other_goal), key=lambda plan: plan.scenario.goal != "find")))
    deadline = best.scenario.deadline if isinstance(best.scenario, Scenario) else None
    st.altair_chart(charts.chance(curves, deadline), width="stretch")
    alike = "" if is_weighted(best) else " All ground counts alike, since none is marked as likelier."
    st.caption(
        "The chance that a drone has flown over the person by then. **Flying over a person is not the same as seeing "
        f"them:** trees, light and tired eyes hide many.{alike}"
    )


def trade_off(find: Plan, finish: Plan) -> str:
    sooner = _difference(finish.mean_time_to_reach - find.mean_time_to_reach, "sooner", "later")
    ends = _difference(find.makespan - finish.makespan, "later", "sooner")
    text = f"Beside the plan to finish soonest, the plan to find soonest reaches the person {sooner} on average"
    text += f", and ends {ends}."
    shares = [percent(chance_reached(plan)) for plan in (find, finish)]
    return text if shares[0] == shares[1] else f"{text} In all, it reaches a chance of {shares[0]} against {shares[1]}."


def show_next_shift(plan: Plan) -> None:
    if not (postponed := [entry for entry in plan.left_out if entry.postponed]):
        return
    amount = amount_left_out(plan.scenario, postponed)
    title = f"**The {method_label(plan.method)} plan leaves {amount} for the next shift**"
    with st.expander(title, icon=":material/schedule:"):
        share = sum(plan.weights[entry.destination] for entry in postponed) / (sum(plan.weights) + plan.elsewhere or 1)
        ground = f" Unseen ground: {surface(plan.coverage.missed_area)}." if plan.coverage else ""
        st.markdown(f"Time or batteries do not suffice for it. It holds {share:.0%} of the chance.{ground}")
        st.caption(plain(", ".join(entry.name for entry in postponed)))


def _name(plan: Plan) -> str:
    return method_label(plan.method) + ("" if plan.safe else " (UNSAFE)")


def _difference(seconds: float, more: str, less: str) -> str:
    return f"**{duration(abs(seconds))} {more if seconds > 0 else less}**" if round(seconds) else f"**no {more}**"
