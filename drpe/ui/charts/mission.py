"""A plan over time: what drone and rover do, and what is left in the battery."""

from functools import lru_cache

import altair as alt
import pandas as pd

from drpe.model.plan import Plan
from drpe.model.timeline import Activity
from drpe.model.wording import duration, elapsed
from drpe.ui import palette
from drpe.ui.charts.axes import coloured_by, levels, time_x, verdict
from drpe.ui.charts.teams import DASHES, team_name

_COLOURS = {
    "Flying": palette.DRONE,
    "Take-off, landing": palette.DRONE_PALE,
    "Driving": palette.ROVER,
    "Carrying": palette.VIOLET,
    "Waiting": palette.WAIT,
    "Swap": palette.PALE,
    "Held for another drone": palette.GROUND,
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
_AXIS_WIDTH_FOR_TEAMS = 130
_AXIS_TITLE = 29


def timeline(plan: Plan, highlight: int | None = None, *, until: float | None = None) -> alt.LayerChart:
    """A row for each drone and rover. Give two charts the same `until` to compare them at one scale."""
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
    rows = [_who(plan, part, actor) for part in plan.teams for actor in ("drone", "rover")]
    axis = alt.Axis(minExtent=_axis_width(plan), labelLimit=_AXIS_WIDTH_FOR_TEAMS - 10)
    row = alt.Y("Who:N", title=None, axis=axis, scale=alt.Scale(domain=rows, paddingInner=0.25))
    shown = set(bars["What"])
    activities = (
        alt.Chart(bars)
        .mark_bar()
        .encode(
            x=time_x("start", start, end),
            x2="end:Q",
            y=row,
            color=coloured_by(
                "What", {what: colour for what, colour in _COLOURS.items() if what in shown}, _axis_width(plan)
            ),
            opacity=_FADE_THE_OTHERS,
            tooltip=["Who:N", "What:N", "Sortie:N", "From:N", "For:N"],
        )
    )
    flights = [
        (
            each.start + each.takeoff_time + each.flight_time / 2,
            _who(plan, part, "drone"),
            each.number,
            each.flight_time,
        )
        for part in plan.teams
        for each in part.sorties
    ]
    fits = f"datum.flight * width > {end - start} * 6 * length(toString(datum.number))"  # six pixels a digit
    numbers = (
        alt.Chart(pd.DataFrame(flights, columns=["start", "Who", "number", "flight"]))
        .mark_text(color="white", fontWeight=600, fontSize=11, opacity=alt.ExprRef(f"{fits} ? 1 : 0"))
        .encode(x="start:Q", y=row, text="number:N")
    )
    return _finished(plan, [activities, numbers], height=215 + 60 * (len(plan.teams) - 1))


@lru_cache(maxsize=6)
def _battery(plan: Plan, until: float | None) -> alt.LayerChart:
    readings = pd.DataFrame(
        [
            (time, level, elapsed(time), team_name(part), event.sortie, event.sortie in unsafe)
            for part in plan.teams
            for unsafe in [{violation.sortie for violation in part.violations}]
            for event in part.events
            if event.battery and event.sortie is not None and event.activity != "swap"
            for time, level in zip((event.start, event.end), event.battery, strict=True)
        ],
        columns=["time", "level", "Time", "Team", "sortie", "unsafe"],
    )
    several = len(plan.teams) > 1
    dashes = alt.Scale(domain=[team_name(part) for part in plan.teams], range=list(DASHES))
    legend = alt.Legend(orient="top", title=None, symbolType="stroke", symbolSize=1600, columns=4) if several else None
    axis = alt.Axis(format="%", tickCount=4, minExtent=_axis_width(plan) - _AXIS_TITLE)
    scale = alt.Scale(domain=[min([0.0, *readings["level"]]), 1], nice=False)
    curves = (
        alt.Chart(readings)
        .mark_line(strokeWidth=2.5, strokeCap="round")
        .encode(
            x=time_x("time", *_span(plan, until)),
            y=alt.Y("level:Q", title="Battery", axis=axis, scale=scale),
            detail="sortie:N",
            strokeDash=alt.StrokeDash("Team:N", scale=dashes, legend=legend),
            color=alt.Color(
                "unsafe:N", scale=alt.Scale(domain=[False, True], range=[palette.DRONE, palette.DANGER]), legend=None
            ),
            opacity=_FADE_THE_OTHERS,
            tooltip=[
                *["Team:N"] * several,
                alt.Tooltip("sortie:N", title="Sortie"),
                "Time:N",
                alt.Tooltip("level:Q", title="Battery", format=".0%"),
            ],
        )
    )
    floors = {f"Reserve {part.reserve:.0%}" if part.reserve else "Empty": part.reserve for part in plan.teams}
    lines = levels(floors, "level", palette.DANGER, below=min(floors.values()) >= 0.08)
    return _finished(plan, [curves, *lines], height=240 + 40 * several)


def _bars(plan: Plan) -> pd.DataFrame:
    """The events, with those that look alike and follow one another merged into one bar."""
    bars: list[list] = []
    for part in plan.teams:
        launches = {sortie.number: sortie.start for sortie in part.sorties}
        for event in sorted(part.events, key=lambda event: event.actor):
            what = _SHOWN_AS[event.activity]
            if event.activity == "wait" and event.end <= launches.get(event.sortie or 0, -1):
                what = "Held for another drone"
            elif (event.actor, event.activity) == ("drone", "wait"):
                what = "Forced landing"
            look = [_who(plan, part, event.actor), what, event.sortie or 0, str(event.sortie or "–")]
            if bars and bars[-1][2:] == look:
                bars[-1][1] = event.end
            else:
                bars.append([event.start, event.end, *look])
    return pd.DataFrame(bars, columns=["start", "end", "Who", "What", "sortie", "Sortie"])


def _who(plan: Plan, part: Plan, actor: str) -> str:
    return f"{actor.capitalize()}, {team_name(part)}" if len(plan.teams) > 1 else actor.capitalize()


def _axis_width(plan: Plan) -> int:
    return _AXIS_WIDTH_FOR_TEAMS if len(plan.teams) > 1 else _AXIS_WIDTH


def _span(plan: Plan, until: float | None) -> tuple[float, float]:
    return plan.history.until, max(until or 0.0, plan.history.until + plan.makespan)


def _finished(plan: Plan, layers: list[alt.Chart], *, height: int) -> alt.LayerChart:
    return alt.LayerChart(layer=layers, height=height, title=verdict("plan", safe=plan.safe))
