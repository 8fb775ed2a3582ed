"""The panel for uploads, templates and terrain."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import streamlit as st

from drpe.resources import DATA
from drpe.ui.state.uploads import Upload, joined_by
from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace
from drpe.ui.views.scenario import fetching
from drpe.ui.widgets.downloads import download
from drpe.ui.widgets.file_drop import file_drop
from drpe.ui.widgets.text import plain


def pending() -> list[Upload]:
    """The files that wait for the planner's review."""
    return st.session_state.setdefault("uploads", [])


def drop_zone() -> None:
    label = "More files" if pending() else "Your search area, trails, points, no-fly zones or terrain"
    file_drop(label, "upload", _take, many=True)


def show(workspace: Workspace) -> None:
    offer, box = st.container(), st.container()
    if workspace.scenario.trails or not fetching.has_region(workspace):  # else a download is the next step
        offer, box = box, offer
    with offer:
        fetching.show(workspace)
    with box:
        drop_zone()
        st.caption(
            "CSV, Excel, GeoJSON, GPX, KML, KMZ, zipped shapefile, GeoPackage, OpenStreetMap, airspace (ED-269, "
            "ED-318, OpenAir), CalTopo, ATAK and ground-station missions; GeoTIFF, SRTM, ASCII grid or DTED for "
            "terrain. You check what was read before anything changes. An .osm.pbf over 100 MB goes in as a large "
            "offline map."
        )
    with st.expander("Templates to fill in"), st.container(horizontal=True):
        for path in sorted((DATA / "templates").iterdir()):
            download(plain(path.name), path.name, path.read_bytes)
    if terrain := workspace.scenario.terrain:
        st.caption(plain(f"Terrain: {', '.join(grid.name for grid in terrain)}"))
        st.button(
            "Remove the terrain", on_click=action(lambda: workspace.change(workspace.scenario.changed(terrain=())))
        )
    else:
        st.caption("No terrain is loaded, so level ground is assumed.")


@contextmanager
def reading_bar() -> Iterator[Callable[[str, float], None]]:
    """Shows how much of the named file is read, for as long as that goes on."""
    slot = st.empty()

    def show_share(name: str, share: float) -> None:
        slot.progress(share, plain(f"Reading {name}…"))

    try:
        yield show_share
    finally:
        slot.empty()


def _take(name: str, data: bytes) -> None:
    pending()[:] = joined_by(pending(), Upload(name, data))
