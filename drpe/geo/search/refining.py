"""Further cuts where the ground under a line changes in weight, so that a sortie can take just the likely part."""

import heapq
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from drpe.model.problem import Floats

Density = Callable[[Floats], Floats]  # the weight in a square metre, at rows of x and y

_STEPS_IN_A_PIECE = 4  # at least; a step is a quarter of the spacing
_SHORTEST = 20.0  # metres
_MOST_STEPS = 40_000
_ACROSS = np.array([-1, 0, 1]) / 3  # spacings
_NOTICEABLE = 0.05  # of the mean weight


def refined(
    tracks: Sequence[Floats], cuts: Sequence[Floats], likely: Density, spacing: float, most: int
) -> list[Floats]:
    """The distances along each track at which to cut it, these included, for at most that many pieces in all.

    The next cut is always the one that leaves the least variance of weight within the pieces.
    """
    step = max(max(spacing, _SHORTEST) / _STEPS_IN_A_PIECE, sum(at[-1] for at in cuts) / _MOST_STEPS)
    marks = [_marks(at, step) for at in cuts]
    spots = [_spots(track, at, spacing) for track, at in zip(tracks, marks, strict=True)]
    density = likely(np.concatenate(spots).reshape(-1, 2)).reshape(-1, len(_ACROSS)).mean(axis=1)
    profiles = np.split(density, np.cumsum([len(each) for each in spots])[:-1])
    chosen = [np.searchsorted(at, given).tolist() for at, given in zip(marks, cuts, strict=True)]
    offers: list[tuple[float, int, int, int, int]] = []

    def offer(line: int, first: int, last: int) -> None:
        gain, middle = _best_cut(profiles[line][first:last])
        if gain > _STEPS_IN_A_PIECE * (_NOTICEABLE * density.mean()) ** 2:
            heapq.heappush(offers, (-gain, line, first, first + middle, last))

    for line, indices in enumerate(chosen):
        for first, last in pairwise(indices):
            offer(line, first, last)
    for _ in range(most - sum(len(indices) - 1 for indices in chosen)):
        if not offers:
            break
        _, line, first, middle, last = heapq.heappop(offers)
        chosen[line].append(middle)
        offer(line, first, middle)
        offer(line, middle, last)
    return [at[sorted(indices)] for at, indices in zip(marks, chosen, strict=True)]


def distances_along(track: Floats) -> Floats:
    return np.r_[0, np.cumsum(np.linalg.norm(np.diff(track, axis=0), axis=1))]


def _marks(cuts: Floats, step: float) -> Floats:
    steps = (np.linspace(a, b, max(1, int((b - a) / step)), endpoint=False) for a, b in pairwise(cuts))
    return np.concatenate([*steps, cuts[-1:]])


def _spots(track: Floats, marks: Floats, spacing: float) -> Floats:
    """[step, across, xy]"""
    ends = np.interp(marks, distances_along(track), track @ [1, 1j])
    sideways = 1j * np.exp(1j * np.angle(np.diff(ends)))
    spots = ((ends[:-1] + ends[1:]) / 2)[:, None] + sideways[:, None] * spacing * _ACROSS
    return np.stack([spots.real, spots.imag], axis=2)


def _best_cut(profile: Floats) -> tuple[float, int]:
    """By how much it lowers the sum of squares, and after how many steps."""
    before = np.arange(_STEPS_IN_A_PIECE, len(profile) - _STEPS_IN_A_PIECE + 1)
    if not len(before):
        return 0.0, 0
    gains = np.cumsum(profile - profile.mean())[before - 1] ** 2 * len(profile) / (before * (len(profile) - before))
    return float(gains.max()), int(before[gains.argmax()])
