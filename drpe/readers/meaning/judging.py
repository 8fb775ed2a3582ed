"""One feature, given its role and, if it is a no-fly zone, its shape and its floor."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from drpe.readers.containers.text import tidy
from drpe.readers.coordinates import curves
from drpe.readers.feature import Feature
from drpe.readers.meaning import no_fly
from drpe.readers.meaning.feature_role import guess_role
from drpe.readers.meaning.measures import Floor, floor_in, letters, radius_in, width_in

_TIME_KEYS = ("limitedapplicability", "applicability")


def judged(feature: Feature, properties: Mapping[str, object], titles: Sequence[str]) -> tuple[Feature, list[str]]:
    """With what the user should be told. The first title is the file's own. Raises ValueError for a faulty zone."""
    remarks, assumed = [], ""
    if feature.shape == "point":
        feature, assumed = _with_radius(feature, properties)
    if not feature.why:
        feature = guess_role(feature, properties, titles[0])
        role = tidy(properties.get("role"))
        is_unfit = role and feature.evidence != "stated"
        feature, conflict = no_fly.weighed(feature, properties, titles)
        remarks.append(conflict)
        if is_unfit and feature.why != no_fly.NO_RADIUS:
            remarks.append(f"{role[:40]!r} is no role for a {feature.shape}, so the role was guessed")
    if (feature.role, feature.evidence) == ("search-line", "stated"):
        feature = replace(feature, width=width_in(properties))
    if feature.fault and feature.why == no_fly.NO_RADIUS:
        raise ValueError(f"{feature.fault}.")
    if feature.role != "no-fly" and feature.shape != "polygon" and not feature.radius:
        return feature, remarks
    floor = floor_in(properties) or Floor(feature.floor, feature.floor_above)
    doubt = "; ".join(filter(None, (assumed, floor.doubt, _times(properties))))
    if feature.role == "no-fly":  # of any other, the doubt is told if the user makes it a zone
        feature, remarks, doubt = as_outline(feature), [*remarks, doubt], ""
    may_enter = feature.needs_authorisation or properties.get("needs_authorisation") is True
    feature = replace(feature, floor=floor.metres, floor_above=floor.above, doubt=doubt, needs_authorisation=may_enter)
    return feature, remarks


def _with_radius(point: Feature, properties: Mapping[str, object]) -> tuple[Feature, str]:
    """And what was assumed of it."""
    is_drawn = "circle" in (tidy(properties.get(key)).lower() for key in ("subtype", "shape"))  # by a drawing tool
    try:
        radius, assumed = radius_in({"unit": "m", **properties} if is_drawn else properties)
    except ValueError as error:
        return replace(point, fault=str(error)), ""
    point = replace(point, radius=radius) if radius else point
    return as_outline(point) if is_drawn else point, assumed


def as_outline(feature: Feature) -> Feature:
    """A point with a radius as its circle."""
    if feature.shape != "point" or not feature.radius:
        return feature
    return replace(feature, shape="polygon", paths=(curves.circle(feature.position, feature.radius),), radius=None)


def _times(properties: Mapping[str, object]) -> str:
    periods = next((value for key, value in properties.items() if letters(key) in _TIME_KEYS), None)
    is_limited = isinstance(periods, list) and any(
        isinstance(period, dict) and period.get("permanent") != "YES" for period in periods
    )
    return "it applies only at certain times, and is no-fly until you lift it" if is_limited else ""
