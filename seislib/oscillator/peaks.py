"""The peak search: bound each block, step through the few that can hold a peak, then look between samples."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal

import numpy as np

from seislib.checks import Array
from seislib.oscillator.between import Index, free_vibration_peak, raise_to_cell_peaks
from seislib.oscillator.blocks import BLOCK, BlockStepper, cut_into_blocks
from seislib.oscillator.bounds import STIFF_PHASE, BlockBounds, length
from seislib.oscillator.step import march

Quantity = Literal["displacement", "velocity", "acceleration"]

# The work is done in tiles, so that memory stays small and time grows in proportion to the input.
_TILE_STEPS = 512 * BLOCK
_TILE_OSCILLATORS = 256
_TILE_DIRECTIONS = 360
_BLOCKS_AT_ONCE = 4096


def peak_response(
    components: Sequence[Array],
    dt: float,
    periods: Array,
    damping: float,
    directions: Array,
    quantity: Quantity,
    tolerance: float | None,
    *,
    prune: bool = True,
) -> Array:
    """Return the peaks [period, direction] of ω²u, ωu̇ or absolute acceleration, all in m/s².

    Parameters
    ----------
    components
        Ground acceleration along one or two axes. Each drops to zero after its own last sample.
    directions
        Unit vectors [component, direction] onto which the response is projected.
    tolerance
        How far, relatively, a result may lie below the true peak. None looks at the samples only.
    prune
        False examines every step; the tests hold the pruned search against it.
    """
    peaks = np.zeros((periods.size, directions.shape[1]))
    # A power of two scales exactly, and keeps the squares in the bounds clear of overflow and underflow.
    scale = np.ldexp(1.0, np.frexp(max(np.abs(samples).max() for samples in components))[1] - 1)
    loads = [samples / -scale for samples in components]
    weights = {"displacement": (1.0, 0.0), "velocity": (0.0, 1.0), "acceleration": (1.0, 2 * damping)}
    flexible = np.argsort(-periods)[: np.count_nonzero(periods)]
    for first in range(0, directions.shape[1], _TILE_DIRECTIONS):
        columns = slice(first, first + _TILE_DIRECTIONS)
        if flexible.size < periods.size and quantity != "velocity":
            rigid = [np.abs(load.T @ directions[:, columns]).max(axis=0) for load in _tiles(loads)]
            peaks[periods == 0, columns] = np.max(rigid, axis=0)
        at_once = _TILE_OSCILLATORS // len(loads)
        for rows in (flexible[k : k + at_once] for k in range(0, flexible.size, at_once)):
            stepper = BlockStepper(2 * np.pi * dt / periods[rows], damping)
            search = _Search(stepper, directions[:, columns], weights[quantity], tolerance, prune)
            peaks[rows, columns] = search.run(loads)
    return peaks * scale


def _tiles(loads: list[Array]) -> Iterator[Array]:
    """Yield [component, sample] stretches that share their end samples and break where a component ends."""
    ends = {load.size - 1 for load in loads}
    for start, stop in pairwise(sorted(ends | set(range(0, max(ends), _TILE_STEPS)))):
        silence = np.zeros(stop - start + 1)
        yield np.array([load[start : stop + 1] if stop < load.size else silence for load in loads])


class _Search:
    """The largest values found so far for a set of periods, longest first, and the steps that raise them."""

    def __init__(
        self,
        stepper: BlockStepper,
        directions: Array,
        weights: tuple[float, float],
        tolerance: float | None,
        prune: bool,
    ) -> None:
        self.stepper, self.directions, self.weights = stepper, directions, weights
        self.phase, self.damping = stepper.phase, stepper.damping
        self.tolerance, self.prune = tolerance, prune
        self.peaks = np.zeros((self.phase.size, directions.shape[1]))

    def run(self, loads: list[Array]) -> Array:
        state = np.zeros((2, len(loads), self.phase.size))
        for load in _tiles(loads):
            state = self._search_tile(state, load)
        if self.tolerance is not None:
            value, rate = (part.T @ self.directions for part in self._response_and_rate(state, 0.0))
            may_rise = value**2 + rate**2 > self.peaks**2
            free = free_vibration_peak(value[may_rise], rate[may_rise], self.damping)
            self.peaks[may_rise] = np.maximum(self.peaks[may_rise], free)
        return self.peaks

    def _response(self, states: Array) -> Array:
        alpha, beta = self.weights
        return alpha * states[0] + beta * states[1] if beta else states[0]

    def _response_and_rate(self, states: Array, load: Array | float) -> tuple[Array, Array]:
        alpha, beta = self.weights
        if not beta:
            return states[0], states[1]
        second = load - 2 * self.damping * states[1] - states[0]
        return self._response(states), alpha * states[1] + beta * second

    def _search_tile(self, start: Array, load: Array) -> Array:
        """Raise the peaks to those of one stretch of load, and return the state at its end."""
        blocks = cut_into_blocks(load)
        last, last_steps = divmod(load.shape[1] - 2, BLOCK)
        edges = self.stepper.edge_states(start, blocks)
        end = march(self.stepper.step[:, :, None], edges[:, :, last], blocks[: last_steps + 2, :, last, None])
        response = self._response(edges)
        sizes = length(response)
        self._raise_to_edges(response[:, :-1], sizes[:-1])

        bounds, floor = BlockBounds(blocks, self.damping, self.weights), self.peaks.min(axis=1)
        split = np.searchsorted(self.phase, STIFF_PHASE)
        soft, hard = slice(None, split), slice(split, None)
        found = [
            (soft, *bounds.flexible(edges[..., soft], sizes[:, soft], self.phase[soft])),
            (hard, *bounds.stiff(edges[..., hard], self.phase[hard])),
        ]
        survivors = []
        for part, bound, rise in found:
            period, block = np.divmod(
                np.flatnonzero((bound > floor[part] if self.prune else bound >= 0).T), last + 1
            )
            survivors.append((period + (part.start or 0), block, rise[block, period]))
        period, block, rise = map(np.concatenate, zip(*survivors, strict=True))

        steps = []
        for first in range(0, period.size, _BLOCKS_AT_ONCE):
            batch = slice(first, first + _BLOCKS_AT_ONCE)
            p, b = period[batch], block[batch]
            samples = blocks.take(b, axis=2)
            starts = edges.reshape(2, len(load), -1).take(b * self.phase.size + p, axis=2)
            states = march(self.stepper.step.take(p, axis=2)[:, :, None], starts, samples)
            valid = np.where(b == last, last_steps + 1, BLOCK)
            steps.append(self._search_blocks(states, samples, p, valid, rise[batch]))
            if self.tolerance is not None and (
                sum(t.size for _, t in steps) > 1 << 16 or batch.stop >= period.size
            ):
                cells, target = (np.concatenate(part, axis=-1) for part in zip(*steps, strict=True))
                raise_to_cell_peaks(self.peaks, cells, target, self.phase, self.damping, self.tolerance)
                steps.clear()
        return end[:, -1]

    def _raise_to_edges(self, response: Array, sizes: Array) -> None:
        """Start from the largest values at the blocks' edges, so that there is something to prune against."""
        if len(response) == 1:
            np.maximum(self.peaks, sizes.max(axis=0)[:, None], out=self.peaks)
            return
        turns = np.linspace(0, np.pi, 6, endpoint=False)
        paths = np.ascontiguousarray(response.transpose(2, 0, 1))
        reach = np.column_stack([np.cos(turns), np.sin(turns)]) @ paths
        outermost = np.take_along_axis(paths, np.abs(reach, out=reach).argmax(axis=2)[:, None], axis=2)
        reach = outermost.transpose(0, 2, 1) @ self.directions
        np.maximum(self.peaks, np.abs(reach, out=reach).max(axis=1), out=self.peaks)

    def _search_blocks(
        self, states: Array, load: Array, period: Index, valid: Index, rise: Array
    ) -> tuple[Array, Index]:
        """Raise the peaks to the blocks' samples, and return the steps that may hold more, as cells."""
        response = self._response(states)
        sizes = length(response.transpose(1, 0, 2))
        short = np.flatnonzero(valid < BLOCK)
        sizes[:, short] = np.where(np.arange(BLOCK + 1)[:, None] > valid[short], -np.inf, sizes[:, short])
        if not self.prune:
            rise = np.full_like(rise, 1e300)
        elif self.tolerance is None:
            rise = np.zeros_like(rise)
        tallest = sizes.max(axis=0)
        if response.shape[1] == 1:
            np.maximum.at(self.peaks[:, 0], period, tallest)
        needed = self.peaks.min(axis=1)[period] - rise
        near = np.flatnonzero(tallest > needed)
        high = (sizes[:, near] > needed[near]).T
        is_step = np.zeros_like(high)
        is_step[:, :-1] = (high[:, :-1] | high[:, 1:]) & (np.arange(BLOCK) < valid[near, None])
        is_point = is_step.copy()
        is_point[:, 1:] |= is_step[:, :-1]
        points = np.flatnonzero(is_point)
        block, sample = np.divmod(points, BLOCK + 1)
        block = near[block]
        period, starts_step = period[block], is_step.reshape(-1)[points]

        components, count = load.shape[1:]
        flat = (sample * components + np.arange(components)[:, None]) * count + block
        load = load.reshape(-1).take(flat)
        value, rate = self._response_and_rate(states.reshape(2, -1).take(flat, axis=1), load)
        alpha, beta = self.weights
        kick = beta * np.diff(load) / self.phase[period[:-1]]
        cells = np.array(
            [
                value[:, :-1],
                rate[:, :-1],
                value[:, 1:],
                rate[:, 1:],
                alpha * load[:, :-1] + kick,
                alpha * load[:, 1:] + kick,
            ]
        )
        if components == 1:
            step = np.flatnonzero(starts_step)
            return cells[:, 0].take(step, axis=1), period[step]
        step, direction = self._project(value, period, rise[block])
        step, direction = step[starts_step[step]], direction[starts_step[step]]
        cells = np.einsum("icn,cn->in", cells.take(step, axis=2), self.directions.take(direction, axis=1))
        return cells, period[step] * self.peaks.shape[1] + direction

    def _project(self, points: Array, period: Index, rise: Array) -> tuple[Index, Index]:
        """Raise the peaks to the points' projections; return the (point, direction) pairs close to a peak."""
        count = self.peaks.shape[1]
        pairs = [np.empty(0, dtype=np.intp)]
        breaks = np.flatnonzero(np.diff(period, prepend=-1, append=-1)).tolist()
        for start, stop in pairwise(breaks):
            peaks = self.peaks[period[start]]
            reach = points[:, start:stop].T @ self.directions
            np.abs(reach, out=reach)
            np.maximum(peaks, reach.max(axis=0), out=peaks)
            if self.tolerance is not None:
                reach += rise[start:stop, None]
                close = reach > peaks
                pairs.append(np.flatnonzero(close[:-1] | close[1:]) + start * count)
        return np.divmod(np.concatenate(pairs), count)
