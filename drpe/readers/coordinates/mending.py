"""A feature's paths, tidied so that they make the shape that it claims to have."""

from dataclasses import replace
from itertools import groupby

from drpe.readers.coordinates import curves, outlines
from drpe.readers.feature import Feature

_LACKS = {"point": "has no position", "line": "has fewer than two points", "polygon": "encloses no ground"}


def well_formed(feature: Feature) -> tuple[Feature | None, str]:
    """None if it cannot be; and what is wrong with it, if anything."""
    paths = tuple(tuple(position for position, _ in groupby(path)) for path in feature.paths if path)
    if feature.shape == "polygon":
        rings = tuple(outlines.spanning(outlines.closed(path)) for path in paths if len(set(path)) > 2)
        if rings and outlines.is_sound(rings):
            return replace(feature, paths=rings), ""
        if rings and outlines.mended(rings):
            flaw = "has a hole that is not within it" if outlines.is_sound(rings[:1]) else "crosses itself"
            return replace(feature, paths=rings), f"the outline {flaw}, and is taken as all the ground that it encloses"
    elif paths and (feature.shape == "point" or len(paths[0]) > 1):
        return replace(feature, paths=paths), ""
    return None, f"the {feature.shape} {_LACKS[feature.shape]}"


def as_strip(feature: Feature) -> Feature | None:
    """A narrow polygon along whatever positions it has."""
    positions = tuple(position for path in feature.paths for position in path)
    return replace(feature, shape="polygon", paths=(curves.strip(positions),)) if positions else None
