"""A bound that sees the rover: the linear programme over whole sorties, with columns and cuts added as needed.

It need not converge. Any prices prove a bound, once every launch RL has been searched for what gains most at them:
if no sortie gains more than the share g of its cost, then (1 + g) times a tour's cost is at least the prices' base.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress

import numpy as np

from drpe.model.problem import Floats, Ints, Operation, Tour
from drpe.solvers.bounds.cuts import Cuts, Flow, drone_cuts, rover_cuts
from drpe.solvers.bounds.network import network_of
from drpe.solvers.bounds.pricing import Offer, empty_table, price
from drpe.solvers.bounds.programme import Prices, Programme
from drpe.solvers.costs import Costs

_LABELS = 400_000
_STEPS = 200  # of the programme, in a round
_MOST_TURNS = 4  # rounds, in which each RL is priced once, and each visit's cut is looked for once
_LEAST_LAPS, _EXPLORING_SHARE = 4, 0.3  # of those turns, and of the effort left, before a thorough search
_SWEEPS, _SETTLED = 7, 0.005  # thorough searches from every RL, at most, until sorties gain only this share
_LEAST_SWEEPS = 7  # that the effort must pay for, or nothing would come of it
_LEG_EFFORT, _LAUNCH_EFFORT, _ROUND_EFFORT = 14, 200_000, 4_000_000
_PROMISING = 1.05  # times the known bound; the programme's value falls a little as it settles
_CUT_EFFORT = 400  # for each visit and place
_ROUNDING = 1e-6  # seconds

Finder = Callable[[Flow, Floats, int, Ints], Cuts]


class _SpentError(Exception):
    """The effort, the time or the room for labels has run out."""


class SortieBound:
    def __init__(self, costs: Costs, tour: Tour, by_count: Floats, effort: float, stopped: Callable[[], bool]) -> None:
        """`by_count` is what is known of tours with 1, 2, ... sorties. `tour` only gives the programme a start."""
        self._costs, self._by_count, self._effort_left, self._stopped = costs, by_count, effort, stopped
        self._counts, self._rls = 1 + np.arange(len(by_count)), np.arange(len(costs.carry))
        self._turns = min(_MOST_TURNS, 1 + costs.n_visits // 16)
        self._network, self._table = network_of(costs), empty_table(costs.n, _LABELS)
        self._programme = Programme(costs, by_count.min(), len(tour))
        self._programme.add(list(tour))

    def bounds(self) -> Iterator[Floats]:
        """Ever better ones. The later ones are aimed at the number of sorties of which least is known."""
        with suppress(_SpentError):
            self._lap(rover_cuts)
            if not self._affordable():
                return
            self._explore(rover_cuts)
            if self._programme.prices.base > _PROMISING * self._by_count.min():
                yield from self._settle()
            self._explore(rover_cuts, drone_cuts)
            yield from self._settle()
            while True:
                aim, known = self._weakest(), self._by_count
                self._programme.fix_sorties(aim)
                self._explore(rover_cuts, drone_cuts)
                yield from self._settle()
                if self._by_count[aim - 1] <= known[aim - 1] * (1 + _SETTLED / 2):
                    return

    def _weakest(self) -> int:
        weakest = self._counts[self._by_count <= self._by_count.min() * (1 + _SETTLED)]
        return weakest[np.abs(weakest - self._programme.sorties).argmin()]

    def _affordable(self) -> bool:
        before, sample = self._effort_left, self._rls[:: 1 + len(self._rls) // 4]
        self._search(sample, quick=False)
        sweep = (before - self._effort_left) * len(self._rls) / len(sample)
        return _LEAST_SWEEPS * sweep < self._effort_left

    def _explore(self, *finders: Finder) -> None:
        enough, laps = (1 - _EXPLORING_SHARE) * self._effort_left, 1
        while (self._lap(*finders) and self._effort_left > enough) or laps < _LEAST_LAPS:
            laps += 1

    def _lap(self, *finders: Finder) -> int:
        """A quick search from every RL, and for every visit's cuts. Returns the number of cuts found."""
        costs, programme, found = self._costs, self._programme, 0
        for turn in range(self._turns):
            self._search(self._rls[turn % len(self._rls) :: self._turns], quick=True)
            flow, visits = programme.flow, np.arange(turn, costs.n_visits, self._turns)
            for find in finders:
                programme.cut(cuts := find(flow, costs.carry, costs.start, visits))
                found += len(cuts.visit)
                self._effort_left -= _CUT_EFFORT * len(visits) * len(flow.legs)
        return found

    def _settle(self) -> Iterator[Floats]:
        suspects = self._rls[::2]
        for _ in range(_SWEEPS):
            for turn in range(self._turns):
                self._search(suspects[turn % 2 :: 2], quick=False)
            prices = self._programme.prices
            gains = self._search(self._rls, quick=False)
            gain = gains.max()
            # A tour has a carry before each sortie and after the last, if only on the spot.
            carry = np.min(gain * self._costs.carry + self._carries(prices))
            proven = (prices.base + carry + (prices.sortie - _ROUNDING + carry) * self._counts) / (1 + gain)
            self._by_count = np.maximum(self._by_count, proven)
            yield self._by_count
            if gain < _SETTLED:
                return
            suspects = gains.argsort()[::-1][: 1 + len(gains) // 3]

    def _search(self, launches: Ints, quick: bool) -> Floats:
        """Returns what sorties from these RLs gain at today's prices, and moves the programme on with them."""
        programme, gains, found = self._programme, np.zeros(len(launches)), list[Operation]()
        prices, visit = programme.prices, self._network.visit
        rebate = prices.rebate[visit[:, None], visit[self._network.legs.onward]]
        if self._effort_left < 0:
            raise _SpentError
        for k, launch in enumerate(launches.tolist()):
            if self._stopped():
                raise _SpentError
            gains[k], tried = price(self._network.legs, self._offer(prices, rebate, launch), self._table, quick)
            if gains[k] == np.inf:
                raise _SpentError
            found += self._best_sorties(launch, most=max(2 if quick else 4, self._costs.n_visits // len(self._rls)))
            self._effort_left -= _LEG_EFFORT * tried + _LAUNCH_EFFORT
        reduced = self._carries(prices)
        found += [Operation(origin, (), reduced[origin].argmin()) for origin in self._rls[reduced.min(axis=1) < 0]]
        programme.add(found)
        self._effort_left -= programme.improve(_STEPS) + _ROUND_EFFORT
        programme.prune()
        return gains

    def _carries(self, prices: Prices) -> Floats:
        n = self._costs.n_visits
        return self._costs.carry + prices.toll - prices.rebate[n:, n:]

    def _offer(self, prices: Prices, rebate: Floats, launch: int) -> Offer:
        costs, network, n = self._costs, self._network, self._costs.n_visits
        landings, share = network.landings[launch], prices.rover_share[launch]
        driving = share * (costs.drive[launch, landings] + costs.turnaround[landings]) + prices.toll[launch, landings]
        down_rebate = prices.rebate[network.visit, n + landings[:, None]]
        return Offer(
            1 - share,
            prices.prize[launch, network.visit],
            rebate,
            (1 - share) * network.up_time[launch]
            - prices.rebate[n + launch, network.visit]
            - prices.sortie
            + _ROUNDING,
            network.up_steps[launch],
            np.ascontiguousarray((1 - share) * network.down_time[landings] + driving[:, None] - down_rebate),
            network.down_steps[landings],
            network.escape_steps[launch],
            network.least_cost,
        )

    def _best_sorties(self, launch: int, most: int) -> Iterator[Operation]:
        table, landings = self._table, self._network.landings[launch]
        parent, at, lasts = table.labels["parent"], table.labels["at"], table.value.argsort()[:most]
        for last in lasts[table.value[lasts] < 0]:
            labels = [table.last_label[last]]
            while parent[labels[-1]] >= 0:
                labels.append(parent[labels[-1]])
            if len(labels) <= 2 * self._costs.n_visits:  # a longer one only circles
                yield Operation(launch, tuple(at[labels[::-1]].tolist()), landings[table.landing[last]])
