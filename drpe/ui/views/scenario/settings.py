"""The panels for the rover, the coverage of an area, and the sky."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from drpe.model.physics import at_height
from drpe.model.wording import length
from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace
from drpe.ui.widgets.fields import Quantity, bound, choice, number

_VEHICLES = {"rover": "Small rover", "4x4": "4x4", "person": "Person on foot"}
_OFF_TRAIL = {"straight": "Straight lines", "manhattan": "A street grid (Manhattan)"}
_ALTITUDES = {"follow": "Follow the terrain", "constant": "Stay above the highest point"}

_HEIGHT = Quantity("Flying height (m)", 5, 1000, 10, "Take-off and landing take longer and cost more in proportion.")
_ROVER_SPEED = Quantity("Speed (m/s)", 0.05, 100, 0.25, "Walking is about 1.2 m/s; 10 km/h is 2.8 m/s.")
_JOIN = Quantity("Join gaps up to (m)", 0, 500, 5, "Trails that end this close to another are taken to meet it.")
_RL_SPACING = Quantity(
    "Meeting points every (m)",
    5,
    10_000,
    50,
    "Used when the mission has none of its own. The paper calls them replenishment locations (RLs).",
    blank="automatic",
)
_VIEW = Quantity("Field of view (°)", 1, 179, 5, "Across the picture's shorter side.")
_OVERLAP = Quantity("Overlap (%)", 0, 95, 5, "Between neighbouring pictures.", unit=0.01)
_SPACING = Quantity("Or a plain spacing (m)", 1, 10_000, 25, "Between photo points.", blank="from the camera")
_WIND = Quantity("Wind (m/s)", 0, 100, 1, "At flying height. 10 km/h is 2.8 m/s; 10 knots are 5.1 m/s.")
_WIND_FROM = Quantity("Blowing from (°)", 0, 360, 15, "0 is from the north, 90 from the east.")
_MARGIN = Quantity("No-fly margin (m)", 0, 5000, 10, "How far the drone keeps from every no-fly zone.")
_RADIO = Quantity("Radio range (m)", 10, 100_000, 100, "The drone stays this near the rover.", blank="no limit")
_CEILING = Quantity("Warn above (m)", 1, 10_000, 10, "Height above the ground.")


def rover(workspace: Workspace) -> None:
    now, change = workspace.scenario.rover, partial(_setter, workspace, "rover")
    left, right = st.columns(2)
    with left:
        help = "Decides which OpenStreetMap ways can be used."
        choice("Vehicle", _VEHICLES, now.vehicle, "vehicle", change("vehicle"), help)
    with right:
        number(_ROVER_SPEED, now.speed, "rover-speed", change("speed"))
    _ends(workspace)
    with st.expander("Trails and meeting points"):
        number(_JOIN, now.join_distance, "join-distance", change("join_distance"))
        number(_RL_SPACING, now.rl_spacing, "rl-spacing", change("rl_spacing"))
        choice("With no trails, drive by", _OFF_TRAIL, now.off_trail, "off-trail", change("off_trail"))
        st.checkbox(
            "No rover: a fixed station at every meeting point",
            help="The paper's stationary stations.",
            **bound("stationary", now.stationary, change("stationary")),
        )
        _place_afresh(workspace, "rls", "meeting points")


def coverage(workspace: Workspace) -> None:
    scenario, layout = workspace.scenario, workspace.layout
    if layout.footprint_radius:
        st.caption(f"Each photo point sees {length(layout.footprint_radius)} around it.")
    else:
        st.caption("Draw or upload a search area, and it is covered with photo points by these settings.")
    left, right = st.columns(2)
    with left:
        height_field(workspace)
        number(_OVERLAP, scenario.drone.overlap, "overlap", _setter(workspace, "drone", "overlap"))
    with right:
        number(_VIEW, scenario.drone.field_of_view, "field-of-view", _setter(workspace, "drone", "field_of_view"))
        number(_SPACING, scenario.spacing, "spacing", lambda spacing: _set(workspace, spacing=spacing))
    _place_afresh(workspace, "destinations", "photo points")


def sky(workspace: Workspace) -> None:
    rules, change = workspace.scenario.rules, partial(_setter, workspace, "rules")
    wind_fields(workspace)
    left, right = st.columns(2)
    with left:
        number(_MARGIN, rules.zone_margin, "zone-margin", change("zone_margin"))
    with right:
        number(_RADIO, rules.radio_range, "radio-range", change("radio_range"))
    with st.expander("Height over terrain"):
        help = "Applies once terrain is loaded under Files. The paper flies at one altitude above the highest point."
        choice("Altitude", _ALTITUDES, rules.altitude, "altitude", change("altitude"), help)
        number(_CEILING, rules.ceiling, "ceiling", change("ceiling"))


def wind_fields(workspace: Workspace) -> None:
    wind = workspace.scenario.wind
    left, right = st.columns(2)
    with left:
        number(_WIND, wind.speed, "wind-speed", _setter(workspace, "wind", "speed"))
    with right:
        number(_WIND_FROM, wind.from_direction, "wind-from", _setter(workspace, "wind", "from_direction"))


def height_field(workspace: Workspace) -> None:
    drone = workspace.scenario.drone
    number(_HEIGHT, drone.height, "height", lambda height: _set(workspace, drone=at_height(drone, height)))


def _ends(workspace: Workspace) -> None:
    layout, scenario = workspace.layout, workspace.scenario
    rls = layout.scenario.rls
    if not rls:
        return
    names = {index: name for index, name in enumerate(layout.scenario.rl_names) if index not in layout.unusable_rls}
    ends = (("start", "Start", "Chosen for you"), ("target", "Target", "Back at the start"))
    for column, (end, label, default) in zip(st.columns(2), ends, strict=True):

        def move(index: int, end: str = end) -> None:
            _set(workspace, **{end: rls[index].position if index >= 0 else None})

        with column:
            chosen = getattr(layout, end) if getattr(scenario, end) else -1
            choice(label, {-1: default} | names, chosen, f"end-{end}", move, "You can also click it on the map.")


def _place_afresh(workspace: Workspace, field: str, noun: str) -> None:
    places = getattr(workspace.scenario, field)
    if any(place.generated for place in places):
        st.caption(f"The {noun} were edited, so they no longer follow these settings.")
        own = tuple(place for place in places if not place.generated)
        st.button(f"Place the {noun} afresh", on_click=action(lambda: _set(workspace, **{field: own})))


def _set(workspace: Workspace, **changes: Any) -> None:
    workspace.change(workspace.scenario.changed(**changes))


def _setter(workspace: Workspace, part: str, field: str) -> Callable[[Any], None]:
    return lambda value: _set(workspace, **{part: getattr(workspace.scenario, part).changed(**{field: value})})
