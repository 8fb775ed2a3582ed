"""What becomes of a file's features when the user says what the whole file is for."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

from drpe.errors import InputError
from drpe.model.features import Role
from drpe.model.wording import counted
from drpe.readers.collector import some_of
from drpe.readers.coordinates import outlines
from drpe.readers.feature import KEEP_IN, USE_LABELS, Feature, Shape
from drpe.readers.inventory import Reading
from drpe.readers.meaning.incidents import COMMAND_POST, LINE_ASSIGNMENT
from drpe.readers.meaning.no_fly import NO_RADIUS

_SHAPES: dict[Role, Shape] = {
    "destination": "point",
    "rl": "point",
    "trail": "line",
    "search-line": "line",
    "area": "polygon",
    "no-fly": "polygon",
}


def for_purpose(reading: Reading, role: Role) -> Reading:
    """Features of the fitting shape take the role, and the rest are not used.

    Two kinds keep a role that the file gave them: points among points, and no-fly zones always.
    """
    faulty = next((each for each in reading.features if each.fault), None)
    if faulty and role == "no-fly":
        raise InputError(f"{reading.source}, {faulty.label}: {faulty.fault}.")
    takers = _lines_to_search(reading.features) if role == "search-line" else _takers(reading.features, role)
    if not takers:
        return _from_corners(reading, role)
    features, kept, warnings = [], defaultdict(list), list(reading.warnings)
    for index, feature in enumerate(reading.features):
        if index in takers:
            feature = replace(feature, role=role)
        elif feature.role == "no-fly" or (feature.role and feature.shape == _SHAPES[role] == "point"):
            kept[f"taken as {USE_LABELS[feature.role]}, because {feature.why}"].append(feature.label)
        elif feature.role and feature.shape == "point" and role == "no-fly":
            feature = replace(feature, role=None, why=NO_RADIUS)
        elif feature.role:
            feature = replace(feature, role=None, why=f"the file was given as {USE_LABELS[role]}s")
        features.append(feature)
    warnings += [f"{reading.source}, {some_of(labels)}: {remark}." for remark, labels in kept.items()]
    return replace(reading, features=tuple(features), warnings=tuple(warnings))


def _takers(features: Sequence[Feature], role: Role) -> set[int]:
    """The clear fits or, failing any, those that only a guess spoke against."""
    shape = _SHAPES[role]

    def fits(feature: Feature) -> bool:
        if feature.evidence == "stated" or feature.role == "no-fly":
            return False
        if feature.why == NO_RADIUS and feature.evidence != "weak":
            return False
        if shape == "polygon" and feature.shape == "line":
            return role in feature.uses and (len(features) == 1 or outlines.is_ring(feature.paths[0]))
        return feature.shape == shape or (shape == "polygon" and bool(feature.radius))

    def fits_clearly(feature: Feature) -> bool:
        is_alike = feature.shape == shape or (shape == "polygon" and feature.role == "area")
        if role == "no-fly" and feature.evidence != "stated" and feature.role != "area" and feature.why != KEEP_IN:
            return feature.role == role or bool(feature.radius) or fits(feature)  # only a search area is spared
        if role == "rl" and feature.why == COMMAND_POST:
            return True
        return feature.role == role or (feature.evidence == "weak" and is_alike)

    def those(test: Callable[[Feature], bool]) -> set[int]:
        return {index for index, feature in enumerate(features) if test(feature)}

    def is_loose_line(feature: Feature) -> bool:
        return role == "no-fly" and feature.shape == "line" and feature.evidence == "weak"

    return those(fits_clearly) or those(fits) or those(is_loose_line)


def _lines_to_search(features: Sequence[Feature]) -> set[int]:
    """Those meant for it; failing any, trails and streams; failing those, any other line, or a shore."""
    tests: tuple[Callable[[Feature], bool], ...] = (
        lambda each: each.role == "search-line" or each.why == LINE_ASSIGNMENT,
        lambda each: (
            each.shape == "line" and (each.role == "trail" or each.evidence == "weak" or each.why.endswith("waterway"))
        ),
        lambda each: each.shape != "point" and each.evidence != "stated",
    )
    fitting = ({at for at, each in enumerate(features) if each.role != "no-fly" and test(each)} for test in tests)
    return next(filter(None, fitting), set())


def _from_corners(reading: Reading, role: Role) -> Reading:
    """An outline typed as a list of its corners; several, if the corners of each share a name."""
    corners = [each for each in reading.features if each.shape == "point" and each.evidence != "stated"]
    by_name = defaultdict(list)
    for corner in corners:
        by_name[corner.name].append(corner)
    groups = by_name if all(len(group) > 2 for group in by_name.values()) else {"": corners}
    rings = {name: tuple(corner.position for corner in group) for name, group in groups.items()}
    is_outline = _SHAPES[role] == "polygon" and len(corners) == len(reading.features)
    if not is_outline or not all(len(set(ring)) > 2 and outlines.is_sound((ring,)) for ring in rings.values()):
        raise _nothing_fits(reading, role)
    polygons = tuple(
        Feature("polygon", (outlines.closed(ring),), groups[name][0].where, name, role=role, why="it joins the points")
        for name, ring in rings.items()
    )
    warning = f"{reading.source} holds only points, which were joined in order as {counted(len(rings), 'outline')}."
    return replace(reading, features=polygons, warnings=(*reading.warnings, warning))


def _nothing_fits(reading: Reading, role: Role) -> InputError:
    held = some_of([f"{each.label} ({USE_LABELS[each.role]}, because {each.why})" for each in reading.groups])
    has_zones = any(group.role == "no-fly" for group in reading.groups)
    return InputError(
        f"{reading.source} has no {_SHAPES[role]} that could be a {USE_LABELS[role]}: it holds {held}. "
        f"Choose another file, or load this one as what it is.{' If it is no zone, change those words.' * has_zones}"
    )
