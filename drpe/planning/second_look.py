"""Searched ground that is worth another look, because the person may have been missed."""

from collections.abc import Collection, Mapping

from shapely.geometry.base import BaseGeometry

from drpe.geo.layout import Layout
from drpe.geo.search.footprints import pieces_of, solid
from drpe.geo.search.ground import as_outlines
from drpe.model.features import Place
from drpe.model.scenario import Scenario


def with_looks_counted(after: Scenario, old: Layout, seen: BaseGeometry, visited: Collection[int]) -> Scenario:
    """Each look lowers the weight once more. `seen` and `visited` are the looks since the old layout was planned."""
    known, before = after.likelihood, old.scenario.likelihood
    again = as_outlines(pieces_of(solid(seen & old.covering.ground.searched)), old.flying.frame, "Searched again ")
    places = [old.scenario.destinations[index] for index in sorted(visited)] if after.looks_again else []
    own = [place.position for place in places if place.weight is not None or not _stands_for_ground(place, old)]
    return after.changed(
        likelihood=known.changed(searched_again=(*before.searched_again, *again), visited=(*before.visited, *own))
    )


def reopened(
    before: Scenario, after: Scenario, still_open: Mapping[int, Place], flown: Collection[int]
) -> dict[int, Place]:
    """With the flown destinations, where those come back; a stretch that was broken off comes back whole."""
    places = dict(still_open)
    if after.looks_again:
        places |= {index: before.destinations[index] for index in (*flown, *still_open)}
    return dict(sorted(places.items()))


def _stands_for_ground(place: Place, layout: Layout) -> bool:
    return place.generated and not layout.covering.ground.whole.is_empty
