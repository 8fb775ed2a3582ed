"""A plan over time: what drone and rover do, and what is left in the battery."""

from functools import lru_cache

import altair as alt
import pandas as pd

from drpe.model.plan import Plan
from drpe.model.timeline import Activity
from drpe.model.wording import duration, elapsed
from drpe.ui import palette
from drpe.ui.charts.axes import coloured_by, levels, time_x, verdict

_COLOURS = {
    "Flying": palette.DRONE,
    "Take-off, landing": palette.DRONE_PALE,
    "Driving": palette.ROVER,
    "Carrying": palette.VIOLET,
    "Waiting": palette.WAIT,
    "Swap": palette.PALE,
    "Forced landing": palette.DANGER,
}
_SHOWN_AS: dict[Activity, str] = {
    "take-off": "Take-off, landing",
    "landing": "Take-off, landing",
    "fly": "Flying",
    "search": "Flying",
    "on station": "Flying",
    "hover": "Waiting",
    "wait": "Waiting",
    "swap": "Swap",
    "drive": "Driving",
    "carried": "Carrying",
    "carry": "Carrying",
}
_FADE_THE_OTHERS = alt.value(alt.ExprRef("highlight == 0 || datum.sortie == highlight ? 1 : 0.3"))
_AXIS_WIDTH = 71  # pixels, so that the two charts line up
_AXIS_TITLE = 29


def timeline(plan: Plan, highlight: int | None = None, *, until: float | None = None) -> alt.LayerChart:
    """A row each for drone and rover. Give two charts the same `until` to compare them at one scale."""
    return _highlighting(_timeline(plan, until), highlight)


def battery(plan: Plan, highlight: int | None = None, *, until: float | None = None) -> alt.LayerChart:
    """The battery's level through each sortie, over the reserve line. `until` is as for `timeline`."""
    return _highlighting(_battery(plan, until), highlight)


def _highlighting(chart: alt.LayerChart, sortie: int | None) -> alt.LayerChart:
    """Altair is slow to build a chart, so one is kept for each plan and only this parameter changes."""
    chosen = chart.copy(deep=False)
    chosen.params = [alt.VariableParameter(name="highlight", value=sortie or 0)]
    return chosen


@lru_cache(maxsize=6)
def _timeline(plan: Plan, until: float | None) -> alt.LayerChart:
    start, end = _span(plan, until)
    bars = _bars(plan)
    bars["From"] = bars["start"].map(elapsed)
    bars["For"] = (bars["end"] - bars["start"]).map(duration)
    row = alt.Y("Who:N", title=None, axis=alt.Axis(minExtent=_AXIS_WIDTH), scale=alt.Scale(paddingInner=0.25))
    shown = set(bars["What"])
    activities = (
        alt.Chart(bars)
        .mark_bar()
        .encode(
            x=time_x("start", start, end),
            x2="end:Q",
            y=row,
            color=coloured_by("What", {what: colour for what, colour in _COLOURS.items() if what in shown}),
            opacity=_FADE_THE_OTHERS,
            tooltip=["Who:N", "What:N", "Sortie:N", "From:N", "For:N"],
        )
    )
    flights = [
        (sortie.start + sortie.takeoff_time + sortie.flight_time / 2, "Drone", sortie.number, sortie.flight_time)
        for sortie in plan.sorties
    ]
    fits = f"datum.flight * width > {end - start} * 6 * length(toString(datum.number))"  # six pixels a digit
    numbers = (
        alt.Chart(pd.DataFrame(flights, columns=["start", "Who", "number", "flight"]))
        .mark_text(color="white", fontWeight=600, fontSize=11, opacity=alt.ExprRef(f"{fits} ? 1 : 0"))
        .encode(x="start:Q", y=row, text="number:N")
    )
    return _finished(plan, [activities, numbers], height=215)


@lru_cache(maxsize=6)
def _battery(plan: Plan, until: float | None) -> alt.LayerChart:
    unsafe = {violation.sortie for violation in plan.violations}
    readings = pd.DataFrame(
        [
            (time, level, elapsed(time), event.sortie, event.sortie in unsafe)
            for event in plan.events
            if event.battery and event.sortie is not None and event.activity != "swap"
            for time, level in zip((event.start, event.end), event.battery, strict=True)
        ],
        columns=["time", "level", "Time", "sortie", "unsafe"],
    )
    axis = alt.Axis(format="%", tickCount=4, minExtent=_AXIS_WIDTH - _AXIS_TITLE)
    scale = alt.Scale(domain=[min([0.0, *readings["level"]]), 1], nice=False)
    curves = (
        alt.Chart(readings)
        .mark_line(strokeWidth=2.5, strokeCap="round")
        .encode(
            x=time_x("time", *_span(plan, until)),
            y=alt.Y("level:Q", title="Battery", axis=axis, scale=scale),
            detail="sortie:N",
            color=alt.Color(
                "unsafe:N", scale=alt.Scale(domain=[False, True], range=[palette.DRONE, palette.DANGER]), legend=None
            ),
            opacity=_FADE_THE_OTHERS,
            tooltip=[
                alt.Tooltip("sortie:N", title="Sortie"),
                "Time:N",
                alt.Tooltip("level:Q", title="Battery", format=".0%"),
            ],
        )
    )
    floor = f"Reserve {plan.reserve:.0%}" if plan.reserve else "Empty"
    return _finished(
        plan, [curves, *levels({floor: plan.reserve}, "level", palette.DANGER, below=plan.reserve >= 0.08)], height=240
    )


def _bars(plan: Plan) -> pd.DataFrame:
    """The events, with those that look alike and follow one another merged into one bar."""
    bars: list[list] = []
    for event in sorted(plan.events, key=lambda event: event.actor):
        what = "Forced landing" if (event.actor, event.activity) == ("drone", "wait") else _SHOWN_AS[event.activity]
        look = [event.actor.capitalize(), what, event.sortie or 0, str(event.sortie or "–")]
        if bars and bars[-1][2:] == look:
            bars[-1][1] = event.end
        else:
            bars.append([event.start, event.end, *look])
    return pd.DataFrame(bars, columns=["start", "end", "Who", "What", "sortie", "Sortie"])


def _span(plan: Plan, until: float | None) -> tuple[float, float]:
    return plan.history.until, max(until or 0.0, plan.history.until + plan.makespan)


def _finished(plan: Plan, layers: list[alt.Chart], *, height: int) -> alt.LayerChart:
    return alt.LayerChart(layer=layers, height=height, title=verdict("plan", safe=plan.safe))
