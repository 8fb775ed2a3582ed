"""The panel for how an area is searched: the camera, the height, and points or lines."""

import streamlit as st

from drpe.model.camera import Camera
from drpe.model.files.camera_presets import camera_presets
from drpe.model.resolution import camera_warnings, describe_pictures, with_resolution
from drpe.model.wording import length
from drpe.ui.state.workspace import Workspace
from drpe.ui.views.scenario.settings import place_afresh
from drpe.ui.widgets.fields import choice, number_field
from drpe.ui.widgets.settings import setting_field, setting_row
from drpe.ui.widgets.text import plain

_NONE, _OWN = "", "own"
_TO_BEGIN_WITH = Camera(sensor_width=13.2, sensor_height=8.8, focal_length=8.8, pixels_wide=5472, pixels_high=3648)


def show(workspace: Workspace) -> None:
    scenario = workspace.scenario
    _choose_camera(workspace)
    left, right = st.columns(2)
    with left:
        setting_field(workspace, "drone.height")
    with right:
        _resolution(workspace) if scenario.drone.camera else setting_field(workspace, "drone.field_of_view")
    setting_row(workspace, "drone.overlap", "spacing")
    setting_field(workspace, "pattern")
    if scenario.flies_lines:
        setting_field(workspace, "line_direction")
    if scenario.search_lines:
        setting_field(workspace, "line_width")
    st.caption(plain(_consequences(workspace)))
    with st.container():
        for warning in camera_warnings(scenario):
            st.warning(plain(warning), icon=":material/warning:")
    place_afresh(workspace, "destinations", "lines" if scenario.flies_lines else "photo points")


def _choose_camera(workspace: Workspace) -> None:
    camera, presets = workspace.scenario.drone.camera, camera_presets()
    chosen = _NONE if camera is None else camera.name if presets.get(camera.name) == camera else _OWN

    def change(name: str) -> None:
        own = (camera or _TO_BEGIN_WITH).changed(name=_TO_BEGIN_WITH.name, note="")
        scenario = workspace.scenario
        workspace.change(
            scenario.changed(drone=scenario.drone.changed(camera=own if name == _OWN else presets.get(name)))
        )

    options = {_NONE: "Only a field of view", **{name: name for name in presets}, _OWN: "My own camera"}
    choice("Camera", options, chosen, "camera", change, plain(camera.note) if camera and camera.note else None)
    with st.container():
        if chosen == _OWN:
            setting_row(workspace, "drone.camera.sensor_width", "drone.camera.sensor_height")
            setting_row(workspace, "drone.camera.pixels_wide", "drone.camera.pixels_high")
            setting_row(workspace, "drone.camera.focal_length", "drone.camera.interval")


def _resolution(workspace: Workspace) -> None:
    drone = workspace.scenario.drone
    assert drone.camera
    now = round(100 * drone.camera.resolution(drone.height), 2)
    number_field(
        "Or a pixel of (cm)",
        now,
        "resolution",
        lambda centimetres: workspace.change(with_resolution(workspace.scenario, centimetres)),
        min_value=0.0,
        step=0.5,
        format="%g",
        help="The ground resolution. It sets the flying height.",
    )


def _consequences(workspace: Workspace) -> str:
    scenario, sight = workspace.scenario, workspace.scenario.sight
    if not (scenario.areas or scenario.search_lines):
        pattern = "Draw or upload a search area, and it is covered by these settings."
    elif scenario.flies_lines or not scenario.areas:
        pattern = f"Lines are {length(sight.line_spacing)} apart, with a picture every {length(sight.photo_distance)}."
    else:
        pattern = f"Each photo point sees {length(sight.radius)} around it."
    return f"{pattern} {describe_pictures(scenario) or ''}"
