"""Peaks that no sample shows: inside a step, and in the free vibration after the record.

A response q, whether displacement, velocity or acceleration, obeys q″ + 2ζq′ + q = f with f linear over a
step. A *cell* is one such stretch, held as the six numbers (q₀, q₀′, q₁, q₁′, f₀, f₁).
"""

import numpy as np
from numpy.typing import NDArray

from seislib.checks import Array
from seislib.oscillator.blocks import batches
from seislib.oscillator.step import march, step_matrix

Index = NDArray[np.intp]

_BATCH = 8192  # cells examined at once
_DECAYED = 40  # exp(−40) is below round-off


def raise_to_cell_peaks(
    peaks: Array, cells: Array, target: Index, phase: Array, damping: float, tolerance: float
) -> None:
    """Raise `peaks` [period, direction] in place to the largest |q| in the cells, within `tolerance`.

    `cells` is [6, cell], `target` is each cell's flat index into `peaks`, and `phase` the width of each
    period's cells. The cubic through a cell's ends differs from q by at most θ⁴·max|q⁗|/384, which brackets
    the cell's peak. Cells whose bracket lies below a known value are dropped; the others are split.
    """
    flat, directions = peaks.reshape(-1), peaks.shape[1]
    cells, target, phase = _shorten(cells, target, directions, phase, damping)
    pending = [(cells, target, phase)]
    while pending:
        cells, target, phase = pending.pop()
        undecided = np.empty(target.size, dtype=bool)
        for batch in batches(target.size, _BATCH):
            estimate, error = _bracket(cells[:, batch], phase[target[batch] // directions], damping)
            np.maximum.at(flat, target[batch], estimate - error)
            undecided[batch] = estimate + error > flat[target[batch]] * (1 + tolerance)
        chosen = np.flatnonzero(undecided)
        if not chosen.size:
            continue
        # A few cells cost less to split finely than to pass through this loop again.
        parts = 16 if chosen.size < 512 else 4
        matrix = step_matrix(phase / parts, damping)
        for batch in batches(chosen.size, 4 * _BATCH):
            owner = target[chosen[batch]]
            pieces = _split(
                cells.take(chosen[batch], axis=1), matrix.take(owner // directions, axis=2), parts
            )
            pending.append((pieces, np.tile(owner, parts), phase / parts))


def free_part(cells: Array, phase: Array, damping: float) -> Array:
    """Return q″² + q‴² at each cell's start. It cannot grow within the cell, where q″ is a free vibration."""
    value, rate, _, _, first, last = cells
    second = first - value - 2 * damping * rate
    third = (last - first) / phase - rate - 2 * damping * second
    return second * second + third * third


def free_vibration_peak(value: Array, rate: Array, damping: float) -> Array:
    """Return |q| at the first turning point of a free vibration, or at its start if there is none.

    Later turning points are no higher, since damping only removes energy.
    """
    sign = np.where(rate < 0, -1.0, 1.0)
    rise, pull = sign * rate, sign * (value + damping * rate)  # q′ = 0 where tan(νθ)/ν = rise/pull
    nu = np.sqrt(abs((1 - damping) * (1 + damping)))
    if damping < 1:
        phase = np.arctan2(nu * rise, pull) / nu
    else:
        ratio = np.divide(rise, pull, out=np.zeros_like(rise), where=pull > nu * rise)
        phase = np.arctanh(np.minimum(nu * ratio, np.nextafter(1, 0))) / nu if nu else ratio
    matrix = step_matrix(np.maximum(phase, np.finfo(float).tiny), damping)
    return np.abs(matrix[0, 0] * value + matrix[0, 1] * rate)


def _bracket(cells: Array, phase: Array, damping: float) -> tuple[Array, Array]:
    """Return the peak of each cell's Hermite cubic, and a bound on its distance from the true peak."""
    q0, rate0, q1, rate1 = cells[:4]
    rise, c1 = q1 - q0, phase * rate0
    c3 = c1 + phase * rate1 - 2 * rise
    c2 = rise - c1 - c3
    estimate = np.maximum(np.abs(q0), np.abs(q1))
    pivot = -c2 - np.copysign(np.sqrt(np.abs(c2 * c2 - 3 * c1 * c3)), c2)
    with np.errstate(all="ignore"):  # fmin and fmax turn a missing root into an end of the cell
        roots = np.fmax(np.fmin([c1 / pivot, pivot / (3 * c3)], 1), 0)
    estimate = np.maximum(estimate, np.abs(q0 + roots * (c1 + roots * (c2 + roots * c3))).max(axis=0))
    error = np.sqrt(free_part(cells, phase, damping)) * np.square(phase * phase)  # q⁗ = −2ζq‴ − q″
    return estimate, error * (np.hypot(1, 2 * damping) / 384)


def _split(cells: Array, matrix: Array, parts: int) -> Array:
    load = cells[4] + np.linspace(0, 1, parts + 1)[:, None] * (cells[5] - cells[4])
    states = march(matrix, cells[:2], load)
    return np.concatenate([states[:, :-1], states[:, 1:], [load[:-1], load[1:]]]).reshape(6, -1)


def _shorten(
    cells: Array, target: Index, directions: int, phase: Array, damping: float
) -> tuple[Array, Index, Array]:
    """Replace each cell that spans many cycles by its first and its last.

    q is a line plus a decaying oscillation. Its envelope is convex and q touches it once a cycle, so no peak
    lies between the first touch and the last. Under heavy damping the line alone soon remains.
    """
    if damping < 1:
        window = 2 * np.pi / max(np.sqrt(1 - damping**2), 2 * np.pi * damping / _DECAYED)
    else:
        window = _DECAYED * (damping + np.sqrt(damping**2 - 1))
    is_long = phase > 2 * window
    long = is_long[target // directions]
    if not long.any():
        return cells, target, phase
    whole, span = cells[:, long], phase[target[long] // directions]
    change = (whole[5] - whole[4]) * window / span
    first, last = whole.copy(), whole.copy()
    first[5], last[4] = whole[4] + change, whole[5] - change
    first[2:4] = march(step_matrix(np.array([window]), damping), whole[:2], first[4:])[:, 1]
    last[:2] = march(step_matrix(span - window, damping), whole[:2], np.array([whole[4], last[4]]))[:, 1]
    cells = np.concatenate([cells[:, ~long], first, last], axis=1)
    return (
        cells,
        np.concatenate([target[~long], target[long], target[long]]),
        np.where(is_long, window, phase),
    )
