"""The folium map that our scripts run in, and the way to and from it.

The folium map is the same on every run, so the browser keeps it, and the view with it. All that changes travels as one
JSON payload, in base64, which neither Jinja nor streamlit-folium nor JavaScript can mistake for code.
"""

import base64
import json
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, Literal

import folium
import streamlit as st
from folium.template import Template
from streamlit.components.v1 import declare_component
from streamlit_folium import st_folium
from xstatic.pkg import leaflet

from drpe.ui import palette
from drpe.ui.maps.features import Json
from drpe.ui.state.window import current_inputs

_WEB = Path(__file__).with_name("web")
_PLACE_STYLE = Path(__file__).with_name("place.css")
_COLOURS = {
    "drone": palette.DRONE,
    "rover": palette.ROVER,
    "wait": palette.WAIT,
    "danger": palette.DANGER,
    "neutral": palette.NEUTRAL,
    "area": palette.TEAL,
    "ground": palette.GROUND,
    "violet": palette.VIOLET,
}


class _Script(folium.MacroElement):
    _template = Template("{% macro script(this, kwargs) %}{{ this.code }}{% endmacro %}")

    def __init__(self, code: str) -> None:
        super().__init__()
        self.code = code

    def render(self, **kwargs: Any) -> str:
        """streamlit-folium reads the macro itself; rendering would only compile the whole payload as a template."""
        return ""


def serve(name: str, folder: Path) -> str:
    """Has Streamlit serve a folder, and gives its address as seen from a map."""
    return f"../{declare_component(name, path=folder).name}"


def show_map(
    view: Literal["editor", "comparison", "viewer"],
    payload: Json,
    *,
    key: str,
    height: int,
    on_message: Callable[[Json], None],
    planar: bool = False,
) -> None:
    """Shows `payload` with the script `web/<view>.js`. What that sends back reaches `on_message` before the rerun."""
    library, web = serve("leaflet", Path(leaflet.BASE_DIR)), serve("web", _WEB)
    blank = folium.Map(
        tiles=None,
        crs="Simple" if planar else "EPSG3857",
        zoom_control=False,
        zoom_snap=0.1,
        double_click_zoom=view != "editor",
        scroll_wheel_zoom=False,
    )
    blank.default_js = [("leaflet", f"{library}/leaflet.js")]
    blank.default_css = [("leaflet", f"{library}/leaflet.css"), ("maps", f"{web}/maps.css")]
    blank.add_child(_Script(f'window.drpe = import("{web}/{view}.js").then((view) => view.mount(map_div));'))

    document = json.dumps(payload | {"key": key, "colours": _COLOURS}, separators=(",", ":"), allow_nan=False)
    encoded = base64.b64encode(document.encode()).decode()
    carrier = folium.FeatureGroup().add_child(_Script(f'window.drpe.then((frame) => frame.receive("{encoded}"));'))
    inputs = current_inputs()
    st.html(_PLACE_STYLE)
    with st.container(height=height, border=False, key=f"map-place-{key}"):  # a frame has no height until it has loaded
        st_folium(
            blank,
            key=key,
            height=height,
            use_container_width=True,
            returned_objects=[],
            feature_group_to_add=carrier,
            render=False,
            on_change=lambda: inputs.click(partial(on_message, st.session_state[key])),
        )
