"""An independent solution of the oscillator: SciPy's matrix exponential, a dense grid, and Brent's method.

It shares no code and no formula with the library. The benchmarks use it too.
"""

import numpy as np
from scipy.linalg import expm
from scipy.optimize import minimize_scalar


def reference_peaks(acceleration, dt, period, damping):
    """Return the true SD, SV and SA, between samples and in the free vibration."""
    omega = 2 * np.pi / period
    system = _system(damping)
    starts = _starts(system, acceleration, omega * dt)
    rows = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [1, 2 * damping, 0, 0]])
    peaks = np.maximum(
        _highest(system, rows, starts[:-1], omega * dt), _highest(system, rows, starts[-1:], 20)
    )
    return peaks / [omega**2, omega, 1]


def _system(damping):
    """The state is (ω²u, ωu̇, a, ȧ/ω) and time is ωt, which keeps the matrix well scaled at any period."""
    return np.array([[0, 1, 0, 0], [-1, -2 * damping, -1, 0], [0, 0, 0, 1], [0, 0, 0, 0]], dtype=float)


def _starts(system, acceleration, span):
    step, starts = expm(system * span), np.zeros((len(acceleration), 4))
    starts[:-1, 2], starts[:-1, 3] = acceleration[:-1], np.diff(acceleration) / span
    for k in range(len(starts) - 1):
        starts[k + 1, :2] = step[:2] @ starts[k]
    return starts


def _highest(system, rows, starts, span):
    count = max(16, int(span * 12))
    stride, grid = expm(system * span / count), [np.eye(4)]
    for _ in range(count):
        grid.append(stride @ grid[-1])
    peaks = []
    for row in rows:
        values = np.abs(starts @ (row @ np.array(grid)).T)
        around = np.pad(values, ((0, 0), (1, 1)))
        summits = np.where((values >= around[:, :-2]) & (values >= around[:, 2:]), values, 0).ravel()
        best = values.max()
        for index in np.argsort(-summits)[:12]:
            if summits[index] > 0.998 * values.max():
                k, j = divmod(index, count + 1)
                found = minimize_scalar(
                    lambda x, row=row, start=starts[k]: -abs(row @ expm(system * x * span / count) @ start),
                    bounds=(max(j - 1, 0), min(j + 1, count)),
                    method="bounded",
                    options={"xatol": 1e-6},
                )
                best = max(best, -found.fun)
        peaks.append(best)
    return np.array(peaks)


def reference_rotd(pair, dt, period, damping):
    """Return RotD50 and RotD100 of PSA from a grid of 300 points a step, which is good to about 1e-6."""
    span, turns = 2 * np.pi * dt / period, np.radians(np.arange(180))
    system = _system(damping)
    starts = np.array([_starts(system, acceleration, span) for acceleration in pair])
    directions = np.column_stack([np.cos(turns), np.sin(turns)])
    peaks = np.abs(directions @ starts[:, :, 0]).max(axis=1)
    radius = np.hypot(*starts[:, :, 0])
    strong = starts[:, :-1][:, np.maximum(radius[:-1], radius[1:]) > 0.5 * peaks.min()]
    for fraction in np.arange(1, 300) / 300:
        peaks = np.maximum(
            peaks, np.abs(directions @ (strong @ expm(system * span * fraction)[0])).max(axis=1)
        )
    return np.percentile(peaks, [50, 100])
