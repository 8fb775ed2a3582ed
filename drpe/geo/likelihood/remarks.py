"""What a planner should know of how the weights came about."""

from collections.abc import Iterator

from drpe.geo.likelihood.field import has_ratings, is_uneven, rates_ground
from drpe.geo.likelihood.weights import LaidOut, weigh
from drpe.model.features import Outline, Place, SearchLine
from drpe.model.scenario import Scenario
from drpe.model.wording import counted

_WORTH_SAYING = 0.005


def remarks(layout: LaidOut) -> Iterator[str]:
    """Nothing, where all ground is alike."""
    scenario, known = layout.scenario, layout.scenario.likelihood
    if not (has_ratings(scenario) or is_uneven(scenario)) or not scenario.destinations:
        return
    present = ("the ratings", has_ratings(scenario)), ("the raster", known.raster), ("the rings", known.rings)
    if len(sources := [name for name, there in present if there]) > 1:
        yield f"Where the person may be is the average of {', '.join(sources[:-1])} and {sources[-1]}."
    if unrated := _unrated(scenario):
        yield f"{counted(len(unrated), 'place')} with no rating count{'s' * (len(unrated) == 1)} 1: {_some(unrated)}."
    if scenario.searched and known.detection < 1:
        yield f"Searched ground keeps {1 - known.detection:.0%} of its weight for each time that it was seen."
    elif scenario.searched and rates_ground(scenario):
        yield "Searched ground counts as cleared, however it is rated. Lower the chance of detection to return to it."
    weights, elsewhere = weigh(layout)
    if (share := elsewhere / (elsewhere + weights.sum())) >= _WORTH_SAYING:
        yield f"{share:.0%} of the probability lies on ground that no destination sees."
    if not scenario.puts_likely_first:
        yield "The weights do not change this plan. To fly the likeliest ground first, set the goal to find soonest."


def _unrated(scenario: Scenario) -> list[str]:
    if not has_ratings(scenario):
        return []
    items: list[Place | Outline | SearchLine] = [place for place in scenario.destinations if not place.generated]
    items += [*scenario.areas, *scenario.search_lines] if rates_ground(scenario) else []
    return [item.name or "one without a name" for item in items if item.weight is None]


def _some(names: list[str]) -> str:
    return ", ".join(names[:3]) + (" and others" if len(names) > 3 else "")
