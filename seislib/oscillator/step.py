"""The exact solution of y″ + 2ζy′ + y = p over one step in which p is linear."""

from functools import lru_cache

import numpy as np

from seislib.checks import Array

SERIES_TERMS = 20


def step_matrix(phase: Array, damping: float) -> Array:
    """Return the matrix, shaped [2, 4, *phase.shape], that takes (y₀, y₀′, p₀, p₁) to (y₁, y₁′).

    `seislib.derivations.oscillator` derives these eight coefficients from the equation of motion.
    """
    rate, impulse, step, ramp = _unit_responses(phase, damping)
    ramp, ramp_rate = ramp / phase, step / phase
    return np.array(
        [
            [1 - step, impulse, step - ramp, ramp],
            [-impulse, rate, impulse - ramp_rate, ramp_rate],
        ]
    )


def march(matrix: Array, start: Array, load: Array) -> Array:
    """Apply the plain recurrence to many oscillators at once.

    `matrix` is [2, 4, ...], `start` is [2, ...] and `load` is [sample, ...]. The result is [2, sample, ...].
    """
    states = np.empty((2, len(load), *start.shape[1:]))
    states[:, 0] = start
    inputs = np.empty((4, *start.shape[1:]))
    for k in range(len(load) - 1):
        inputs[:2] = states[:, k]
        inputs[2:] = load[k : k + 2]
        np.einsum("ij...,j...->i...", matrix, inputs, out=states[:, k + 1])
    return states


def _unit_responses(phase: Array, damping: float) -> Array:
    """Return g′, g, ∫g and ∬g, where g is the response to a unit impulse."""
    decay, impulse = _free_vibration(phase, damping)
    step = 1 - decay - damping * impulse
    responses = np.array([decay - damping * impulse, impulse, step, phase - impulse - 2 * damping * step])
    # The closed forms subtract nearly equal numbers when the step is a small part of the period.
    small = phase * (1 + 2 * damping) < 1
    powers = np.empty((SERIES_TERMS, np.count_nonzero(small)))
    powers[0], powers[1] = 1, phase[small]
    for known in (2, 4, 8, 16):
        np.multiply(
            powers[: min(known, SERIES_TERMS - known)],
            powers[known - 1] * powers[1],
            out=powers[known : 2 * known],
        )
    responses[:, small] = _series(damping) @ powers
    return responses


def _free_vibration(phase: Array, damping: float) -> tuple[Array, Array]:
    """Return exp(−ζθ)·cos(νθ) and exp(−ζθ)·sin(νθ)/ν for ν² = 1 − ζ², of either sign."""
    nu = np.sqrt(abs((1 - damping) * (1 + damping)))
    if damping <= 1:
        envelope = np.exp(-damping * phase)
        return envelope * np.cos(nu * phase), envelope * (np.sin(nu * phase) / nu if nu else phase)
    slow, fast_minus_one = np.exp(-phase / (damping + nu)), np.expm1(-2 * nu * phase)
    return slow * (1 + fast_minus_one / 2), -slow * fast_minus_one / (2 * nu)


@lru_cache(maxsize=64)
def _series(damping: float) -> Array:
    """Return the Taylor coefficients of g′, g, ∫g and ∬g, from g″ = −2ζg′ − g."""
    derivatives = [0.0, 0.0, 0.0, 1.0]  # of ∬g at zero
    while len(derivatives) < SERIES_TERMS + 3:
        derivatives.append(-2 * damping * derivatives[-1] - derivatives[-2])
    factorials = np.cumprod([1.0, *range(1, SERIES_TERMS)])
    return np.array([derivatives[k : k + SERIES_TERMS] for k in (3, 2, 1, 0)]) / factorials
