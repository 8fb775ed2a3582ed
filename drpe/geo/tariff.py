"""What the solvers need of a site beyond what a replay does: every leg's cost, and the radio rule."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple, cast

import numpy as np
import shapely

from drpe.errors import InfeasibleError
from drpe.geo.air import pricing, radio
from drpe.geo.air.following import HEADROOM
from drpe.geo.air.legs import RUN_IN, Legs
from drpe.geo.air.near import near_legs
from drpe.geo.layout import Layout
from drpe.geo.terrain import highest_elevations
from drpe.model.blocks import blocks
from drpe.model.leg_table import LegTable
from drpe.model.problem import Bools, Floats, Problem, RadioRule
from drpe.model.wording import length


class _Priced(NamedTuple):
    time: Floats  # with the fixed costs folded in
    charge: Floats
    radio: RadioRule | None


class Tariff:
    """Prices nothing until a solver reads its problem, so that opening a plan costs only the plan's own legs."""

    def __init__(
        self, layout: Layout, legs: Legs, tracks: Sequence[Floats], unpriced: Problem, order: Sequence[int] = ()
    ) -> None:
        """The legs along `order` are priced even if they are long."""
        self._layout, self._legs, self._sky, self._unpriced = layout, legs, legs.sky, unpriced
        self._tracks, self._order, self._n = tracks, np.array(order, np.int64), unpriced.n_destinations
        self._neighbours, self._limit = pricing.neighbours_of(legs.sky), layout.scenario.rules.radio_range
        closes_legs = self._neighbours or (self._limit and legs.sky.detours)
        self.problem = replace(
            unpriced,
            flight_time=LegTable(lambda: self._priced.time, unpriced.fixed_time),
            flight_charge=LegTable(lambda: self._priced.charge, unpriced.fixed_charge),
            radio=self if self._limit else None,
            least_legs=self._least_legs if closes_legs else None,
        )

    @property
    def may_visit(self) -> Bools:
        return cast(RadioRule, self._priced.radio).may_visit

    @property
    def may_land(self) -> Bools:
        return cast(RadioRule, self._priced.radio).may_land

    @cached_property
    def _priced(self) -> _Priced:
        if not self._neighbours:
            return self._price(None)
        n, twin = self._n, self._unpriced.twin
        wanted = near_legs(self._sky.places, self._sky.usable, n, self._neighbours)
        for before in self._order[:-1], twin[self._order[:-1]]:
            for after in self._order[1:], twin[self._order[1:]]:
                wanted[before, after] = wanted[after, before] = True
        if self._unpriced.stationary:  # which stations are of use is not known before the ferry flights are
            wanted[n:] = wanted[:, n:] = True
        priced = self._price(wanted)
        # No destination is called out of reach before every RL has been tried.
        stranded = self._stranded(priced)
        if wanted[stranded, n:][:, self._sky.usable[n:]].all():
            return priced
        del priced
        wanted[stranded, n:] = wanted[n:, stranded] = True
        return self._price(wanted)

    def _price(self, wanted: Bools | None) -> _Priced:
        prices = self._legs.between_nodes(pricing.price(self._sky, wanted, with_stray=bool(self._limit)))
        rule = self._radio_rule(prices, self._limit) if self._limit else None
        time, charge = self._unpriced.fixed_time, self._unpriced.fixed_charge
        return _Priced(time.fold_into(prices.time), charge.fold_into(prices.charge), rule)

    def _stranded(self, priced: _Priced) -> Sequence[int]:
        n, stranded = self._n, self._sky.usable[: self._n].copy()
        for rows in blocks(n, self._unpriced.n_rls):
            served = priced.charge[n:, rows].T + priced.charge[rows, n:] <= 1
            stranded[rows] &= ~np.any(served & priced.radio.may_visit.T[rows] if priced.radio else served, axis=1)
        return np.flatnonzero(stranded | stranded[self._unpriced.twin]).tolist()

    def _least_legs(self) -> tuple[Floats, Floats]:
        time, charge = self.problem.flight_time[:], self.problem.flight_charge[:]
        pricing.lower_closed(self._sky, self._legs.origins, time, charge)
        return time, charge

    def _radio_rule(self, prices: pricing.Prices, limit: float) -> RadioRule:
        """Also strikes out the legs whose detours leave their straight line by too much of the range."""
        scenario, n, usable = self._layout.scenario, self._n, self._sky.usable
        if (height := scenario.drone.height) >= limit:
            raise InfeasibleError(
                f"The drone flies {length(height)} above the rover, and the radio reaches {length(limit)}. "
                "Fly lower, or raise the radio range."
            )
        tracks = [self._layout.flying.frame.to_metres(points) for points in self._tracks[:n]]
        rls, level_range = self._sky.places[n:], math.sqrt(limit**2 - height**2)
        stray = np.zeros(len(usable))
        if prices.stray is not None:
            roaming = prices.stray > radio.DETOUR_SHARE * level_range
            prices.time[roaming] = prices.charge[roaming] = np.inf
            stray = np.max(prices.stray, axis=1, where=~roaming, initial=0).astype(float)
        ranges = np.full(len(rls), level_range)
        if self._sky.relief:
            flown = np.concatenate([self._sky.places[usable], *(tracks[k] for k in np.flatnonzero(usable[:n]))])
            drone = self._sky.relief.within(shapely.multipoints(flown).convex_hull.buffer(stray.max() + 1))
            drone = np.c_[drone, drone[:, 2] + HEADROOM]
            ranges = radio.level_ranges(rls, drone, self._rover_ground(), limit)
        ranges = radio.less_detours(ranges, rls, self._legs.origins, stray) - RUN_IN * (n > len(scenario.destinations))
        if scenario.rover.stationary:
            return radio.station_rule(tracks, rls, ranges)
        return radio.radio_rule(tracks, rls, usable[n:], self._unpriced.drive_time * scenario.rover.speed, ranges)

    def _rover_ground(self) -> Floats:
        """Rows of x, y and twice the ground's height, wherever the audit may find the rover."""
        layout, xy = self._layout, self._sky.places[self._n :][self._sky.usable[self._n :]]
        if layout.meeting and not layout.scenario.rover.stationary:
            xy = np.r_[xy, layout.meeting.roads.bends()]
        ground = highest_elevations(layout.scenario.terrain, layout.flying.frame.to_lonlat(xy))
        return np.c_[xy, ground, ground]
