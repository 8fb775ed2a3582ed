"""The take-off and the landing, for the drone's own flying height."""

from collections.abc import Sequence

import numpy as np

from drpe.calibration.logs.log import Floats
from drpe.calibration.phases.anatomy import Anatomy
from drpe.calibration.phases.vertical import Vertical
from drpe.calibration.timing import STEP
from drpe.model.drone import Drone
from drpe.model.vertical import landing_cost

_RATES = 0.15, 10.0  # m/s, the least and the most that is believed
_CLEARLY_SLOWER = 1.3
_LEAST_STRETCH = 4  # metres flown at a rate, for it to count as one
_ONLY_THE_SLOW_END = 15  # metres; a lower landing says nothing about the descent from flying height
_HIGHEST_SLOW_END, _HIGH_UP = 60, 200  # metres


def fit_takeoff(flights: Sequence[Anatomy], former: Drone) -> dict[str, float]:
    climbs = [(flight, flight.takeoff) for flight in flights if flight.takeoff]
    if not climbs:
        return {}
    (pace,), _ = _paces([climb for _, climb in climbs], [])
    if not _believed(pace):
        return {}
    height = float(np.mean([climb.height for _, climb in climbs]))
    fixed = max(0.0, float(np.mean([climb.seconds for _, climb in climbs])) - height * pace)
    rising = np.concatenate(
        [flight.current[int(climb.times[0] / STEP) : int(climb.times[-1] / STEP) + 1] for flight, climb in climbs]
    ).mean()
    charge = np.mean([flight.charge(climb.span) for flight, climb in climbs]) + (former.height - height) * pace * rising
    unseen = _unseen(climbs, former.spin_up_time, fixed)
    return {
        "spin_up_time": fixed + unseen,
        "takeoff_time": fixed + unseen + former.height * pace,
        "takeoff_charge": float(max(charge, former.height * pace * rising) + unseen * rising),
    }


def fit_landing(flights: Sequence[Anatomy], former: Drone) -> dict[str, float]:
    descents = [(flight, flight.landing) for flight in flights if flight.landing]
    if max((descent.height for _, descent in descents), default=0) < _ONLY_THE_SLOW_END:
        return {}
    slow_height, slow, quick = _two_rates([descent for _, descent in descents])
    if not _believed(slow) or not _believed(quick):
        return {}
    slow_end = {"slow_height": slow_height, "slow_speed": 1 / slow} if slow_height else {"slow_height": 0.0}
    from_high_up = slow_height * slow + (_HIGH_UP - slow_height) * quick
    bare = former.changed(height=_HIGH_UP, landing_time=from_high_up, spin_down_time=0.0, **slow_end)

    def sinking(height: float) -> float:
        return landing_cost(bare, height)[0]

    fixed = max(0.0, float(np.median([descent.seconds - sinking(descent.height) for _, descent in descents])))
    fixed += _unseen(descents, former.spin_down_time, fixed)
    current = np.concatenate([flight.current[descent.span] for flight, descent in descents]).mean()
    time = fixed + sinking(former.height)
    return slow_end | {"spin_down_time": fixed, "landing_time": time, "landing_charge": float(time * current)}


def _unseen(parts: Sequence[tuple[Anatomy, Vertical]], former: float, measured: float) -> float:
    """Seconds to add where there is no current to show the motors running on the ground."""
    return 0.0 if any(flight.flight.has_current for flight, _ in parts) else max(0.0, former - measured)


def _believed(pace: float) -> bool:
    return 1 / _RATES[1] <= pace <= 1 / _RATES[0]


def _two_rates(descents: Sequence[Vertical]) -> tuple[float, float, float]:
    """The height at which a landing slows down, and the seconds a metre below and above it."""
    (pace,), least = _paces(descents, [])
    best = 0.0, pace, pace
    highest = min(_HIGHEST_SLOW_END, int(max(descent.height for descent in descents)) - _LEAST_STRETCH)
    for knee in range(_LEAST_STRETCH, highest):
        (slow, quick), misfit = _paces(descents, [knee])
        if misfit < least and slow > _CLEARLY_SLOWER * quick and _believed(quick):
            best, least = (float(knee), slow, quick), misfit
    return best


def _paces(parts: Sequence[Vertical], knees: list[int]) -> tuple[list[float], float]:
    """Seconds a metre between these heights, by least squares with a delay for each flight, and what is left over."""
    bands = list(zip([0, *knees], [*knees, np.inf], strict=True))

    def centred(part: Vertical) -> Floats:
        rows = np.column_stack([*(part.levels.clip(low, high) for low, high in bands), part.times])
        return rows - rows.mean(axis=0)

    rows = np.vstack([centred(part) for part in parts])
    paces = np.linalg.lstsq(rows[:, :-1], rows[:, -1])[0]
    return paces.tolist(), float(np.square(rows[:, :-1] @ paces - rows[:, -1]).sum())
