"""Logged flights against what the fitted drone predicts."""

from collections.abc import Sequence

import altair as alt
import pandas as pd

from drpe.calibration.calibrating import Calibration
from drpe.model.setting import MAS_PER_MAH
from drpe.ui import palette

_HEIGHT = 230


def flown_time(calibration: Calibration) -> alt.LayerChart | None:
    rows = [(each.name, each.time / 60, each.flown_time / 60) for each in calibration.predictions if each.time]
    return _against_prediction(rows, "time (min)", ".1f") if rows else None


def flown_charge(calibration: Calibration) -> alt.LayerChart:
    rows = [(each.name, each.charge / MAS_PER_MAH, each.flown_charge / MAS_PER_MAH) for each in calibration.predictions]
    return _against_prediction(rows, "charge (mAh)", ",.0f")


def current_by_speed(calibration: Calibration) -> alt.LayerChart | None:
    if "currents" not in calibration.measured:
        return None
    flown = pd.DataFrame([(speed, current / 1000) for speed, current, _ in calibration.bands], columns=["v", "i"])
    fitted = pd.DataFrame(
        [(speed, current / 1000) for speed, current in calibration.drone.currents], columns=["v", "i"]
    )
    axes = alt.X("v:Q", title="Speed (m/s)"), alt.Y("i:Q", title="Current (A)")
    hints = [alt.Tooltip("v:Q", title="m/s", format=".1f"), alt.Tooltip("i:Q", title="A", format=".1f")]
    dots = alt.Chart(flown).mark_circle(color=palette.DRONE, size=70, opacity=0.9).encode(*axes, tooltip=hints)
    return alt.LayerChart(layer=[_prediction(fitted).encode(*axes), dots], height=_HEIGHT)


def _against_prediction(rows: Sequence[tuple[str, float, float]], quantity: str, digits: str) -> alt.LayerChart:
    flights = pd.DataFrame(rows, columns=["Flight", "Predicted", "Flown"])
    values = flights[["Predicted", "Flown"]].to_numpy()
    ends = [0.9 * float(values.min()), 1.1 * float(values.max())]
    scale, axis = alt.Scale(domain=ends, nice=False, zero=False), alt.Axis(tickCount=4)
    axes = (
        alt.X("Predicted:Q", title=f"Predicted {quantity}", scale=scale, axis=axis),
        alt.Y("Flown:Q", title=f"Flown {quantity}", scale=scale, axis=axis),
    )
    hints = [alt.Tooltip("Flight:N"), alt.Tooltip("Flown:Q", format=digits), alt.Tooltip("Predicted:Q", format=digits)]
    dots = alt.Chart(flights).mark_circle(color=palette.DRONE, size=70, opacity=0.9).encode(*axes, tooltip=hints)
    exact = _prediction(pd.DataFrame({"Predicted": ends, "Flown": ends})).encode(*axes)
    return alt.LayerChart(layer=[exact, dots], height=_HEIGHT)


def _prediction(points: pd.DataFrame) -> alt.Chart:
    return alt.Chart(points).mark_line(color=palette.NEUTRAL, strokeDash=[5, 4], strokeWidth=1.5)
