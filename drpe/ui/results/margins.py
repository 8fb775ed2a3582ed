"""The stress test: what each sortie can stand before it breaks the reserve."""

import math
from weakref import WeakKeyDictionary

import pandas as pd
import streamlit as st

from drpe.model.plan import Plan
from drpe.model.wording import duration
from drpe.planning.stress import Margin, stress_test
from drpe.ui.charts.teams import team_name
from drpe.ui.widgets.text import plain

_tested: WeakKeyDictionary[Plan, tuple[Margin, ...]] = WeakKeyDictionary()


def show_margins(plan: Plan) -> None:
    if plan not in _tested:
        with st.spinner("Testing each sortie…"):
            _tested[plan] = stress_test(plan)
    margins = _tested[plan]
    if not margins:
        return
    teams = [f"{plain(team_name(part))}, sortie" if len(plan.teams) > 1 else "Sortie" for part in plan.teams]
    names = [f"{team} {sortie.number}" for team, part in zip(teams, plan.teams, strict=True) for sortie in part.sorties]
    rows = {name: _row([margin]) for name, margin in zip(names, margins, strict=True)}
    whole = "**Whole plan**" if plan.team is None else "**All its sorties**"
    weakest = {whole: {column: f"**{cell}**" for column, cell in _row(list(margins)).items()}}
    st.table(pd.DataFrame.from_dict(weakest | rows, orient="index"), border="horizontal")
    st.caption("Each figure alone uses up the battery down to its reserve. The wind comes from the worst direction.")


def _row(margins: list[Margin]) -> dict[str, str]:
    """Rounded down, so that no margin looks larger than it is."""
    wind = min(margin.extra_wind for margin in margins)
    loss = min(margin.capacity_loss for margin in margins)
    delay = min(margin.rover_delay for margin in margins)
    return {
        "More wind": "any" if math.isinf(wind) else f"{math.floor(wind * 10) / 10:.1f} m/s" if wind > 0 else "none",
        "Less capacity": f"{math.floor(loss * 1000) / 10:.1f}%" if loss > 0 else "none",
        "A later rover": "any" if math.isinf(delay) else duration(math.floor(delay)) if delay > 0 else "none",
    }
