"""The weight of each destination: its own, and that of the ground which is dealt to it."""

import math
from functools import lru_cache
from typing import NamedTuple, Protocol

import numpy as np
import shapely

from drpe.errors import InputError
from drpe.geo.air.flying import Flying
from drpe.geo.likelihood.dealing import UNSEEN, Dealer
from drpe.geo.likelihood.field import UNRATED, field_of, is_uneven, picture_area
from drpe.geo.search.covering import Covering
from drpe.geo.search.footprints import track
from drpe.model.problem import Floats
from drpe.model.scenario import Scenario

_SAMPLES = 400_000  # of the ground, at most, for each layer of sources
_SAMPLES_IN_SIGHT = 8  # from a destination out to the edge of what it sees


class LaidOut(Protocol):
    """What is needed of a layout, which itself asks this package where the likely ground is."""

    @property
    def scenario(self) -> Scenario: ...
    @property
    def flying(self) -> Flying: ...
    @property
    def covering(self) -> Covering: ...
    def __hash__(self) -> int: ...


class Weights(NamedTuple):
    weights: Floats  # [destination]
    elsewhere: float  # of all that no destination sees


@lru_cache(maxsize=6)
def weigh(layout: LaidOut) -> Weights:
    """Weights that are all zero are refused where the plan would depend on them, and otherwise count alike."""
    scenario = layout.scenario
    weights, unseen = _dealt(layout) if is_uneven(scenario) else (_own(layout), 0.0)
    if len(weights) and not weights.any():
        if scenario.puts_likely_first:
            raise InputError(
                "Every destination has a weight of 0, so none can come first. Rate some ground above 0, check that "
                "the raster or the rings reach the search area, or plan to finish soonest with no limit."
            )
        weights, unseen = np.ones(len(weights)), 0.0
    weights.flags.writeable = False
    return Weights(weights, unseen + scenario.elsewhere)


def _own(layout: LaidOut) -> Floats:
    """A generated stretch counts by its length, so that it does not matter where the line is cut."""
    scenario = layout.scenario
    weights = np.array([UNRATED if place.weight is None else place.weight for place in scenario.destinations])
    per_metre = scenario.sight.line_spacing / picture_area(scenario)
    for index, place in enumerate(scenario.destinations):
        if place.line and place.generated and place.weight is None:
            weights[index] = track(place, layout.flying.frame).length * per_metre
    return weights


def _dealt(layout: LaidOut) -> tuple[Floats, float]:
    scenario, frame, sight = layout.scenario, layout.flying.frame, layout.scenario.sight
    field = field_of(scenario, layout.covering.ground, frame)
    barred = layout.covering.barred(scenario.destinations)
    dealer = Dealer({k: place for k, place in enumerate(scenario.destinations) if not barred[k]}, sight, frame)
    near = shapely.union_all([dealer.vicinity(), layout.covering.ground.whole, *field.searched])
    shapely.prepare(near)
    step = max(min(sight.radius, sight.half_swath) / _SAMPLES_IN_SIGHT, math.sqrt(near.area / _SAMPLES))
    weights, unseen = field.own.copy(), 0.0
    for source in field.sources:
        points, masses = source.samples(near, step)
        owners, left = dealer.deal(points), masses * field.left(points)
        seen = owners != UNSEEN
        weights += np.bincount(owners[seen], left[seen], len(weights))
        unseen += left[~seen].sum() + max(0.0, source.weight - masses.sum())
    return weights, float(unseen)
