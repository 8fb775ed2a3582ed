"""What lies under the maps, and the widget that chooses it."""

from dataclasses import dataclass
from pathlib import Path

import streamlit as st

from drpe.errors import InputError
from drpe.model.features import ElevationGrid
from drpe.model.scenario import Scenario
from drpe.ui.maps.features import Json
from drpe.ui.maps.frame import serve
from drpe.ui.maps.hillshade import hillshade
from drpe.ui.maps.mbtiles import TileSet
from drpe.ui.maps.shape_scene import whereabouts
from drpe.ui.maps.shelf import OwnMap, save_choice, saved_choice
from drpe.ui.storage.folders import data_folder
from drpe.ui.widgets.fields import bound
from drpe.ui.widgets.file_drop import file_drop
from drpe.ui.widgets.text import plain

_OFFLINE = "Offline"
_LINK = '<a href="{}" target="_blank" rel="noopener">{}</a>'.format

# The browser fetches only the tiles that it shows, and each provider's credit stays on the map.
ONLINE: dict[str, Json] = {
    "Topographic": {
        "url": "https://{s}.tile.opentopomap.org/{z}/{x}/{y}.png",
        "deepest": 15,
        "photo": False,
        "credit": f"Map data © {_LINK('https://www.openstreetmap.org/copyright', 'OpenStreetMap')} contributors, SRTM"
        f" | Map style © {_LINK('https://opentopomap.org', 'OpenTopoMap')} (CC-BY-SA)",
    },
    "Satellite": {  # the mosaic of 2016, since later ones are not licensed for commercial use
        "url": "https://tiles.maps.eox.at/wmts/1.0.0/s2cloudless_3857/default/g/{z}/{y}/{x}.jpg",
        "deepest": 14,
        "photo": True,
        "credit": f"{_LINK('https://cloudless.eox.at', 'EOxCloudless')} by EOX IT Services GmbH"
        " (Contains modified Copernicus Sentinel data 2016)",
    },
}


@dataclass(frozen=True)
class BaseMap:
    """Each of these shows wherever the one before it has nothing. With none, the background is plain."""

    online: str | None = None  # a key of ONLINE
    tiles: TileSet | None = None
    terrain: tuple[ElevationGrid, ...] = ()

    def layers(self) -> Json:
        layers = {}
        if self.online:
            layers["online"] = ONLINE[self.online]
        if self.tiles:
            url = serve(self.tiles.folder.name, self.tiles.folder) + "/{z}-{x}-{y}.png"
            layers["own"] = {"url": url, "zooms": self.tiles.zooms, "credit": self.tiles.credit}
        if self.terrain:
            layers["hillshade"] = hillshade(self.terrain)
        return layers


def chosen_base_map(scenario: Scenario) -> BaseMap:
    """Each window keeps its own choice, so that none starts to fetch tiles because of a click in another."""
    if "online-map" not in st.session_state:
        try:
            st.session_state["online-map"] = saved_choice(ONLINE)
        except InputError as error:
            st.session_state["online-map"] = None
            st.session_state["base-map-trouble"] = f"Your last choice of base map is not used. {error}"
    return BaseMap(st.session_state["online-map"], _own_map().tiles, scenario.terrain)


def choose_base_map(scenario: Scenario, *, key: str) -> BaseMap:
    """One row of widgets. The choice and the planner's own map hold on every page, and for the next start."""
    base = chosen_base_map(scenario)
    with st.container(horizontal=True, vertical_alignment="center", width="content"):
        st.segmented_control(
            "Base map",
            [_OFFLINE, *ONLINE],
            required=True,
            label_visibility="collapsed",
            **bound(key, base.online or _OFFLINE, _choose),
        )
        with st.popover("Own map", type="tertiary"):
            _offer_own_map(_own_map(), scenario, key)
        if trouble := st.session_state.get("base-map-trouble"):
            st.warning(plain(trouble))
    return base


def _choose(name: str) -> None:
    st.session_state["online-map"] = online = name if name in ONLINE else None
    st.session_state["base-map-trouble"] = ""
    try:
        save_choice(online)
    except InputError as error:
        st.session_state["base-map-trouble"] = f"This choice of base map is not kept for the next start. {error}"


def _own_map() -> OwnMap:
    return _unpacked(data_folder() / "offline-map.mbtiles")


@st.cache_resource(show_spinner="Opening your offline map")
def _unpacked(path: Path) -> OwnMap:
    return OwnMap(path)


def _offer_own_map(own: OwnMap, scenario: Scenario, key: str) -> None:
    def take(name: str, data: bytes) -> None:
        try:
            own.replace(name, data)
        except (InputError, OSError) as error:
            st.session_state["base-map-refusal"] = str(error)
        else:
            st.session_state["base-map-refusal"] = ""
            _choose(_OFFLINE)

    file_drop("A map for use offline (raster MBTiles)", f"{key}-upload", take, type="mbtiles")
    if refusal := st.session_state.get("base-map-refusal"):
        st.error(plain(refusal))
    if own.damage:
        st.warning(plain(own.damage))
    if own.tiles:
        st.markdown(f"In use: **{plain(own.tiles.name)}**")
        if (around := whereabouts(scenario)) and not own.tiles.covers(around[0]):
            st.warning("This map does not cover the mission. Load one that does.")
        st.button("Remove this map", key=f"{key}-remove", on_click=own.clear)
    else:
        st.caption("Without one, the offline map shows a hillshade of the loaded terrain, or a plain background.")
    st.caption("Topographic and Satellite need the internet, and their providers can see which region you look at.")
