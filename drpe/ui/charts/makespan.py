"""Mission time as it falls during a search, and as it follows one setting."""

from collections.abc import Mapping, Sequence
from itertools import cycle

import altair as alt
import pandas as pd

from drpe.model.wording import duration
from drpe.ui import palette
from drpe.ui.charts.axes import coloured_by, levels, makespan_y

_MISSION_TIME = alt.Tooltip("clock:N", title="Mission time")


def search_progress(
    points: Sequence[tuple[float, float]], references: Mapping[str, float] | None = None, measure: str = "Mission time"
) -> alt.LayerChart:
    """`points` are (seconds of search, the measure in seconds). `references` are values to compare with, by name."""
    references = references or {}
    found = pd.DataFrame(list(points), columns=["searched", "makespan"], dtype=float)
    found["clock"] = found["makespan"].map(duration)
    steps = (
        alt.Chart(found)
        .mark_line(interpolate="step-after", color=palette.DRONE, point=alt.OverlayMarkDef(color=palette.DRONE))
        .encode(
            x=alt.X("searched:Q", title="Search time (s)", axis=alt.Axis(grid=False, tickCount=8)),
            y=makespan_y("makespan", [*found["makespan"], *references.values()]).title(measure),
            tooltip=[alt.Tooltip("searched:Q", title="Found after (s)", format=".1f"), _MISSION_TIME.title(measure)],
        )
    )
    named = {f"{name} {duration(makespan)}": makespan for name, makespan in references.items()}
    return alt.LayerChart(layer=[steps, *levels(named, "makespan", palette.NEUTRAL)], height=220)


def sweep(
    series: Mapping[str, Sequence[tuple[float, float | None]]], setting: str, current: float | None = None
) -> alt.LayerChart:
    """A line for each named series of (value, makespan); a makespan of None marks a value with no safe plan.

    `setting` titles the horizontal axis, unit included, and `current` marks the mission's own value on it.
    """
    rows = pd.DataFrame(
        [
            (name, value, makespan, "no safe plan" if makespan is None else duration(makespan))
            for name, points in series.items()
            for value, makespan in points
        ],
        columns=["Plan", "value", "makespan", "clock"],
    ).astype({"makespan": float})
    across = alt.X(
        "value:Q", title=setting, scale=alt.Scale(zero=False, padding=16), axis=alt.Axis(grid=False, tickCount=8)
    )
    colour = coloured_by("Plan", dict(zip(series, cycle((palette.DRONE, palette.WAIT, palette.VIOLET)))))
    tooltip = ["Plan:N", alt.Tooltip("value:Q", title=setting, format=".4~r"), _MISSION_TIME]
    failed, makespans = rows[rows["makespan"].isna()], list(rows["makespan"].dropna())
    if makespans and len(failed):  # room for the crosses, above the lines
        makespans.append(max(makespans) + 0.15 * (max(makespans) - min(makespans)))
    lines = (
        alt.Chart(rows)
        .mark_line(strokeWidth=2.5, point=alt.OverlayMarkDef(size=70), invalid="break-paths-show-domains")
        .encode(across, makespan_y("makespan", makespans), colour, tooltip=tooltip)
    )
    crosses = (
        alt.Chart(failed.assign(top=[8 + 14 * list(series).index(name) for name in failed["Plan"]]))
        .mark_text(text="× no plan", fontWeight=600)
        .encode(across, colour, y=alt.Y("top:Q", scale=None, axis=None), tooltip=tooltip)
    )
    layers = [lines, crosses]
    if current is not None:
        now = alt.Chart(pd.DataFrame({"value": [current]})).encode(across)
        layers.append(now.mark_rule(color=palette.NEUTRAL, strokeDash=[5, 4]))
        layers.append(now.mark_text(text="as set now", color=palette.NEUTRAL, align="left", dx=5, dy=-8, y="height"))
    return alt.LayerChart(layer=layers, height=340).resolve_scale(y="independent")
