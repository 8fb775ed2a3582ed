"""What can be done on the map, as functions from one scenario to the next.

The map shows generated places that the scenario does not hold. To edit one, all of its kind are first written in.
"""

from collections.abc import Callable, Collection, Sequence
from itertools import count, groupby
from typing import Literal

import shapely

from drpe.errors import InputError
from drpe.geo.layout import lay_out
from drpe.geo.projection import LocalFrame
from drpe.model.features import LonLat, Outline, Place, Role, SearchLine, Trail
from drpe.model.scenario import FIELD_OF_ROLE, RL_PREFIX, Scenario
from drpe.ui.maps.reshaping import JUST_CHANGED, Splice, is_sound, reshaped
from drpe.ui.maps.shape_scene import Shape

PlaceRole = Literal["destination", "rl"]

_SEARCHED = "area", "search-line"
_ON_A_TRAIL = 1.0  # metres


def add_place(scenario: Scenario, role: PlaceRole, at: LonLat) -> Scenario:
    # With the generated ones written in, or they would be wiped out or placed anew round this one.
    shown = lay_out(scenario).scenario
    places = getattr(shown, FIELD_OF_ROLE[role])
    name = _fresh_name(RL_PREFIX, shown.rl_names) if role == "rl" else _fresh_name("D", shown.destination_names)
    return scenario.changed(**{FIELD_OF_ROLE[role]: (*places, Place(name=name, lon=at[0], lat=at[1]))})


def move_place(scenario: Scenario, role: PlaceRole, place: Place, to: LonLat) -> Scenario:
    """The start and the target go along with the RL that they were set on."""
    if place.line:
        raise InputError("A stretch of line cannot be moved. Reshape its search area or search line instead.")
    moved = _replaced(scenario, role, place, place.changed(lon=to[0], lat=to[1]))
    if role == "destination":
        return moved
    layout = lay_out(scenario)
    index = layout.scenario.rls.index(place)
    carried = [end for end in ("start", "target") if getattr(scenario, end) and getattr(layout, end) == index]
    return moved.changed(**dict.fromkeys(carried, to))


def delete(scenario: Scenario, role: Role, thing: Place | Shape) -> Scenario:
    remaining = _replaced(scenario, role, thing, None)
    if role in _SEARCHED:
        return _placed_afresh(remaining)
    if isinstance(thing, Place) and thing.generated and _would_come_back(remaining, role):
        source = "search area or line" if role == "destination" else "trail"
        raise InputError(f"That is the last one placed for you, and all would come back. Delete its {source} instead.")
    return remaining


def add_area(scenario: Scenario, corners: Sequence[LonLat]) -> Scenario:
    area = _outline(_fresh_name("Area ", _names(scenario.areas)), corners)
    extended = _placed_afresh(scenario.changed(areas=(*scenario.areas, area)))
    lay_out(extended)  # refuses an area that would take too many photo points
    return extended


def add_search_line(scenario: Scenario, points: Sequence[LonLat], name: str = "") -> Scenario:
    points, taken = _without_repeats(points), _names(scenario.search_lines)
    if len(points) < 2:
        raise InputError("A search line needs two points or more. Click along it, then finish.")
    if any(line.points == points for line in scenario.search_lines):
        raise InputError("That is searched already. To search it wider, set its width under Edit as tables.")
    line = SearchLine(
        name=name if name and name not in taken else _fresh_name(f"{name or 'Line'} ", taken), points=points
    )
    extended = _placed_afresh(scenario.changed(search_lines=(*scenario.search_lines, line)))
    lay_out(extended)  # refuses a line that would take too many stretches
    return extended


def add_no_fly_zone(scenario: Scenario, corners: Sequence[LonLat]) -> Scenario:
    return scenario.changed(no_fly=(*scenario.no_fly, _outline(_fresh_name("Zone ", _names(scenario.no_fly)), corners)))


