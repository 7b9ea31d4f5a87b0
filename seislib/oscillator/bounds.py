"""Proven upper bounds on a response inside a block, from the state at its edges.

The response is q = αy + βy′. With several components each bound holds for every unit direction, because a
projection is no longer than the vector. `docs/method.md` has the proofs.
"""

import numpy as np

from seislib.checks import Array
from seislib.oscillator.between import Index
from seislib.oscillator.blocks import BLOCK

STIFF_PHASE = 3 / BLOCK
"""Above this phase a step, following the load bounds the response better than following the energy."""


def length(vectors: Array) -> Array:
    """Return the Euclidean length over the first axis."""
    return np.abs(vectors[0]) if len(vectors) == 1 else np.sqrt(np.einsum("i...,i...->...", vectors, vectors))


class BlockBounds:
    """Bounds for the blocks [sample, component, block] of one load."""

    def __init__(self, blocks: Array, damping: float, weights: tuple[float, float]) -> None:
        self.damping, self.weights = damping, weights
        load = blocks.transpose(1, 0, 2)
        size, change = length(load), np.diff(load, axis=1)
        self.first_load, self.first_change = load[:, 0, :, None], change[:, 0, :, None]
        # Per block: the largest load, its integral, its largest change, and the sum of its kinks.
        self.sizes = np.array(
            [
                size.max(axis=0),
                size.sum(axis=0) - (size[0] + size[-1]) / 2,
                length(change).max(axis=0),
                length(np.diff(change, axis=1)).sum(axis=0),
            ]
        ).T
        # q″ = bend·(y, y′) + push·p + βp′
        alpha, beta = weights
        self.push = alpha - 2 * damping * beta
        self.bend = np.hypot(self.push, beta + 2 * damping * self.push)

    def above(
        self, floor: Array, states: Array, edge_sizes: Array, phase: Array
    ) -> tuple[Index, Index, Array]:
        """Return the period and block wherever |q| may exceed that period's `floor`, and the bound on its rise.

        `states` is [2, component, edge, period], `edge_sizes` is |q| there, and `phase` is increasing.
        """
        split = int(np.searchsorted(phase, STIFF_PHASE))
        soft, hard = slice(0, split), slice(split, None)
        found = []
        for part, (bound, rise) in (
            (soft, self.flexible(states[..., soft], edge_sizes[:, soft], phase[soft])),
            (hard, self.stiff(states[..., hard], phase[hard])),
        ):
            period, block = np.divmod(np.flatnonzero((bound > floor[part]).T), len(bound))
            found.append((period + part.start, block, rise[block, period]))
        period, block, rise = map(np.concatenate, zip(*found, strict=True))
        return period, block, rise

    def flexible(self, states: Array, edge_sizes: Array, phase: Array) -> tuple[Array, Array]:
        """Return bounds [block, period] on |q|, and on its rise above the larger end of any one step.

        The length of (y, y′) grows no faster than |p|. That bounds q″, and so q's distance from its chord.
        """
        zero, one = np.zeros_like(phase), np.ones_like(phase)
        bend = self._combine(abs(self.push) * one, self.bend * phase, abs(self.weights[1]) / phase, zero)
        bend += self.bend * length(states.reshape(2 * states.shape[1], *states.shape[2:])[:, :-1])
        bend *= phase**2 / 8
        return np.maximum(edge_sizes[:-1], edge_sizes[1:]) + BLOCK**2 * bend, bend

    def stiff(self, states: Array, phase: Array) -> tuple[Array, Array]:
        """Return the same bounds as `flexible`, for oscillators that follow the load closely.

        y is p − 2ζp′ plus a free vibration, whose length only grows at the kinks of p.
        """
        (alpha, beta), zeta = self.weights, self.damping
        zero, one = np.zeros_like(phase), np.ones_like(phase)
        slope = self.first_change / phase
        free = np.empty((2, *slope.shape))
        np.subtract(states[1, :, :-1], slope, out=free[1])
        np.subtract(states[0, :, :-1], self.first_load, out=free[0])
        free[0] += 2 * zeta * slope
        amplitude = length(free.reshape(2 * len(slope), *slope.shape[1:]))
        amplitude += self._combine(zero, zero, zero, np.hypot(1, 2 * zeta) / phase)
        gain = np.hypot(alpha, beta)
        bound = self._combine(abs(alpha) * one, zero, abs(beta - 2 * zeta * alpha) / phase, zero)
        bound += gain * amplitude
        return bound, amplitude * np.minimum(self.bend * phase**2 / 8, 2 * gain)

    def _combine(self, largest: Array, integral: Array, change: Array, kinks: Array) -> Array:
        return self.sizes @ np.array([largest, integral, change, kinks])
