from itertools import combinations
from types import SimpleNamespace

import numpy as np
import pytest

from drpe.planning.packs import rota, rota_of
from drpe.planning.solving import solve
from tests.scenarios import meadow

SWAP = 100


def sorties(durations, stations=None):
    starts = np.cumsum([0, *np.add(durations, SWAP)])
    spots = [SimpleNamespace(name=name) for name in stations or "A" * len(starts)]
    return [
        SimpleNamespace(
            number=k + 1, start=starts[k], end=starts[k] + time, launch_spot=spots[k], land_spot=spots[k + 1]
        )
        for k, time in enumerate(durations)
    ]


def test_three_packs_take_turns():
    turns = rota(sorties([1000] * 7), 2200, SWAP)
    assert [turn.pack for turn in turns.turns] == [1, 2, 3, 1, 2, 3, 1]
    assert turns.describe() == "With 36 min 40 s to charge a pack, 7 sorties take 3 packs and 2 chargers."
    assert rota(sorties([1000] * 7), 2201, SWAP).packs == 4
    assert rota(sorties([1000] * 2), 9000, SWAP).describe().endswith("2 packs and no charging on the way.")


@pytest.mark.parametrize("seed", range(20))
def test_no_pack_flies_before_it_is_full_and_none_is_spare(seed):
    rng = np.random.default_rng(seed)
    flown, charging = sorties(rng.uniform(200, 1500, 12)), rng.uniform(0, 5000)
    result = rota(flown, charging, SWAP)
    for (first, one), (second, other) in combinations(zip(flown, result.turns, strict=True), 2):
        assert one.pack != other.pack or first.end + charging <= second.start - SWAP
    busy_at_once = (sum(other.start <= s.start < other.end + charging + SWAP for other in flown) for s in flown)
    assert result.packs == max(busy_at_once)


def test_a_pack_stays_at_its_station():
    turns = rota(sorties([1000] * 4, "ABCBA"), 500, SWAP, stationary=True).turns
    assert [turn.pack for turn in turns] == [1, 2, 3, 1]


def test_each_team_has_its_own_packs():
    assert rota_of(solve(meadow(), "rts")) is None
    plan = solve(meadow(charging_time=1e5).with_teams(2), "rts")
    assert [rota_of(part).packs for part in plan.teams] == [len(part.sorties) for part in plan.teams]