def add_trail(scenario: Scenario, points: Sequence[LonLat]) -> Scenario:
    points = _without_repeats(points)
    if len(points) < 2:
        raise InputError("A trail needs two points or more. Click along it, then finish.")
    trail = Trail(name=_fresh_name("Trail ", _names(scenario.trails)), points=points)
    extended = scenario.changed(trails=(*scenario.trails, trail))
    return _lined(extended, trail) if any(rl.generated for rl in scenario.rls) else extended


def reshape(scenario: Scenario, role: Role, index: int, splice: Splice) -> Scenario:
    """The places that were generated from the shape follow it."""
    shapes = list(getattr(scenario, FIELD_OF_ROLE[role]))
    if index >= len(shapes):
        raise InputError(JUST_CHANGED)
    old = shapes[index]
    shapes[index] = new = reshaped(old, splice)
    changed = scenario.changed(**{FIELD_OF_ROLE[role]: shapes})
    if role in _SEARCHED:
        changed = _placed_afresh(changed)
        lay_out(changed)  # refuses ground that would take too many destinations
    elif isinstance(new, Trail) and any(rl.generated for rl in scenario.rls):
        changed = _lined(changed, new, instead_of=old)
    return changed


def toggle_trail(scenario: Scenario, trail: Trail) -> Scenario:
    """Closes an open trail, and reopens a closed one."""
    return _replaced(scenario, "trail", trail, trail.changed(closed=not trail.closed))


def _replaced(scenario: Scenario, role: Role, old: Place | Shape, new: Place | Trail | None) -> Scenario:
    holder = lay_out(scenario).scenario if isinstance(old, Place) and old.generated else scenario
    things = list(getattr(holder, FIELD_OF_ROLE[role]))
    index = things.index(old)
    things[index : index + 1] = [new] if new else []
    return scenario.changed(**{FIELD_OF_ROLE[role]: tuple(things)})


def _would_come_back(scenario: Scenario, role: Role) -> bool:
    return len(getattr(lay_out(scenario).scenario, FIELD_OF_ROLE[role])) > len(getattr(scenario, FIELD_OF_ROLE[role]))


def _placed_afresh(scenario: Scenario) -> Scenario:
    """Drops the places generated for other ground. RLs that stood beside the planner's own are generated again."""
    own = scenario.without_generated()
    if own.rls and own.rls != scenario.rls:
        return own.changed(rls=(*lay_out(own.changed(rls=())).scenario.rls, *own.rls))
    return own


def _lined(scenario: Scenario, trail: Trail, instead_of: Trail | None = None) -> Scenario:
    """Generates RLs where one trail is new, drops those that it has left, and keeps the edits to all the others."""
    on_new, on_old = _lies_on(trail), _lies_on(instead_of) if instead_of else lambda _: False
    rls = [rl for rl in scenario.rls if not rl.generated or on_new(rl) or not on_old(rl)]
    for rl in lay_out(scenario.changed(rls=())).scenario.rls:
        if on_new(rl) and not on_old(rl):
            rls.append(rl.changed(name=_fresh_name(RL_PREFIX, {*scenario.rl_names, *_names(rls)})))
    return scenario.changed(rls=tuple(rls))


def _lies_on(trail: Trail) -> Callable[[Place], bool]:
    frame = LocalFrame.around(trail.points)
    line = shapely.LineString(frame.to_metres(trail.points))
    return lambda place: line.distance(shapely.Point(*frame.to_metres(place.position))) < _ON_A_TRAIL


def _outline(name: str, corners: Sequence[LonLat]) -> Outline:
    corners = _without_repeats(corners)
    if len(set(corners)) < 3:
        raise InputError("An outline needs three corners or more. Click each corner, then finish.")
    if not is_sound([corners]):
        raise InputError("That outline crosses itself. Go back, and follow its edge in one direction.")
    return Outline(name=name, rings=(_without_repeats([*corners, corners[0]]),))


def _without_repeats(points: Sequence[LonLat]) -> tuple[LonLat, ...]:
    return tuple(point for point, _ in groupby(points))


def _names(things: Sequence[Place | Shape]) -> set[str]:
    return {thing.name for thing in things}


def _fresh_name(prefix: str, taken: Collection[str]) -> str:
    return next(name for number in count(1) if (name := f"{prefix}{number}") not in taken)
