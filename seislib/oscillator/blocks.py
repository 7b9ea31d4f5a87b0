"""Advance many oscillators a block of steps at a time, without visiting the samples inside a block."""

from collections.abc import Iterator
from math import isqrt

import numpy as np

from seislib.checks import Array
from seislib.oscillator.step import step_matrix

BLOCK = 16
"""Steps in a block."""


def batches(count: int, size: int) -> Iterator[slice]:
    """Yield the slices that cover `count` things, `size` at a time."""
    return (slice(start, start + size) for start in range(0, count, size))


def cut_into_blocks(load: Array) -> Array:
    """Cut [component, sample] into [sample in block, component, block], padding the last with zeros.

    Neighbouring blocks share a sample.
    """
    components, samples = load.shape
    count = -(-(samples - 1) // BLOCK)
    padded = np.zeros((components, count * BLOCK + 1))
    padded[:, :samples] = load
    windows = np.lib.stride_tricks.sliding_window_view(padded, BLOCK + 1, axis=1)[:, ::BLOCK]
    return np.ascontiguousarray(windows.transpose(2, 0, 1))


class BlockStepper:
    """The exact recurrence for a set of periods, raised to the power of a block."""

    def __init__(self, phase: Array, damping: float) -> None:
        self.phase, self.damping = phase, damping
        spans = step_matrix(np.arange(1, BLOCK + 1)[:, None] * phase, damping)
        self.step = spans[:, :, 0]
        self.transition = spans[:, :2, -1]
        # What a step's two load samples add to the state, carried by free vibration to the block's end.
        carried = np.empty((2, 2, BLOCK, phase.size))
        carried[:, :, :-1] = np.einsum("ijkp,jlp->ilkp", spans[:, :2, -2::-1], self.step[:, 2:])
        carried[:, :, -1] = self.step[:, 2:]
        self.weights = np.zeros((2, BLOCK + 1, phase.size))
        self.weights[:, :-1] += carried[:, 0]
        self.weights[:, 1:] += carried[:, 1]

    def edge_states(self, start: Array, blocks: Array) -> Array:
        """Return the state [2, component, edge, period] at every block's edge, from `start` at the first."""
        # The recurrence x[k] = transition·x[k − 1] + gain[k] takes about 3√n array operations, not n, if the
        # edges are dealt into runs: find where each run would end from rest, chain those ends, and then fill in
        # all the runs side by side.
        _, components, count = blocks.shape
        length = isqrt(count) + 1
        runs = count // length + 1
        loads = np.zeros((runs * length, components, BLOCK + 1))
        loads[1 : count + 1] = blocks.transpose(2, 1, 0)
        dealt = (
            loads.reshape(runs, length, components, -1)
            .transpose(1, 0, 2, 3)
            .reshape(length, 1, -1, BLOCK + 1)
        )
        states = (dealt @ self.weights).reshape(length, 2, runs, components, -1)
        states[0, :, 0] = start

        across_block = _Transition(self.transition, states[0].shape)
        ends = states[0].copy()
        for gain in states[1:]:
            ends = across_block.add_to(gain.copy(), ends)
        across_run = _Transition(step_matrix(length * BLOCK * self.phase, self.damping), start.shape)
        for k in range(1, runs - 1):
            across_run.add_to(ends[:, k], ends[:, k - 1])
        before = np.concatenate([np.zeros_like(ends[:, :1]), ends[:, :-1]], axis=1)
        for state in states:
            before = across_block.add_to(state, before)
        return states.transpose(1, 3, 2, 0, 4).reshape(2, components, runs * length, -1)[:, :, : count + 1]


class _Transition:
    """Free vibration over a fixed time, for states [2, ..., period] of one shape."""

    def __init__(self, matrix: Array, shape: tuple[int, ...]) -> None:
        # Spelled out in full, since NumPy is several times faster on flat arrays than when it broadcasts.
        self._same, self._other, self._scratch = np.empty((3, *shape))
        for row in (0, 1):
            self._same[row], self._other[row] = matrix[row, row], matrix[row, 1 - row]

    def add_to(self, later: Array, earlier: Array) -> Array:
        later += np.multiply(self._same, earlier, out=self._scratch)
        later += np.multiply(self._other, earlier[::-1], out=self._scratch)
        return later
