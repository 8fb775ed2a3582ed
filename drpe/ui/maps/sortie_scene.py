"""The features of one team's sorties and drives."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.timeline import Drive, Sortie
from drpe.model.wording import duration, elapsed
from drpe.model.work import describe_work
from drpe.ui import palette
from drpe.ui.maps.features import Json, feature, simplified

_SHORTEST_LABELLED_WAIT = 5.0
_TROUBLES = {
    "forced-landing": "Forced landing",
    "battery": "Below the reserve",
    "no-fly": "Enters a no-fly zone",
    "clearance": "Too near the ground",
    "radio": "Out of radio range",
    "conflict": "Too near another drone",
}


def sortie_features(plan: Plan, sortie: Sortie) -> Iterator[Json]:
    violations = [violation for violation in plan.violations if violation.sortie == sortie.number]
    colour = palette.DANGER if violations else palette.sortie_colour(sortie.number)
    own: Json = {"sortie": sortie.number, "colour": colour}
    title = f"Sortie {sortie.number}" + (": UNSAFE" if violations else "")
    summary = (
        f"{elapsed(sortie.start)} to {elapsed(sortie.end)} · "
        f"{describe_work(sortie)} · uses {sortie.battery_used:.0%} of the battery"
    )
    detail = "\n".join([summary, *(violation.message for violation in violations)])
    kind = "unsafe-sortie" if violations else "sortie"
    path, runs = [at[:2] for at in sortie.path], _filmed_runs(sortie)
    yield feature(kind, [path], title, detail, text=str(sortie.number), films=bool(runs), **own)
    if runs and isinstance(plan.scenario, Scenario):
        yield feature("filmed", runs, "", spacing=plan.scenario.sight.line_spacing, unsafe=bool(violations), **own)
    for at in sortie.path:
        if at.destination is not None:
            yield feature("visit", [at[:2]], at.destination, f"Sortie {sortie.number}, at {elapsed(at.time)}", **own)

    launch, land = ([(spot.lon, spot.lat)] for spot in (sortie.launch_spot, sortie.land_spot))
    leaves = f"Sortie {sortie.number} takes off at {elapsed(sortie.start)}."
    if sortie.held >= 1:
        leaves += f" It is held {duration(sortie.held)} before that, to keep clear of other drones."
        yield feature("held", launch, "", text=f"held {_roughly(sortie.held)}", rank=sortie.held, sortie=sortie.number)
    yield feature("meeting", launch, sortie.launch_spot.name, leaves, sortie=sortie.number)
    waiter = "drone" if sortie.hover else "rover"
    lands = f"Sortie {sortie.number} lands at {elapsed(sortie.end)}."
    if sortie.wait >= 1:
        lands += f" The {waiter} waits {duration(sortie.wait)}."
    yield feature("meeting", land, sortie.land_spot.name, lands, sortie=sortie.number)
    if violations:
        trouble = _TROUBLES.get(violations[0].kind, "Unsafe")
        sign = "forced-landing" if violations[0].kind == "forced-landing" else "violation"
        yield feature(sign, land, title, detail, text=trouble, sortie=sortie.number)
    if sortie.wait >= _SHORTEST_LABELLED_WAIT:
        yield feature(f"{waiter}-waits", land, "", text=_roughly(sortie.wait), rank=sortie.wait, sortie=sortie.number)


def _roughly(seconds: float) -> str:
    return duration(seconds if seconds < 60 else round(seconds / 60) * 60)


def _filmed_runs(sortie: Sortie) -> list[list[tuple[float, float]]]:
    runs = [list(steps) for filming, steps in groupby(pairwise(sortie.path), lambda step: step[0].filming) if filming]
    return [[steps[0][0][:2], *(to[:2] for _, to in steps)] for steps in runs]


def drive_feature(drive: Drive) -> Json:
    when = f"{elapsed(drive.start)} to {elapsed(drive.end)}"
    if drive.carrying:
        return feature("carry", [simplified(drive.path)], "The rover carries the drone", when)
    return feature(
        "drive", [simplified(drive.path)], f"The rover, during sortie {drive.sortie}", when, sortie=drive.sortie
    )


def past(sorties: Sequence[Sortie], drives: Sequence[Drive]) -> Iterator[Json]:
    for drive in drives:
        yield feature("driven", [simplified(drive.path)], "Already driven")
    for sortie in sorties:
        path = [at[:2] for at in sortie.path]
        yield feature("flown", [path], f"Sortie {sortie.number}", "Already flown", text=str(sortie.number))
