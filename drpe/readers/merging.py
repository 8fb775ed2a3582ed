"""A reading, added to a scenario."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import PurePosixPath
from typing import Any

from drpe.errors import InputError
from drpe.model.features import Outline, Place, Role, SearchLine, Trail, Zone
from drpe.model.scenario import Scenario
from drpe.model.wording import length
from drpe.readers.collector import some_of
from drpe.readers.coordinates import curves, outlines
from drpe.readers.feature import Feature, Path, Use
from drpe.readers.file_role import for_purpose
from drpe.readers.inventory import Reading
from drpe.readers.meaning.judging import as_outline
from drpe.readers.nearness import check_nearness
from drpe.readers.weighting import shared_out, with_weights

_RATED_ANEW = "the mission has it already, and takes its new weight"
_RADIUS_IGNORED = "taken as a destination, in spite of its radius. If it is a zone, load the file as no-fly zones"


def add_reading(scenario: Scenario, reading: Reading, role: Role | None = None) -> tuple[Scenario, tuple[str, ...]]:
    """The scenario with the features added, and all warnings, the reading's too. `role` is what the file is for."""
    if role:
        reading = for_purpose(reading, role)
    merger = _Merger(with_weights(reading, scenario.line_width))
    merger.warnings += check_nearness(scenario, reading)
    moves_places = merger.by_role.keys() & {"area", "trail", "search-line"}
    if moves_places and (own := scenario.without_generated()) != scenario:
        scenario = own
        merger.warnings.append(
            f"The photo points and meeting points that were placed for you are placed afresh for {reading.source}."
        )
    try:
        merged = scenario.changed(**merger.changes(scenario))
    except InputError as error:
        raise InputError(f"{reading.source} cannot be added. {error}") from None
    return merged, (
        *merger.warnings,
        *(f"{reading.source}, {some_of(labels)}: {text}." for text, labels in merger.remarks.items()),
    )


class _Merger:
    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self.warnings = list(reading.warnings)
        self.remarks: dict[str, list[str]] = defaultdict(list)
        self.by_role: dict[Use | None, list[Feature]] = defaultdict(list)
        for feature in reading.features:
            self.by_role[feature.role].append(feature)
            if feature.role is None:
                self.remarks[f"not used, because {feature.why}"].append(feature.label)
            elif feature.radius and feature.role == "destination" and feature.why == "it is a point":
                self.remarks[_RADIUS_IGNORED].append(feature.label)

    def changes(self, scenario: Scenario) -> dict[str, Any]:
        rls, ends = self.by_role["rl"], {end: self.by_role[end] for end in ("start", "target") if self.by_role[end]}
        for end, features in ends.items():
            for extra in features[1:]:
                self.remarks[f"not the {end}, as the mission has only one"].append(extra.label)
        if rls:  # the mission begins and ends at an RL, so among the user's own RLs these are RLs too
            rls = [each for each in self._reading.features if each.role in ("rl", "start", "target")]
        credit = self._reading.credit
        return {
            "destinations": self._places(scenario.destinations, self.by_role["destination"]),
            "rls": self._places(scenario.rls, rls),
            "trails": self._without_repeats(scenario.trails, self._trails()),
            "search_lines": self._without_repeats(scenario.search_lines, self._search_lines()),
            "areas": self._without_repeats(scenario.areas, self._outlines("area")),
            "no_fly": self._without_repeats(scenario.no_fly, self._outlines("no-fly")),
            "note": scenario.note if credit in scenario.note else f"{scenario.note} {credit}".strip(),
        } | {end: features[0].position for end, features in ends.items()}

    def _places(self, present: Sequence[Place], features: Iterable[Feature]) -> list[Place]:
        places, earlier = list(present), {place.position: index for index, place in enumerate(present)}
        names, seen, last_number = {place.name for place in present}, set(), defaultdict[str, int](lambda: 1)
        for feature in features:
            index = earlier.get(feature.position)
            if index is not None and feature.weight not in (None, places[index].weight):
                places[index] = places[index].changed(weight=feature.weight)
                self.remarks[_RATED_ANEW].append(feature.label)
                continue
            if index is not None or (feature.name, feature.position) in seen:
                self.remarks["skipped, as the mission has it already"].append(feature.label)
                continue
            seen.add((feature.name, feature.position))
            name = feature.name
            while name in names:
                last_number[feature.name] += 1
                name = f"{feature.name} ({last_number[feature.name]})"
            names.add(name)
            lon, lat = feature.position
            own = {"time_on_station": feature.time_on_station, "weight": feature.weight}
            places.append(Place(name=name, lon=lon, lat=lat, **own))
        return places

    def _trails(self) -> Iterator[tuple[Feature, Trail]]:
        for each in self.by_role["trail"]:
            rules = {field: getattr(each, field) for field in ("closed", "barred", "one_way_for", "level")}
            yield each, Trail(name=each.name, points=each.paths[0], **rules)

    def _search_lines(self) -> Iterator[tuple[Feature, SearchLine]]:
        for each in self.by_role["search-line"]:
            yield each, SearchLine(name=each.name, points=each.paths[0], width=each.width, weight=each.weight)

    def _outlines(self, role: Role) -> Iterator[tuple[Feature, Outline]]:
        for feature in map(as_outline, self.by_role[role]):
            parts = self._polygons(feature)
            if role == "area":
                for rings, weight in zip(parts, shared_out(feature.weight, parts), strict=True):
                    yield feature, Outline(name=feature.name, rings=rings, weight=weight)
                continue
            if feature.doubt:
                self.remarks[feature.doubt].append(feature.label)
            name = feature.name or f"{PurePosixPath(self._reading.source).stem} {feature.where}"  # to lift it by
            rules = {field: getattr(feature, field) for field in ("floor", "floor_above", "needs_authorisation")}
            yield from ((feature, Zone(name=name, rings=rings, **rules)) for rings in parts)

    def _polygons(self, feature: Feature) -> list[tuple[Path, ...]]:
        border = feature.paths[0]
        parts = outlines.mended(tuple(map(outlines.closed, feature.paths))) if len(set(border)) > 2 else []
        if not parts and feature.role == "no-fly":
            self.remarks["the line encloses no ground, so the zone is a strip along it"].append(feature.label)
            return outlines.mended((curves.strip(border),))
        if not parts:
            raise InputError(f"Its {feature.label} encloses no ground. Draw it again as a polygon.")
        if border[0] != border[-1]:
            gap = length(outlines.distance(border[0], border[-1]))
            self.remarks[f"the line was closed across the {gap} between its ends"].append(feature.label)
        return parts

    def _without_repeats(
        self, present: Sequence[Any], additions: Iterable[tuple[Feature, Trail | SearchLine | Outline]]
    ) -> list[Any]:
        """A zone that the planner has lifted stays so when its file is loaded again."""
        kept = list(present)
        seen = {_as_drawn(item): index for index, item in enumerate(present)}
        for feature, item in additions:
            index = seen.setdefault(_as_drawn(item), len(kept))
            if index == len(kept):
                kept.append(item)
            elif feature.weight is not None and not isinstance(item, Trail) and item.weight != kept[index].weight:
                kept[index] = kept[index].changed(weight=item.weight)
                self.remarks[_RATED_ANEW].append(feature.label)
            else:
                self.remarks["skipped, as the mission has it already"].append(feature.label)
        return kept


def _as_drawn(item: Trail | SearchLine | Outline) -> Trail | SearchLine | Outline:
    if isinstance(item, Zone) and item.lifted:
        return item.changed(lifted=False)
    return item if isinstance(item, Trail) or item.weight is None else item.changed(weight=None)
