"""A file's ratings, turned into weights. They are judged together, since each means something only beside the rest."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import fmean

import shapely
from pyproj import Geod

from drpe.errors import InputError
from drpe.readers.collector import some_of
from drpe.readers.coordinates import outlines
from drpe.readers.feature import Feature, Path, Rating
from drpe.readers.inventory import Reading
from drpe.readers.meaning.judging import as_outline

_SEARCHED = "destination", "area", "search-line"
_EARTH = Geod(ellps="WGS84")
_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


def with_weights(reading: Reading, line_width: float) -> Reading:
    """The parts of one feature share its weight by their size."""
    wholes: dict[object, list[int]] = defaultdict(list)
    for index, feature in enumerate(reading.features):
        if feature.role in _SEARCHED:
            wholes[feature.where, feature.layer, feature.role, feature.rating].append(index)
    firsts = [reading.features[parts[0]] for parts in wholes.values()]
    if not any(first.rating for first in firsts):
        return reading
    judge, features = _Judge(reading.source, firsts), list(reading.features)
    sizes = [[_size(features[index], line_width) for index in parts] for parts in wholes.values()]
    for parts, own, weight in zip(wholes.values(), sizes, judge.weights(list(map(sum, sizes))), strict=True):
        for index, size in zip(parts, own, strict=True):
            features[index] = replace(features[index], weight=weight and _rounded(weight * size / sum(own)))
    return replace(reading, features=tuple(features), warnings=(*reading.warnings, *judge.warnings))


def shared_out(weight: float | None, polygons: Sequence[tuple[Path, ...]]) -> list[float | None]:
    sizes = [_area(rings) for rings in polygons]
    return [weight and _rounded(weight * size / sum(sizes)) for size in sizes]


class _Judge:
    def __init__(self, source: str, features: Sequence[Feature]) -> None:
        self._source, self._features, self.warnings = source, features, list[str]()
        self._ratings = [each.rating for each in features if each.rating and each.rating.value is not None]
        self._ranks = sorted(set(self._values("priority")), reverse=True)
        self._ranks_are_whole = all(rank.is_integer() for rank in self._ranks)  # or else scores, the largest first
        self._has_commas = any("," in rating.text for rating in self._ratings)
        self._in_fractions = max(self._values("probability"), default=0) <= 1

    def weights(self, sizes: Sequence[float]) -> list[float | None]:
        """A priority says which ground comes first, so it holds for each hectare. A probability is the whole's."""
        weights = [self._weight(feature) for feature in self._features]
        ranked = [
            k
            for k, each in enumerate(self._features)
            if each.role != "destination" and each.rating and each.rating.scale in ("level", "priority")
        ]
        usual = fmean(sizes[k] for k in ranked) if ranked else 1.0
        blank = [k for k, weight in enumerate(weights) if weight is None]
        lowest = min(filter(None, weights), default=None)
        self.warnings += self._remarks([self._features[k] for k in blank], lowest)
        for k in blank:
            weights[k] = lowest
        for k in {*ranked, *(k for k in blank if ranked and self._features[k].role != "destination")}:
            weights[k] = (weight := weights[k]) and weight * sizes[k] / usual
        return weights

    def _weight(self, feature: Feature) -> float | None:
        if not (rating := feature.rating) or rating.value is None:
            return None
        if rating.value < 0:
            subject = f"{self._source}, {feature.label}: its {rating.key} is {rating.text}"
            raise InputError(f"{subject}, but that cannot be negative. Give 0 or more.")
        if rating.scale == "priority":
            return 1.0 + self._ranks.index(rating.value) if self._ranks_are_whole else rating.value
        return 100 * rating.value if rating.scale == "probability" and self._in_fractions else rating.value

    def _remarks(self, blank: Sequence[Feature], lowest: float | None) -> Iterator[str]:
        source = self._source
        outcome = "it counts like the lowest in the file" if lowest else "it is not rated"
        if unread := [each for each in blank if each.rating]:
            labels = some_of([f"{each.label} has {each.rating.text!r}" for each in unread if each.rating])
            yield f"{source}, {labels}: that is no weight, so {outcome}. Write a number, or high, medium or low."
        if self._ratings and (missing := [each.label for each in blank if not each.rating]):
            yield f"{source}, {some_of(missing)}: its {self._ratings[0].key} is missing, so {outcome}."
        if self._ratings and not lowest:
            yield f"{source}: every {self._ratings[0].key} is 0, so nothing in it is likely. Rate some above 0."
        if doubtful := [f"{each.text} as {each.value:g}" for each in self._ratings if self._may_be_thousands(each)]:
            yield f"{source}: weights were read with decimals, {some_of(doubtful)}. Write thousands with no separator."
        if len(self._ranks) > 1:
            first, last = sorted((self._ranks[0], self._ranks[-1]), reverse=not self._ranks_are_whole)
            yield (
                f"{source}: priority {first:g} was taken as the most likely, and {last:g} as the least. "
                + ("If a larger number is likelier, call it weight instead." if self._ranks_are_whole else "")
            ).strip()
        total = sum(self._values("per cent")) + sum(self._values("probability")) * (100 if self._in_fractions else 1)
        if total and not 99 <= total <= 101:
            yield f"{source}: its probabilities add up to {total:g}%, and are taken as shares of that sum."

    def _may_be_thousands(self, rating: Rating) -> bool:
        grouped = rating.scale == "weight" and _GROUPED.fullmatch(rating.text)
        return bool(grouped) and (self._has_commas or rating.text.endswith("0"))

    def _values(self, scale: str) -> list[float]:
        return [rating.value for rating in self._ratings if rating.scale == scale and rating.value is not None]


def _size(feature: Feature, line_width: float) -> float:
    """Square metres; points count alike."""
    if feature.role == "area":
        return _area(as_outline(feature).paths)
    metres = sum(outlines.distance(*leg) for leg in pairwise(feature.paths[0]))
    return max(1.0, metres * (feature.width or line_width))


def _area(rings: tuple[Path, ...]) -> float:
    border, *holes = (abs(_EARTH.geometry_area_perimeter(shapely.LineString([*ring, ring[0]]))[0]) for ring in rings)
    return max(1.0, border - sum(holes))


def _rounded(weight: float) -> float:
    return float(f"{weight:.6g}")
