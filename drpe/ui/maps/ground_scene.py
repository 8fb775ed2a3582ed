"""The ground that is searched already, and the ground that the drone will not see."""

from collections.abc import Iterator, Sequence
from itertools import islice

from drpe.model.coverage import Coverage
from drpe.model.features import Outline
from drpe.model.scenario import Scenario
from drpe.ui.maps.features import Json
from drpe.ui.maps.thinning import thinned

_MOST_CORNERS = 40_000


def searched(scenario: Scenario) -> Iterator[Json]:
    return _pieces("searched", scenario.searched, "Searched already", "")


def unseen(coverage: Coverage | None, *, next_shift: bool = False) -> Iterator[Json]:
    """With `next_shift`, ground was left on purpose, and so is no fault."""
    if coverage:
        kind = "next-shift" if next_shift else "unseen"
        yield from _pieces(kind, coverage.missed, "Not seen", "Plan for it, or search it from the ground.")
        yield from _pieces("unseen", coverage.barred, "Not seen", "In a no-fly zone or its margin: for ground teams.")


def _pieces(kind: str, outlines: Sequence[Outline], title: str, detail: str) -> Iterator[Json]:
    flat = iter(thinned([ring for outline in outlines for ring in outline.rings], _MOST_CORNERS))
    for outline in outlines:
        yield {"kind": kind, "parts": list(islice(flat, len(outline.rings))), "title": title, "detail": detail}
