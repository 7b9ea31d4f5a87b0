"""Peak responses at any periods and directions, cut into tiles for the search."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal

import numpy as np

from seislib.checks import Array
from seislib.oscillator.blocks import BLOCK, BlockStepper, batches
from seislib.oscillator.search import Search

Quantity = Literal["displacement", "velocity", "acceleration"]

# The work is done in tiles, so that memory stays small and time grows with the input.
_TILE_STEPS = 512 * BLOCK
_TILE_OSCILLATORS = 256
_TILE_DIRECTIONS = 360


def peak_response(
    components: Sequence[Array],
    dt: float,
    periods: Array,
    damping: float,
    directions: Array,
    quantity: Quantity,
    tolerance: float | None,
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
    """
    # glibc hands freed memory back to the system, and faults it in again for the next temporary, until it has
    # seen a larger block freed. That would double the time. This block is never touched, so it costs nothing.
    np.empty(24 << 20, dtype=np.uint8)
    peaks = np.zeros((periods.size, directions.shape[1]))
    # A power of two scales exactly, and keeps the squares in the bounds clear of overflow and underflow.
    scale = np.ldexp(1.0, np.frexp(max(np.abs(samples).max() for samples in components))[1] - 1)
    loads = [samples / -scale for samples in components]
    weights = {"displacement": (1.0, 0.0), "velocity": (0.0, 1.0), "acceleration": (1.0, 2 * damping)}
    flexible = np.argsort(-periods)[: np.count_nonzero(periods)]
    for columns in batches(directions.shape[1], _TILE_DIRECTIONS):
        if flexible.size < periods.size and quantity != "velocity":
            rigid = [np.abs(load.T @ directions[:, columns]).max(axis=0) for load in _tiles(loads)]
            peaks[periods == 0, columns] = np.max(rigid, axis=0)
        for batch in batches(flexible.size, _TILE_OSCILLATORS // len(loads)):
            stepper = BlockStepper(2 * np.pi * dt / periods[flexible[batch]], damping)
            search = Search(stepper, directions[:, columns], weights[quantity], tolerance)
            peaks[flexible[batch], columns] = search.run(_tiles(loads))
    return peaks * scale


def _tiles(loads: list[Array]) -> Iterator[Array]:
    """Yield [component, sample] stretches that share their end samples and break where a component ends."""
    ends = {load.size - 1 for load in loads}
    for start, stop in pairwise(sorted(ends | set(range(0, max(ends), _TILE_STEPS)))):
        silence = np.zeros(stop - start + 1)
        yield np.array([load[start : stop + 1] if stop < load.size else silence for load in loads])
