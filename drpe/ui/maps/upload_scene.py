"""The features of the map on which uploads are reviewed: what the files hold, over what the mission has already."""

from collections.abc import Sequence
from itertools import islice
from weakref import WeakKeyDictionary

import numpy as np

from drpe.model.features import LonLat, Vehicle
from drpe.model.scenario import Scenario
from drpe.readers.feature import USE_LABELS, Feature, Use
from drpe.readers.meaning.judging import as_outline
from drpe.ui.maps.features import Json, feature
from drpe.ui.maps.scenario_scene import scenario_scene
from drpe.ui.maps.shape_scene import trail_look, whereabouts
from drpe.ui.maps.thinning import boxes, by_interest, thinned
from drpe.ui.state.uploads import Upload

MOST_FEATURES = 8000  # of one file
_MOST_CORNERS = 80_000
_WORKED_OUT = "footprints", "unseen"  # the files may well change these

Drawing = dict[int, list[list[float]]]  # the parts of each feature that is drawn, by its index

_drawings: WeakKeyDictionary[Upload, tuple[object, Sequence[LonLat], Drawing]] = WeakKeyDictionary()


def upload_scene(uploads: Sequence[Upload], mission: Scenario) -> list[Json]:
    """Nothing is merged or laid out, so a large file is quick, and one that would be refused is still seen."""
    is_new = any(upload.saved for upload in uploads)  # the mission is then one of the files
    scene = [each | {"faded": not is_new} for each in scenario_scene(mission) if each["kind"] not in _WORKED_OUT]
    around = whereabouts(mission)
    scene += _signpost(mission.name, [np.ravel(around).tolist()] if around else [])
    if scene and not is_new:
        scene[-1]["note"] = "Pale: what the mission holds already."
    for upload in uploads:
        if upload.reading and upload.reading.features:
            scene += _file(upload, upload.reading.features, around, mission.rover.vehicle)
    return scene


def _file(upload: Upload, features: Sequence[Feature], around: Sequence[LonLat], vehicle: Vehicle) -> list[Json]:
    read, near, drawing = _drawings.get(upload, (None, (), {}))
    if read is not features or near != around:  # a change of role needs no new drawing
        drawing = _drawing(features, around)
        _drawings[upload] = features, around, drawing
    scene = [_in_role(features[index], upload.role_of(index), parts, vehicle) for index, parts in drawing.items()]
    if len(drawing) < len(features):
        which = "nearest to the mission" if around else "largest"
        scene[-1]["note"] = f"{upload.name}: of its {len(features):,} features, the {len(drawing):,} {which} are drawn."
    return scene + _signpost(upload.name, [part for each in scene for part in each["parts"]])


def _drawing(features: Sequence[Feature], around: Sequence[LonLat]) -> Drawing:
    points = [index for index, each in enumerate(features) if each.shape == "point"]
    order = by_interest(boxes([(*each.paths[0], each.position) for each in features]), around)
    # Points have no size to be ranked by, and a mission takes only some thousands.
    chosen = list(dict.fromkeys([*points[: MOST_FEATURES // 2], *order]))[:MOST_FEATURES]
    drawing = {index: [list(features[index].position)] for index in chosen if features[index].shape == "point"}
    others = {index: features[index].paths for index in chosen if index not in drawing}
    flat = iter(thinned([path for paths in others.values() for path in paths], _MOST_CORNERS))
    return drawing | {index: list(islice(flat, len(paths))) for index, paths in others.items()}


def _in_role(read: Feature, role: Use | None, parts: list[list[float]], vehicle: Vehicle) -> Json:
    kind: str = role or ("unused-point" if read.shape == "point" else "unused")
    detail = ""
    if role == "trail":
        (kind, detail), parts = trail_look(read.closed, read.barred, vehicle), parts[:1]
    elif kind == "search-line":
        parts = parts[:1]
    elif role in ("area", "no-fly"):
        parts = thinned(as_outline(read).paths) if read.shape == "point" else parts
        parts = [part if part[:2] == part[-2:] else part + part[:2] for part in parts]
    taken = f"Taken as {USE_LABELS[role]}" if role else "Not used"
    look = {"text": role.title()} if role in ("start", "target") else {}
    return {
        "kind": kind,
        "parts": parts,
        "title": read.name or read.where,
        "detail": f"{taken}\n{detail}".strip(),
    } | look


def _signpost(name: str, parts: Sequence[Sequence[float]]) -> list[Json]:
    """Says where on Earth something lies, which an offline map cannot, and marks it when it is too small to see."""
    if not parts:
        return []
    corners: list[LonLat] = [(lon, lat) for lon, lat in np.concatenate(parts).reshape(-1, 2).tolist()]
    west, south, east, north = boxes([[*corners, corners[0]]])[0].tolist()
    lon, lat = ((west + east) / 2 + 180) % 360 - 180, (south + north) / 2
    place = f"{abs(lat):.2f}° {'S' if lat < 0 else 'N'}, {abs(lon):.2f}° {'W' if lon < 0 else 'E'}"
    short = name if len(name) <= 32 else f"{name[:31]}…"
    return [feature("signpost", [(west, north), (east, south)], name, text=f"{short} · {place}")]
