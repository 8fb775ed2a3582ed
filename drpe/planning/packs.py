"""Which battery pack flies when, where the rover can charge them."""

from collections import defaultdict, deque
from collections.abc import Sequence
from typing import NamedTuple

from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.timeline import Sortie
from drpe.model.wording import counted, duration


class Turn(NamedTuple):
    sortie: int  # its number
    pack: int  # from 1
    full_again: float  # seconds since the mission began


class Rota(NamedTuple):
    """One team's. No rota needs fewer packs."""

    charging_time: float
    packs: int
    chargers: int  # the most packs that charge at once for a later sortie
    turns: tuple[Turn, ...]

    def describe(self) -> str:
        charging = f"{counted(self.chargers, 'charger')}" if self.chargers else "no charging on the way"
        return (
            f"With {duration(self.charging_time)} to charge a pack, {counted(len(self.turns), 'sortie')} "
            f"take{'s' * (len(self.turns) == 1)} {counted(self.packs, 'pack')} and {charging}."
        )


def rota_of(plan: Plan) -> Rota | None:
    """For one team's plan; None without a charging time. The packs flown before a re-plan may still be charging."""
    scenario = plan.scenario
    if not isinstance(scenario, Scenario) or scenario.charging_time is None:
        return None
    (own,) = plan.teams
    sorties = (*own.history.sorties, *own.sorties)
    return rota(sorties, scenario.charging_time, scenario.drone.swap_time, stationary=scenario.rover.stationary)


def rota(sorties: Sequence[Sortie], charging_time: float, swap_time: float, *, stationary: bool = False) -> Rota:
    """A pack charges from its landing, and has to be full when the swap begins. At a station, it stays there."""
    charging: dict[str, deque[Turn]] = defaultdict(deque)
    turns, reused, packs = [], [], 0
    for sortie in sorties:
        here, there = (spot.name if stationary else "" for spot in (sortie.launch_spot, sortie.land_spot))
        if charging[here] and charging[here][0].full_again <= sortie.start - swap_time + 1e-6:
            reused.append(charging[here].popleft())
            pack = reused[-1].pack
        else:
            pack = packs = packs + 1
        turns.append(Turn(sortie.number, pack, sortie.end + charging_time))
        charging[there].append(turns[-1])
    ends = [turn.full_again for turn in reused]
    at_once = (sum(end <= other < end + charging_time for other in ends) for end in ends)
    return Rota(charging_time, packs, max(1, *at_once) if ends else 0, tuple(turns))
