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
        _, components, count = blocks.shape
        run = isqrt(count) + 1
        runs = count // run + 1
        states = np.empty((2, components, runs * run, self.phase.size))
        states[:, :, 0] = start
        np.matmul(blocks.transpose(1, 2, 0), self.weights[:, None], out=states[:, :, 1 : count + 1])
        states[:, :, count + 1 :] = 0
        self._accumulate(states.reshape(2, components, runs, run, -1))
        return states[:, :, : count + 1]

    def _accumulate(self, states: Array) -> None:
        """Do x[k] += transition·x[k − 1] in place, in about 3√n array operations instead of n.

        The edges come in runs. First find where each run would end from rest, then chain the runs, then
        fill in all the runs side by side.
        """
        run = states.shape[3]
        ends = states[:, :, :, 0].copy()
        for k in range(1, run):
            ends = _apply(self.transition, ends)
            ends += states[:, :, :, k]
        across_run = step_matrix(run * BLOCK * self.phase, self.damping)[:, :2]
        for k in range(1, ends.shape[2] - 1):
            ends[:, :, k] += _apply(across_run, ends[:, :, k - 1])
        states[:, :, 1:, 0] += _apply(self.transition, ends[:, :, :-1])
        for k in range(1, run):
            states[:, :, :, k] += _apply(self.transition, states[:, :, :, k - 1])


def _apply(transition: Array, states: Array) -> Array:
    return np.einsum("ijp,j...p->i...p", transition, states)
