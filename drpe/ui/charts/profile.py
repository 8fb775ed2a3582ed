"""One sortie seen from the side."""

from functools import lru_cache

import altair as alt
import numpy as np
import pandas as pd
from pyproj import Geod

from drpe.geo.terrain import elevations
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.timeline import Sortie
from drpe.ui import palette
from drpe.ui.charts.axes import coloured_by, verdict

_EARTH = Geod(ellps="WGS84")
_GROUND_SAMPLES = 400


@lru_cache(maxsize=4)
def height_profile(plan: Plan, sortie: int) -> alt.LayerChart:
    """The drone's altitude, the ground and the ceiling along the sortie with this number. Not for planar instances."""
    scenario = plan.scenario
    if not isinstance(scenario, Scenario):
        raise ValueError("A planar instance has no heights.")
    shown = {each.number: each for each in (*plan.history.sorties, *plan.sorties)}[sortie]
    flight = _flight(shown)
    ground = _ground(scenario, flight)
    ceiling = f"{scenario.rules.ceiling:g} m ceiling"
    terrain = "Ground" if scenario.terrain else "Ground, assumed level"
    lines = pd.concat(
        [
            flight[["distance", "altitude"]].assign(line="Drone"),
            ground.assign(line=terrain),
            ground.assign(line=ceiling, altitude=ground["altitude"] + scenario.rules.ceiling),
        ],
        ignore_index=True,
    ).reset_index(names="step")

    lowest, highest = lines["altitude"].min(), lines["altitude"].max()
    floor = lowest - 0.08 * (highest - lowest)
    along = alt.X(
        "distance:Q", title="Distance flown (m)", scale=alt.Scale(nice=False), axis=alt.Axis(grid=False, tickCount=6)
    )
    up = alt.Y(
        "altitude:Q",
        title="Above sea level (m)" if scenario.terrain else "Height (m)",
        scale=alt.Scale(domain=[floor, highest + lowest - floor], nice=False, zero=False),
    )
    earth = alt.Chart(ground).mark_area(color=palette.GROUND, opacity=0.25).encode(along, up, y2=alt.datum(floor))
    colours = {"Drone": palette.DRONE, terrain: palette.GROUND, ceiling: palette.DANGER}
    dashes = alt.StrokeDash("line:N", scale=alt.Scale(domain=list(colours), range=[[1, 0], [1, 0], [5, 4]]))
    curves = alt.Chart(lines).mark_line().encode(along, up, coloured_by("line", colours), dashes, order="step:Q")
    stops = (
        alt.Chart(flight.dropna(subset="Destination"))
        .mark_circle(color=palette.DRONE, size=55, opacity=1)
        .encode(along, up, tooltip=["Destination:N", alt.Tooltip("height:Q", title="Above ground (m)", format=".0f")])
    )
    to_next = flight.assign(next_distance=flight["distance"].shift(-1), next_altitude=flight["altitude"].shift(-1))
    filmed = (
        alt.Chart(to_next.dropna(subset="Line"))
        .mark_rule(color=palette.DRONE, strokeWidth=5)
        .encode(along, up, x2="next_distance:Q", y2="next_altitude:Q", tooltip=["Line:N"])
    )
    safe = all(violation.sortie != sortie for violation in plan.violations)
    return alt.LayerChart(layer=[earth, curves, filmed, stops], height=300, title=verdict("sortie", safe=safe))


def _flight(sortie: Sortie) -> pd.DataFrame:
    """From the ground at the launch point to the ground at the landing point."""
    launch, land = (
        (spot.lon, spot.lat, spot.ground, 0.0, None, None) for spot in (sortie.launch_spot, sortie.land_spot)
    )
    aloft = [(at.lon, at.lat, at.altitude, at.altitude - at.ground, at.destination, at.stretch) for at in sortie.path]
    flight = pd.DataFrame([launch, *aloft, land], columns=["lon", "lat", "altitude", "height", "Destination", "Line"])
    return flight.assign(distance=np.cumsum([0.0, *_EARTH.line_lengths(flight["lon"], flight["lat"])]))


def _ground(scenario: Scenario, flight: pd.DataFrame) -> pd.DataFrame:
    """Read from the terrain itself, since a ridge may lie between two waypoints."""
    if not scenario.terrain:
        return pd.DataFrame({"distance": flight["distance"], "altitude": flight["altitude"] - flight["height"]})
    distances = np.union1d(np.linspace(0, flight["distance"].max(), _GROUND_SAMPLES), flight["distance"])
    lon = np.interp(distances, flight["distance"], np.unwrap(flight["lon"], period=360))
    lat = np.interp(distances, flight["distance"], flight["lat"])
    heights = elevations(scenario.terrain, np.column_stack([(lon + 180) % 360 - 180, lat]))
    return pd.DataFrame({"distance": distances, "altitude": heights})
