"""The chance of having reached the person, against time."""

from collections.abc import Mapping

import altair as alt
import pandas as pd

from drpe.model.plan import Plan
from drpe.model.wording import elapsed
from drpe.ui import palette
from drpe.ui.charts.axes import time_x
from drpe.ui.charts.teams import DASHES

_COLOURS = palette.DRONE, palette.WAIT, palette.VIOLET, palette.TEAL, palette.ROVER
_STEPS_DRAWN = 300


def chance(plans: Mapping[str, Plan], deadline: float | None = None) -> alt.LayerChart:
    """A curve for each named plan, to the end of that plan. The first is the solid one."""
    rows = pd.DataFrame(
        [(name, time, share, elapsed(time)) for name, plan in plans.items() for time, share in _steps(plan)],
        columns=["Plan", "time", "share", "By"],
    )
    across = time_x("time", rows["time"].min(), max(rows["time"].max(), deadline or 0.0))
    legend = alt.Legend(orient="right", title=None, symbolType="stroke", symbolSize=1600, labelLimit=260)
    colours = alt.Scale(domain=list(plans), range=list(_COLOURS))
    dashes = alt.Scale(domain=list(plans), range=list(DASHES))
    curves = (
        alt.Chart(rows)
        .mark_line(interpolate="step-after", strokeWidth=2.5, strokeCap="round")
        .encode(
            x=across,
            y=alt.Y("share:Q", title="Chance reached", axis=alt.Axis(format="%"), scale=alt.Scale(domain=[0, 1])),
            color=alt.Color("Plan:N", scale=colours, legend=legend),
            strokeDash=alt.StrokeDash("Plan:N", scale=dashes, legend=legend),
            tooltip=["Plan:N", "By:N", alt.Tooltip("share:Q", title="Chance reached", format=".0%")],
        )
    )
    layers = [curves]
    if deadline:
        limit = alt.Chart(pd.DataFrame({"time": [deadline]})).encode(x=across)
        layers.append(limit.mark_rule(color=palette.DANGER))
        layers.append(limit.mark_text(text="Deadline", color=palette.DANGER, align="right", dx=-5, dy=-8, y="height"))
    return alt.LayerChart(layer=layers, height=280)


def _steps(plan: Plan) -> list[tuple[float, float]]:
    """Of thousands, few enough to draw quickly. Between two of them the curve claims too little, never too much."""
    steps = plan.chance
    end = plan.history.until + plan.makespan
    return [*steps[: -1 : 1 + len(steps) // _STEPS_DRAWN], steps[-1], (end, steps[-1][1])]
