"""Places RLs along the trails that are in reach of the destinations."""

from collections.abc import Callable

import numpy as np
import shapely
from scipy.spatial import KDTree

from drpe.errors import InputError
from drpe.geo.ground.graph import TrailGraph
from drpe.model.features import MAX_RLS
from drpe.model.problem import Bools, Floats, Ints
from drpe.model.wording import length

_CLOSEST_SPACING = 100.0  # metres, unless the planner sets one
_THINNING_DISTANCE = 500.0  # this far from every destination, the automatic spacing has doubled
_SAME_TRAILHEAD = 50.0  # a start this much nearer to a scrap of trail than to the main network still means the latter


def place_rls(
    graph: TrailGraph,
    destinations: Floats,
    ends: Floats,
    reach: float,
    spacing: float | None,
    allowed: Callable[[Floats], Bools],
    any_piece: bool = False,
) -> Floats:
    """RLs on one connected piece of the network. The first are at the trail points nearest to `ends`."""
    points, piece, is_junction = _candidates(graph, step=min(25.0, (spacing or _CLOSEST_SPACING) / 4))
    usable = allowed(points)
    if not usable.any():
        raise InputError(
            "No trail lies outside the no-fly zones and on the terrain. Check those, or add meeting points."
        )
    if not any_piece:
        usable &= piece == best_piece(
            points[usable], piece[usable], destinations, reach, ends[0] if len(ends) else None
        )
    points, is_junction = points[usable], is_junction[usable]

    tree, remoteness = KDTree(points), KDTree(destinations).query(points)[0]
    distance, nearest = tree.query(destinations)
    # A destination near the limit of the drone's reach, or past it, needs the very nearest point of the trail.
    needed = list(dict.fromkeys([*tree.query(ends)[1], *nearest[distance > 0.8 * reach]]))
    in_reach = np.flatnonzero(remoteness <= reach)
    order = in_reach[np.argsort(~is_junction[in_reach], kind="stable")]
    if spacing:
        chosen = _spread(tree, needed, order, is_junction, np.full(len(points), 0.9 * spacing))
        if len(chosen) > MAX_RLS:
            raise InputError(
                f"A meeting point every {length(spacing)} makes {len(chosen):,} of them, and the limit is {MAX_RLS:,}. "
                "Use a wider meeting point spacing, or leave it automatic."
            )
        return points[chosen]
    wanted = len(needed) + np.clip(len(destinations) * 0.4, 130, 500)
    radius = _CLOSEST_SPACING * (1 + (remoteness / _THINNING_DISTANCE) ** 2)
    while len(chosen := _spread(tree, needed, order, is_junction, radius)) > wanted:
        radius *= max(1.05, np.sqrt(len(chosen) / wanted))
    return points[chosen[:MAX_RLS]]


def best_piece(points: Floats, piece: Ints, destinations: Floats, reach: float, start: Floats | None) -> int:
    """The piece whose points reach the most destinations, most closely; among those at the start, if one is given."""
    candidates = np.unique(piece)
    if start is not None:
        distance = np.hypot(*(points - start).T)
        candidates = np.unique(piece[distance <= distance.min() + _SAME_TRAILHEAD])

    def shortfall(candidate: int) -> tuple[int, float]:
        distance = KDTree(points[piece == candidate]).query(destinations)[0]
        return int(np.sum(distance > reach)), distance.sum()

    return int(min(candidates, key=shortfall))


def _candidates(graph: TrailGraph, step: float) -> tuple[Floats, Ints, Bools]:
    """The nodes, and points every `step` along the edges; each with its piece, and whether trails meet there."""
    edges = np.flatnonzero((graph.piece[graph.tail] == graph.piece[graph.head]) & (graph.length > step))
    counts = (graph.length[edges] // step).astype(int)
    shapes = np.repeat([shapely.LineString(graph.shape(edge)) for edge in edges.tolist()], counts)
    along = (np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts) + 1) * step
    between = shapely.get_coordinates(shapely.line_interpolate_point(shapes, along)) if len(edges) else np.empty((0, 2))
    return (
        np.concatenate([between, graph.xy]),
        np.concatenate([np.repeat(graph.piece[graph.tail[edges]], counts), graph.piece]),
        np.concatenate([np.zeros(len(between), bool), graph.degree > 2]),
    )


def _spread(tree: KDTree, needed: list[int], order: Ints, is_junction: Bools, radius: Floats) -> list[int]:
    """Takes the needed points, then each in order that is clear of those taken. Junctions may stand twice as close."""
    chosen: list[int] = []
    crowded = np.zeros(tree.n, bool)
    for rank, point in enumerate([*needed, *order.tolist()]):
        if rank < len(needed) or not crowded[point]:
            chosen.append(point)
            near = np.array(tree.query_ball_point(tree.data[point], radius[point]))
            distance = np.hypot(*(tree.data[near] - tree.data[point]).T)
            crowded[near[~is_junction[near] | (distance <= radius[point] / 2)]] = True
    return chosen
