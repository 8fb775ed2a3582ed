"""What every map is made of. A feature's `kind` names its symbol in `web/symbols.js`."""

import hashlib
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from drpe.model.features import Outline, Place, SearchLine
from drpe.model.record import Record

Json = dict[str, Any]

DECIMALS = 6  # of a degree: 11 cm
TOLERANCE = 5e-6  # degrees: half a metre


def feature(kind: str, parts: Iterable[ArrayLike], title: str, detail: str = "", **more: Any) -> Json:
    """`parts` holds a position, or lines, or rings. Title and detail make the tooltip, and are only ever text."""
    flat = [np.round(np.asarray(part, float), DECIMALS).ravel().tolist() for part in parts]
    return {"kind": kind, "parts": flat, "title": title, "detail": detail, **more}


def place_feature(kind: str, place: Place, title: str, detail: str, **more: Any) -> Json:
    """A stretch of line has a kind of its own beside each kind of point."""
    if place.line:
        return feature(f"{kind}-line", [place.line], title, detail, **more)
    return feature(kind, [place.position], title, detail, **more)


def weight_of(rated: Place | Outline | SearchLine) -> str:
    """A line more for its tooltip, if it has a weight."""
    return "" if rated.weight is None else f"\nWeight {rated.weight:.3g}"


def simplified(line: Sequence[Sequence[float]]) -> ArrayLike:
    """Without the corners that no zoom would show. Rows begin with longitude and latitude."""
    corners = np.array([row[:2] for row in line], float)
    if len(corners) < 3:
        return corners
    return shapely.get_coordinates(shapely.simplify(shapely.linestrings(corners), TOLERANCE, preserve_topology=False))


def reference(record: Record) -> str:
    """Names a thing by its content. An index would name another thing if an earlier click had just deleted one."""
    return hashlib.blake2b(record.model_dump_json().encode(), digest_size=6).hexdigest()


def ends(start: Sequence[float], target: Sequence[float]) -> list[Json]:
    if tuple(start) == tuple(target):
        return [feature("start", [start], "Start and target", text="Start and target")]
    return [feature("start", [start], "Start", text="Start"), feature("target", [target], "Target", text="Target")]
