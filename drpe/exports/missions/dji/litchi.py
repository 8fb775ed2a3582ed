"""Litchi's CSV missions."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from drpe.errors import InputError
from drpe.exports.earth import WGS84
from drpe.exports.labels.file_names import part_file_names
from drpe.exports.missions.checklist import Checklist
from drpe.exports.missions.dji.checklist import app_checklist
from drpe.exports.missions.dji.litchi_route import (
    ACTION_SLOTS,
    LONGEST_STAY,
    is_curved,
    refuse_what_it_cannot_fly,
    route_of,
)
from drpe.exports.missions.dji.routes import Route, turn_distances
from drpe.exports.missions.flight import Stop, camera_runs, fastest
from drpe.exports.missions.pilot_notes import pilot_notes
from drpe.exports.options import ExportOptions
from drpe.model.plan import Plan
from drpe.model.wording import duration

_NO_ACTION, _STAY, _PHOTO, _TILT = -1, 0, 1, 5
_GIMBAL_BY_ACTIONS, _GIMBAL_BY_WAYPOINTS = ("0", "0"), ("2", "-90")
_TIGHTEST_CURVE = 0.2  # metres

_HEADER = [
    *("latitude", "longitude", "altitude(m)", "heading(deg)", "curvesize(m)", "rotationdir"),
    *("gimbalmode", "gimbalpitchangle"),
    *(f"action{part}{slot}" for slot in range(1, ACTION_SLOTS + 1) for part in ("type", "param")),
    *("altitudemode", "speed(m/s)", "poi_latitude", "poi_longitude", "poi_altitude(m)", "poi_altitudemode"),
    *("photo_timeinterval", "photo_distinterval"),
]


def write(plan: Plan, options: ExportOptions) -> dict[str, bytes]:
    files = pilot_notes(plan, options, "litchi", checklist(plan, options))
    for sortie in plan.sorties:
        route = route_of(plan, sortie)
        refuse_what_it_cannot_fly(plan, sortie, route)
        names = part_file_names(plan, sortie, "litchi", len(route.parts), ".csv")
        for name, part in zip(names, route.parts, strict=True):
            rows = [_HEADER, *_rows(plan, part, curved=is_curved(plan, sortie))]
            files[name] = "".join(",".join(row) + "\n" for row in rows).encode()
    return files


def checklist(plan: Plan, options: ExportOptions) -> Checklist:
    items = [
        "After every import set the sortie's Path Mode and Finish Action. The file cannot, and the usual ending, RTH, "
        "flies back to the launch point.",
        f"Set Max Flight Speed to at least {fastest(plan)} m/s, and Heading Mode to Auto.",
        "Leave Above Ground off, and do not let the mission end when the signal is lost.",
        "Stay in radio range: Litchi steers newer aircraft from the controller, leg by leg.",
    ]
    routes = {sortie.number: route_of(plan, sortie) for sortie in plan.sorties}
    settings = {
        sortie.number: _settings(routes[sortie.number], curved=is_curved(plan, sortie)) for sortie in plan.sorties
    }
    listed = app_checklist(plan, "Litchi", items, routes, settings)
    try:
        for sortie in plan.sorties:
            refuse_what_it_cannot_fly(plan, sortie, routes[sortie.number])
    except InputError as refusal:  # the briefing has this checklist even so
        return listed._replace(cautions=[str(refusal)])
    return listed


def _settings(route: Route, *, curved: bool) -> str:
    mode, wait = "Curved Turns" if curved else "Straight Lines", route.parts[-1][-1].hold
    if curved and wait >= 1:
        return f"Path Mode {mode}. Finish Action None: land by hand after {duration(wait)} above the meeting point."
    return f"Path Mode {mode}. Finish Action Land{', but None before the last part' * (len(route.parts) > 1)}."


def _rows(plan: Plan, stops: Sequence[Stop], *, curved: bool) -> Iterator[list[str]]:
    headings = [WGS84.inv(here.lon, here.lat, there.lon, there.lat)[0] for here, there in pairwise(stops)]
    runs = list(camera_runs(plan, stops))
    intervals = {at: run.interval for run in runs for at in range(run.first, run.last)}
    ends = {at for run in runs for at in run[:2]}
    for index, (stop, turn) in enumerate(zip(stops, turn_distances(stops), strict=True)):
        curve = max(turn, _TIGHTEST_CURVE)
        actions = [] if curved else _actions(stop, tilt=index == 0, photo=stop.photo or index in ends)
        actions += [(_NO_ACTION, 0)] * (ACTION_SLOTS - len(actions))
        yield [
            *(f"{stop.lat:.8f}", f"{stop.lon:.8f}", f"{stop.height:.2f}"),
            *(str(round(headings[min(index, len(headings) - 1)]) % 360), f"{curve:.2f}" if curved else "0", "0"),
            *(_GIMBAL_BY_WAYPOINTS if curved else _GIMBAL_BY_ACTIONS),
            *(str(value) for action in actions for value in action),
            *("0", f"{stop.speed:.2f}"),  # heights are above the take-off point
            *("0", "0", "0", "0", "-1", f"{intervals.get(index, -1):g}"),  # no point of interest, no timer
        ]


def _actions(stop: Stop, *, tilt: bool, photo: bool) -> list[tuple[int, int]]:
    hold = round(stop.hold * 1000)
    stays = [(_STAY, min(LONGEST_STAY, hold - waited)) for waited in range(0, hold, LONGEST_STAY)]
    return [(_TILT, -90)] * tilt + [(_PHOTO, 0)] * photo + stays
