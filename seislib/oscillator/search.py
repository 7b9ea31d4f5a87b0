"""The peak search: bound each block, step through the few that can hold a peak, then look between samples."""

from collections.abc import Iterable, Iterator

import numpy as np

from seislib.checks import Array
from seislib.oscillator.between import Index, free_part, free_vibration_peak, raise_to_cell_peaks
from seislib.oscillator.blocks import BLOCK, BlockStepper, batches, cut_into_blocks
from seislib.oscillator.bounds import STIFF_PHASE, BlockBounds, length
from seislib.oscillator.directions import Fan, beyond_hull_of_edges, beyond_hull_of_samples
from seislib.oscillator.step import march

_BLOCKS_AT_ONCE = 2048
_STEPS_AT_ONCE = 8192


class Search:
    """The largest values of q = αy + βy′ found so far for a set of periods, longest first."""

    def __init__(
        self, stepper: BlockStepper, directions: Array, weights: tuple[float, float], tolerance: float | None
    ) -> None:
        self.stepper, self.phase, self.damping = stepper, stepper.phase, stepper.damping
        self.directions, self.weights, self.tolerance = directions, weights, tolerance
        self.fan = Fan(directions) if len(directions) == 2 else None
        self.peaks = np.zeros((self.phase.size, directions.shape[1]))

    def run(self, tiles: Iterable[Array]) -> Array:
        """Return the peaks [period, direction] under consecutive stretches of load [component, sample]."""
        state = np.zeros((2, len(self.directions), self.phase.size))
        for load in tiles:
            state = self._search_tile(state, load)
            value, rate = (part.T @ self.directions for part in self._response_and_rate(state, 0.0))
            np.maximum(self.peaks, np.abs(value), out=self.peaks)
        if self.tolerance is not None and (may_rise := value**2 + rate**2 > self.peaks**2).any():
            free = free_vibration_peak(value[may_rise], rate[may_rise], self.damping)
            self.peaks[may_rise] = np.maximum(self.peaks[may_rise], free)
        return self.peaks

    def _response(self, states: Array) -> Array:
        alpha, beta = self.weights
        return alpha * states[0] + beta * states[1] if beta else states[0]

    def _response_and_rate(self, states: Array, load: Array | float) -> tuple[Array, Array]:
        alpha, beta = self.weights
        rate = (
            alpha * states[1] + beta * (load - 2 * self.damping * states[1] - states[0])
            if beta
            else states[1]
        )
        return self._response(states), rate

    def _search_tile(self, start: Array, load: Array) -> Array:
        """Raise the peaks to those of one stretch of load, and return the state at its end."""
        blocks = cut_into_blocks(load)
        last, last_step = divmod(load.shape[1] - 2, BLOCK)
        edges = self.stepper.edge_states(start, blocks)
        period, block, rise = self._promising_blocks(edges, blocks)
        found: list[tuple[Array, Index]] = []
        for batch in batches(period.size, _BLOCKS_AT_ONCE):
            rows, chosen = period[batch], block[batch]
            samples = blocks.take(chosen, axis=2)
            starts = np.ascontiguousarray(edges[:, :, chosen, rows])
            states = march(self.stepper.step.take(rows, axis=2)[:, :, None], starts, samples)
            steps = np.where(chosen == last, last_step + 1, BLOCK)
            for cells in self._search_blocks(states, samples, rows, steps, rise[batch]):
                found.append(cells)
                if sum(target.size for _, target in found) > 8 * _STEPS_AT_ONCE:
                    self._search_cells(found)
        self._search_cells(found)
        tail = blocks[: last_step + 2, :, last, None]
        return march(self.stepper.step[:, :, None], edges[:, :, last], tail)[:, -1]

    def _promising_blocks(self, edges: Array, blocks: Array) -> tuple[Index, Index, Array]:
        """Raise the peaks to the blocks' edges, and return the (period, block, rise) that may hold more."""
        response = self._response(edges)
        sizes = length(response)
        if self.fan:
            beyond, corners = beyond_hull_of_edges(response)
            attained = np.abs(corners @ self.directions).max(axis=1)
        else:
            attained = sizes[:-1].max(axis=0)[:, None]  # the last edge may be padding
        np.maximum(self.peaks, attained, out=self.peaks)
        bounds = BlockBounds(blocks, self.damping, self.weights)
        period, block, rise = bounds.above(self.peaks.min(axis=1), edges, sizes, self.phase)
        if not self.fan:
            return period, block, rise
        # A flexible oscillator's path stays close to the chord between a block's edges.
        reach = np.maximum(beyond[block, period], beyond[block + 1, period]) + BLOCK**2 * rise
        kept = np.flatnonzero((reach >= 0) | (self.phase[period] >= STIFF_PHASE))
        return period[kept], block[kept], rise[kept]

    def _search_blocks(
        self, states: Array, load: Array, period: Index, steps: Index, rise: Array
    ) -> Iterator[tuple[Array, Index]]:
        """Raise the peaks to the blocks' samples, and yield the steps that may hold more, as cells.

        `states` is [2, sample, component, block]. Each block has `steps` real steps, in none of which the
        response exceeds the larger end by more than `rise`.
        """
        response = self._response(states)
        padded = np.flatnonzero(steps < BLOCK)
        is_real = np.arange(BLOCK + 1)[:, None] <= steps[padded]
        response[..., padded] *= is_real[:, None]
        sizes = length(response.transpose(1, 0, 2))
        if not self.fan:
            np.maximum.at(self.peaks[:, 0], period, sizes.max(axis=0))
        is_high = sizes > self.peaks.min(axis=1)[period] - rise
        if self.fan:
            is_high &= beyond_hull_of_samples(response, period) >= -rise
        may_peak = is_high[:-1] | is_high[1:]
        may_peak[:, padded] &= is_real[1:]
        kept = np.flatnonzero(may_peak)
        (_, components, count), (alpha, beta) = load.shape, self.weights
        for batch in batches(kept.size, _STEPS_AT_ONCE):
            sample, block = np.divmod(kept[batch], count)
            # Flat indices [end of the step, component, step] into `load`
            flat = sample * components * count + block + count * np.arange(2 * components).reshape(2, -1, 1)
            forces, rows = load.reshape(-1).take(flat), period.take(block)
            value, rate = self._response_and_rate(states.reshape(2, -1).take(flat, axis=1), forces)
            if beta:
                forces = alpha * forces + beta * (forces[1] - forces[0]) / self.phase[rows]
            cells = np.array([value[0], rate[0], value[1], rate[1], *forces])
            if self.fan:
                yield from self._project(self.fan, cells, rows, rise.take(block))
            else:
                yield cells[:, 0], rows

    def _project(self, fan: Fan, cells: Array, period: Index, rise: Array) -> Iterator[tuple[Array, Index]]:
        """Turn cells [6, 2, step] of the path into cells along each direction in which they may hold a peak."""
        phase, peaks, first = self.phase.take(period), self.peaks.reshape(-1), period * self.peaks.shape[1]
        margin = np.sqrt(free_part(cells, phase, self.damping).sum(axis=0)) * phase**2 / 8
        values = cells[[0, 2]]
        for step, direction in fan.square_to(cells[1], cells[3], margin):
            along, target = self.directions.take(direction, axis=1), first.take(step) + direction
            high = np.maximum(*np.abs(np.einsum("icn,cn->in", values.take(step, axis=2), along)))
            np.maximum.at(peaks, target, high)
            close = np.flatnonzero(high + rise.take(step) > peaks.take(target))
            projected = np.einsum("icn,cn->in", cells.take(step[close], axis=2), along.take(close, axis=1))
            yield projected, target[close]

    def _search_cells(self, found: list[tuple[Array, Index]]) -> None:
        if found and self.tolerance is not None:
            cells, target = (np.concatenate(part, axis=-1) for part in zip(*found, strict=True))
            raise_to_cell_peaks(self.peaks, cells, target, self.phase, self.damping, self.tolerance)
        found.clear()
