"""What each team does in a plan, and how near their drones come."""

import math

import pandas as pd
import streamlit as st

from drpe.model.plan import Plan
from drpe.model.wording import duration, elapsed, length
from drpe.model.work import describe_work
from drpe.ui.background.method_runs import method_label
from drpe.ui.charts.teams import team_name
from drpe.ui.widgets.text import plain


def show_teams(plan: Plan) -> None:
    rows = {plain(team_name(part)): _row(part) for part in plan.teams}
    st.table(pd.DataFrame.from_dict(rows, orient="index").rename_axis(method_label(plan.method)), border="horizontal")
    if approach := plan.closest_approach:
        one, other = (
            f"{plain(team_name(plan.teams[team]))} (sortie {number})"
            for team, number in zip(approach.teams, approach.sorties, strict=True)
        )
        st.caption(f"Closest approach: {closest(plan)}, between {one} and {other}, at {elapsed(approach.time)}.")
    else:
        st.caption("No two drones fly at the same time and height.")


def closest(plan: Plan) -> str:
    """Rounded down."""
    return length(math.floor(plan.closest_approach.distance)) if plan.closest_approach else "never together"


def _row(part: Plan) -> dict[str, str]:
    held = sum(sortie.held for sortie in part.sorties)
    return {
        "Done after": duration(part.makespan),
        "Sorties": str(len(part.sorties)),
        "Searches": describe_work(*part.sorties) if part.sorties else "nothing",
        "Held back for others": duration(held) if round(held) else "never",
    }
