"""What the charts share: axes that read hours and minutes, legends, and lines to compare against."""

import math
from collections.abc import Mapping
from typing import Any

import altair as alt
import pandas as pd

from drpe.ui import palette

_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440)  # minutes between ticks
_HOURS_MINUTES = "floor(datum.value / 3600) + ' h ' + pad(floor(datum.value % 3600 / 60), 2, '0', 'left')"


def _clock_ticks(low: float, high: float, at_most: int) -> list[int]:
    """Round times, in seconds, from at or below `low` to at or above `high`."""
    wanted = (high - low) / 60 / at_most
    step = 60 * next((step for step in _STEPS if step >= wanted), math.ceil(wanted / 1440) * 1440)
    first = math.floor(low / step)
    return [tick * step for tick in range(first, max(math.ceil(high / step), first + 1) + 1)]


def time_x(field: str, start: float, end: float) -> alt.X:
    axis = alt.Axis(values=_clock_ticks(start, end, 10), labelExpr=_HOURS_MINUTES, labelOverlap=True, grid=False)
    scale = alt.Scale(domain=[start, end], nice=False)
    return alt.X(field, type="quantitative", title="Mission time", axis=axis, scale=scale)


def makespan_y(field: str, makespans: list[float]) -> alt.Y:
    ticks = _clock_ticks(0.98 * min(makespans, default=0), 1.02 * max(makespans, default=0), 5)
    axis = alt.Axis(values=ticks, labelExpr=_HOURS_MINUTES)
    scale = alt.Scale(domain=[ticks[0], ticks[-1]], nice=False, zero=False)
    return alt.Y(field, type="quantitative", title="Mission time", axis=axis, scale=scale)


def coloured_by(field: str, colours: Mapping[str, str], indent: int = 70) -> alt.Color:
    scale = alt.Scale(domain=list(colours), range=list(colours.values()))
    longest_row = indent + 6 * len("".join(colours)) + 24 * len(colours)  # pixels, roughly
    # Naming the width has it worked out again when a tablet is turned.
    columns = alt.ExprRef(f"isValid(width) && containerSize()[0] < {longest_row} ? {math.ceil(len(colours) / 2)} : 0")
    legend = alt.Legend(
        orient="top", title=None, columns=columns, symbolOpacity=1, labelLimit=260, columnPadding=8, offset=6
    )
    return alt.Color(field, type="nominal", scale=scale, legend=legend)


def verdict(what: str, *, safe: bool) -> alt.Title:
    """Blank if all is well, so that a safe chart lines up with an unsafe one beside it."""
    return alt.Title("\u00a0" if safe else f"UNSAFE {what}", color=palette.DANGER, fontSize=12, anchor="end", offset=0)


def levels(labelled: Mapping[str, float], field: str, colour: str, *, below: bool = False) -> list[Any]:
    """The layers of dashed horizontal lines, each named at its right end."""
    lines = alt.Chart(pd.DataFrame({"label": list(labelled), field: list(labelled.values())})).encode(y=f"{field}:Q")
    names = lines.mark_text(color=colour, align="right", dy=8 if below else -8, x="width", fontWeight=600)
    return [lines.mark_rule(color=colour, strokeDash=[5, 4], strokeWidth=1.5), names.encode(text="label:N")]
