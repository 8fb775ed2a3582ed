"""The features of a plan's map."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise

from drpe.model.instance import Instance
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.timeline import Drive, Sortie
from drpe.model.wording import counted, duration, elapsed
from drpe.model.work import describe_work
from drpe.solvers.catalogue import METHODS
from drpe.ui import palette
from drpe.ui.maps.features import Json, ends, feature, place_feature, simplified
from drpe.ui.maps.ground_scene import searched, unseen
from drpe.ui.maps.playback import drone_track, playback
from drpe.ui.maps.shape_scene import shapes

_SHORTEST_LABELLED_WAIT = 5.0
_TROUBLES = {
    "forced-landing": "Forced landing",
    "battery": "Below the reserve",
    "no-fly": "Enters a no-fly zone",
    "clearance": "Too near the ground",
    "radio": "Out of radio range",
}


def surroundings(scenario: Scenario | Instance) -> list[Json]:
    """What all plans of one scenario have in common."""
    if isinstance(scenario, Scenario):
        return ground(scenario) + spare_rls(scenario)
    return [feature("spare-rl", [at], "Possible meeting point") for at in scenario.rls]


def ground(scenario: Scenario) -> list[Json]:
    quiet = {"kind": "planned-area"}  # its usual outline would pass for a sortie
    return [*(shape | quiet if shape["kind"] == "area" else shape for shape in shapes(scenario)), *searched(scenario)]


def spare_rls(scenario: Scenario) -> list[Json]:
    named = zip(scenario.rls, scenario.rl_names, strict=True)
    return [feature("spare-rl", [rl.position], name, "Possible meeting point") for rl, name in named]


@lru_cache(maxsize=8)
def plan_scene(plan: Plan) -> Json:
    features = [*past(plan.history.sorties, plan.history.drives), *map(drive_feature, plan.drives), *_left_out(plan)]
    features += unseen(plan.coverage)
    for sortie in plan.sorties:
        features += sortie_features(plan, sortie)
    if track := drone_track(plan):
        features += ends(track[0][:2], track[-1][:2])
    facts = [duration(plan.makespan) + (" to go" if plan.history.until else "")]
    facts.append(counted(len(plan.sorties), "sortie"))
    if plan.left_out:
        facts.append(f"{len(plan.left_out):,} left out")
    return {
        "title": METHODS[plan.method].label if plan.method in METHODS else plan.method,
        "facts": " · ".join(facts),
        "violations": [violation.message for violation in plan.violations],
        "features": features,
        "playback": playback(plan),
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
        text = duration(sortie.wait if sortie.wait < 60 else round(sortie.wait / 60) * 60)
        yield feature(f"{waiter}-waits", land, "", text=text, rank=sortie.wait, sortie=sortie.number)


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


def _left_out(plan: Plan) -> Iterator[Json]:
    for each in plan.left_out:
        place = plan.scenario.destinations[each.destination]
        if isinstance(place, tuple):
            yield feature("left-out", [place], each.name, each.reason)
        else:
            yield place_feature("left-out", place, each.name, each.reason)
