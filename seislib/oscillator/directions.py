"""Projecting a path in the plane on many directions, without trying every step in every direction."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from seislib.checks import Array
from seislib.oscillator.between import Index

_BINS = 4096  # in half a turn
_PAIRS_AT_ONCE = 1 << 15
_TURNS = np.linspace(0, np.pi, 8, endpoint=False)
_PROBES = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])


class Hull:
    """For each period, the polygon through some points of the path and their opposites.

    Nothing inside it can give the largest projection in any direction. `corners` [period, probe, 2] are the
    points that lie farthest out along each of a few coarse directions.
    """

    def __init__(self, corners: Array) -> None:
        self.corners = corners * np.where((corners * _PROBES).sum(axis=2, keepdims=True) < 0, -1, 1)
        sides = np.diff(self.corners, axis=1, append=-self.corners[:, :1])
        lengths = np.hypot(sides[..., :1], sides[..., 1:])
        square = sides[..., ::-1] * [1, -1] / np.where(lengths > 0, lengths, 1)
        self.normals = np.where(lengths > 0, square, _PROBES)
        self.offsets = np.abs((self.normals * self.corners).sum(axis=2, keepdims=True))


def beyond_hull_of_edges(paths: Array) -> tuple[Array, Array]:
    """Return how far each point of [2, point, period] lies outside its period's `Hull`, and the hulls' corners.

    The last point is no corner, since it may be padding.
    """
    points = np.ascontiguousarray(paths.transpose(2, 0, 1))
    heights = _PROBES @ points
    outermost = np.abs(heights, out=heights)[:, :, :-1].argmax(axis=2)
    hull = Hull(np.take_along_axis(points, outermost[:, None], axis=2).transpose(0, 2, 1))
    np.abs(np.matmul(hull.normals, points, out=heights), out=heights)
    heights -= hull.offsets
    return heights.max(axis=1).T, hull.corners


def beyond_hull_of_samples(paths: Array, period: Index) -> Array:
    """Return how far each point of [sample, 2, block] lies outside the `Hull` of its period's blocks.

    `period` is sorted, and each has its own number of blocks.
    """
    samples = len(paths)
    points = paths.transpose(1, 2, 0).reshape(2, -1)
    breaks = samples * np.flatnonzero(np.diff(period, prepend=-1, append=-1))
    spans = [slice(*span) for span in pairwise(breaks.tolist())]
    heights = _PROBES @ points
    np.abs(heights, out=heights)
    hull = Hull(points.T[np.array([heights[:, span].argmax(axis=1) for span in spans]) + breaks[:-1, None]])
    for span, normals in zip(spans, hull.normals, strict=True):
        np.matmul(normals, points[:, span], out=heights[:, span])
    np.abs(heights, out=heights)
    heights -= np.repeat(hull.offsets[..., 0].T, np.diff(breaks), axis=1)
    return heights.max(axis=0).reshape(-1, samples).T


class Fan:
    """Unit vectors [2, direction], indexed by bearing. A direction and its opposite give the same peak."""

    def __init__(self, directions: Array) -> None:
        self.directions = directions
        bins = np.floor(np.arctan2(directions[1], directions[0]) * (_BINS / np.pi)).astype(np.intp) % _BINS
        order = np.argsort(bins)
        self._order = np.tile(order, 2)
        self._before = np.searchsorted(
            np.concatenate([bins[order], bins[order] + _BINS]), np.arange(2 * _BINS + 1)
        )

    def square_to(self, first: Array, last: Array, margin: Array) -> Iterator[tuple[Index, Index]]:
        """Yield, in batches, the (step, direction) pairs in which the velocity may be square to the direction.

        A projection can peak only then. Within each step the velocity stays within `margin` of the straight
        line from `first` to `last`, both [2, step].
        """
        start, stop = np.arctan2(first[1], first[0]), np.arctan2(last[1], last[0])
        turn = stop - start
        turn -= 2 * np.pi * np.rint(turn / (2 * np.pi))
        speed = np.sqrt(np.minimum(first[0] ** 2 + first[1] ** 2, last[0] ** 2 + last[1] ** 2))
        # asin(x) ≤ xπ/2, and a margin as large as the speed leaves every direction open.
        spread = np.abs(turn) / 2 + np.pi / 2 * margin / np.maximum(speed, margin + 1e-300)
        middle = start + turn / 2 + np.pi / 2
        low = np.floor((middle - spread) * (_BINS / np.pi) - 1e-6).astype(np.intp)
        high = np.floor((middle + spread) * (_BINS / np.pi) + 1e-6).astype(np.intp)
        width = np.minimum(high + 1 - low, _BINS)
        low &= _BINS - 1
        begin = self._before.take(low)
        counts = self._before.take(low + width) - begin
        ends = np.cumsum(counts)
        breaks = np.searchsorted(ends, np.arange(0, ends[-1], _PAIRS_AT_ONCE), side="right")
        for head, tail in pairwise([*np.unique(breaks), counts.size]):
            step = np.repeat(np.arange(head, tail), counts[head:tail])
            numbers = np.arange(ends[head] - counts[head], ends[tail - 1])
            yield step, self._order.take(numbers + (begin + counts - ends).take(step))
