"""The plan as GeoJSON, with the titles, folders and styles that CalTopo reads."""

import uuid
from typing import Any

import numpy as np
import shapely

from drpe.exports.earth import scenario_of
from drpe.exports.labels.clock import Clock
from drpe.exports.labels.file_names import file_name
from drpe.exports.labels.notices import flagged, headlines, notice_text
from drpe.exports.maps.overlay import Shape, overlay
from drpe.exports.options import ExportOptions
from drpe.exports.text import json_file
from drpe.model.plan import Plan


def write(plan: Plan, options: ExportOptions) -> dict[str, bytes]:
    scenario = scenario_of(plan)
    # Map programs show features and not the collection, so each sortie repeats the headlines.
    reminders = [f"{headline}." for headline in headlines(plan)]
    features = []
    for folder, shapes in overlay(plan, Clock(options.start_time)).items():
        folder_id = str(uuid.uuid5(uuid.NAMESPACE_OID, f"{scenario.fingerprint} {plan.tour} {folder}"))
        properties = {"role": "folder", "class": "Folder", "title": flagged(plan, folder)}
        features.append({"type": "Feature", "id": folder_id, "geometry": None, "properties": properties})
        for shape in shapes:
            if shape.role == "sortie":
                shape = shape._replace(description=" ".join([shape.description, *reminders]))
            # A third coordinate means height above sea level, which is unknown without terrain.
            pieces = shape.pieces if scenario.terrain else shapely.force_2d(shape.pieces)
            features += [_feature(shape, piece, folder_id) for piece in pieces]
    document = {
        "type": "FeatureCollection",
        "name": flagged(plan, scenario.name),
        "description": notice_text(plan),
        "features": features,
    }
    return {file_name(plan, "map.geojson"): json_file(document)}


def _feature(shape: Shape, piece: shapely.Geometry, folder_id: str) -> dict[str, Any]:
    style: dict[str, object]
    if isinstance(piece, shapely.Point):
        style = {"class": "Marker", "marker-symbol": "point", "marker-color": shape.colour}
    else:
        style = {"class": "Shape", "stroke": shape.colour, "stroke-width": 3, "stroke-opacity": 1}
    if isinstance(piece, shapely.Polygon):
        style |= {"stroke-width": 2, "fill": shape.colour, "fill-opacity": 0.2}
    rounded = shapely.transform(piece, lambda coordinates: np.round(coordinates, 7), include_z=piece.has_z)
    return {
        "type": "Feature",
        "geometry": rounded.__geo_interface__,
        "properties": {
            "role": shape.role,
            "title": shape.title,
            "name": shape.title,
            "description": shape.description,
            **shape.facts,
            **style,
            "folderId": folder_id,
        },
    }
