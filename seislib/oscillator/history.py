"""Response histories of single-degree oscillators."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seislib.checks import Array, damping_ratio, finite_number, finite_vector, period_vector, whole_number
from seislib.oscillator.blocks import BlockStepper, batches, cut_into_blocks
from seislib.oscillator.step import march, step_matrix
from seislib.records.record import Record, require_record

MAX_VALUES = 200_000_000
_VALUES_AT_ONCE = 1 << 20


@dataclass(frozen=True, eq=False)
class ResponseHistory:
    """The motion of oscillators in time.

    Attributes
    ----------
    periods, damping
        Natural period (s) and damping ratio of each oscillator.
    times, ground_acceleration
        The instants (s) and the input at them (m/s²).
    displacement, velocity
        Relative to the ground, [period, instant], in m and m/s.
    acceleration
        Absolute, [period, instant], m/s².
    """

    periods: Array
    damping: Array
    times: Array
    ground_acceleration: Array
    displacement: Array
    velocity: Array
    acceleration: Array


def response_history(
    record: Record, periods: ArrayLike, damping: ArrayLike = 0.05, *, substeps: int = 1, tail: float = 0.0
) -> ResponseHistory:
    """Solve ü + 2ζωu̇ + ω²u = −a(t) exactly, from rest (Wilson, Eqs. 15.2 and 15.4).

    Parameters
    ----------
    record
        Ground acceleration, taken as linear between its samples.
    periods
        Natural periods, s. Zero is a rigid oscillator.
    damping
        One ratio of critical damping, or one for each period.
    substeps
        Instants reported in each step of the record. All are exact.
    tail
        Seconds of free vibration to add after the last sample, where the input drops to zero.
    """
    require_record(record, "record")
    periods = period_vector(periods)
    ratios = finite_vector(damping, "damping")
    if ratios.size not in (1, periods.size):
        raise ValueError(f"{ratios.size} damping ratios for {periods.size} periods: give one, or one each")
    ratios = np.broadcast_to(ratios, periods.shape)
    substeps = whole_number(substeps, "substeps")
    if finite_number(tail, "tail") < 0:
        raise ValueError(f"tail is {tail:g} s: it cannot be negative")
    dt = record.dt / substeps
    forced = (len(record) - 1) * substeps + 1
    total = forced + int(np.ceil(tail / dt - 1e-9))
    if total * periods.size > MAX_VALUES:
        raise ValueError(
            f"{periods.size:,} periods at {total:,} instants exceed the limit of {MAX_VALUES:,} values: "
            "take fewer periods at a time, or fewer substeps"
        )

    ground = np.zeros(total)
    ground[:forced] = np.interp(np.arange(forced) / substeps, np.arange(len(record)), record.acceleration)
    displacement, velocity = np.zeros((2, periods.size, total))
    acceleration = np.tile(ground, (periods.size, 1))
    at_once = max(1, _VALUES_AT_ONCE // total)
    for ratio in map(damping_ratio, np.unique(ratios)):
        flexible = np.flatnonzero((ratios == ratio) & (periods > 0))
        for rows in (flexible[batch] for batch in batches(flexible.size, at_once)):
            omega = 2 * np.pi / periods[rows, None]
            y, rate = _states(-ground[:forced], total - forced, omega[:, 0] * dt, ratio)
            displacement[rows], velocity[rows] = y / omega**2, rate / omega
            acceleration[rows] = -y - 2 * ratio * rate
    times = np.arange(total, dtype=np.float64) * dt
    return ResponseHistory(periods, ratios, times, ground, displacement, velocity, acceleration)


def _states(load: Array, free_steps: int, phase: Array, damping: float) -> Array:
    """Return (y, y′) as [2, period, instant] under `load`, and for `free_steps` after it."""
    stepper, blocks = BlockStepper(phase, damping), cut_into_blocks(load[None])
    edges = stepper.edge_states(np.zeros((2, 1, phase.size)), blocks)[:, 0, :-1].transpose(0, 2, 1)
    inside = march(stepper.step[..., None], edges, blocks)[:, 1:]
    states = np.zeros((2, phase.size, load.size + free_steps))
    states[:, :, 1 : load.size] = inside.transpose(0, 2, 3, 1).reshape(2, phase.size, -1)[
        ..., : load.size - 1
    ]
    free = step_matrix(phase[:, None] * np.arange(1, free_steps + 1), damping)[:, :2]
    states[:, :, load.size :] = np.einsum("ijpk,jp->ipk", free, states[:, :, load.size - 1])
    return states
