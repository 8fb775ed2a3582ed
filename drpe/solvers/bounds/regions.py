"""Finds regions in which the linear programme launches sorties, though its rover never quite drives there."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from drpe.model.problem import Bools, Floats, Ints
from drpe.solvers.bounds.programme import Flow

_WHOLE = 200  # units of flow
_LEAST_SHORTFALL = 0.04


def neglected_regions(flow: Flow, apart: Floats, start: int, visits: Ints) -> tuple[Bools, Ints]:
    """Regions, and the visit that each falls short of: minimum cuts between the start and that visit's launches."""
    m, count = len(apart), len(visits)
    moves, launched = (np.rint(_WHOLE * part).astype(np.int32) for part in (flow.moves, flow.visits.T[visits]))
    (origin, goal), (copy, launch) = np.nonzero(moves), np.nonzero(launched)
    # One copy of the RLs for each visit, side by side between one source and one sink.
    offset, source, sink = m * np.arange(count), m * count, m * count + 1
    tails = np.r_[(offset[:, None] + origin).ravel(), offset[copy] + launch, np.full(count, source)]
    heads = np.r_[(offset[:, None] + goal).ravel(), np.full(len(copy), sink), offset + start]
    room = np.r_[np.tile(moves[origin, goal], count), launched[copy, launch], launched.sum(axis=1) + 1]
    graph = csr_array((room.astype(np.int32), (tails, heads)), (sink + 1, sink + 1))
    inside = np.zeros(sink + 1, bool)
    inside[breadth_first_order((graph - maximum_flow(graph, source, sink).flow).T > 0, sink)[0]] = True

    # An unused RL joins the nearest one in use, or the programme would only move next door.
    used = np.union1d(goal, np.r_[launch, start])
    regions = inside[:source].reshape(count, m)[:, used[apart[:, used].argmin(axis=1)]]
    regions[:, start] = False
    entries = ((csr_array(flow.moves) @ regions.T) * ~regions.T).sum(axis=0)
    shortfall = (flow.visits.T[visits] * regions).sum(axis=1) - entries
    return regions[shortfall > _LEAST_SHORTFALL], visits[shortfall > _LEAST_SHORTFALL]
