"""The time step behind a column of time stamps, which may have been rounded for print."""

import numpy as np

from seislib.checks import Array
from seislib.records.record import MAX_SAMPLES

_REMEDY = (
    "to interpolate linearly at an even step, give that step as dt with interpolate=True "
    "(`seislib records convert FILE --interpolate --dt STEP` writes the result)"
)


def even_step(times: Array, rows: Array | None) -> float:
    """Return the simplest step that explains `times`, or refuse them, naming the first line at fault."""
    steps = np.diff(times)
    _require_order(times, rows)
    if not steps.all():
        at = int(np.argmin(steps)) + 1
        raise ValueError(f"{_place(rows, at)} repeats the time {times[at]:.12g} s: remove it or, {_REMEDY}")

    mean = float(steps.mean())
    usual = float(np.sort(steps)[(steps.size - 1) // 2])
    exact = 1e-9 * mean + 2 * np.spacing(np.abs(times))
    noise = 0.005 * mean + np.minimum(2e-7 * np.abs(times), 0.1 * mean)  # single precision
    last_digit = _last_digit(times)
    odd = np.flatnonzero(np.abs(steps - usual) > 2 * noise[1:])
    trials = [(exact, 12), (noise, 9)]
    if last_digit.max() < 0.11 * mean:
        trials.append((noise + last_digit / 2, 9))
    elif last_digit.max() < 0.81 * mean and odd.size > 2:
        # Stamps this coarse could hide a lost sample, so only a regular pattern at a plain rate passes.
        trials.append((noise + last_digit / 2, 4))

    index = np.arange(times.size)
    for tolerance, most_digits in trials:
        for digits in range(most_digits):
            for step in (float(f"{mean:.{digits}e}"), 1 / float(f"{1 / mean:.{digits}e}")):
                if abs(step - mean) * steps.size <= tolerance[0] + tolerance[-1]:
                    offsets = times - times[0] - index * step
                    if (offsets - tolerance).max() <= (offsets + tolerance).min():
                        return step

    worst = np.abs(steps - usual)
    at = int(np.argmax(worst >= 0.5 * worst.max())) + 1
    raise ValueError(
        f"its time steps are uneven (unequal): {_place(rows, at)} comes {steps[at - 1]:.6g} s after the one "
        f"before, where the usual step is {usual:.6g} s; {_REMEDY}"
    )


def interpolated(times: Array, values: Array, rows: Array | None, dt: float) -> Array:
    """Return `values` at even steps from the first time on. Values that share a time are averaged."""
    _require_order(times, rows)
    distinct, group = np.unique(times, return_inverse=True)
    means = np.bincount(group, values) / np.bincount(group)
    steps = (distinct[-1] - distinct[0]) / dt
    if not 1 <= steps < MAX_SAMPLES:
        raise ValueError(f"a step of {dt:g} s gives {steps + 1:,.0f} samples: keep to 2 to {MAX_SAMPLES:,}")
    return np.interp(distinct[0] + dt * np.arange(int(steps + 1e-6) + 1), distinct, means)


def _require_order(times: Array, rows: Array | None) -> None:
    backwards = np.flatnonzero(np.diff(times) < 0)
    if backwards.size:
        at = int(backwards[0]) + 1
        raise ValueError(
            f"time runs backwards at {_place(rows, at)}, from {times[at - 1]:.12g} s to {times[at]:.12g} s: "
            "put the rows in order"
        )


def _place(rows: Array | None, index: int) -> str:
    return f"sample {index + 1}" if rows is None else f"line {rows[index]:.0f}"


def _last_digit(times: Array) -> Array:
    """Return the worth of each stamp's last digit, whether decimals or significant digits were kept."""
    decade = 10 ** np.floor(np.log10(np.maximum(np.abs(times), 1e-30)))

    def coarsest(unit: Array) -> Array:
        for digits in range(10):
            scaled = times / unit * 10**digits
            if np.abs(scaled - np.round(scaled)).max() < 1e-4:
                return unit / 10**digits
        return np.zeros_like(times)

    return np.maximum(coarsest(np.ones_like(times)), coarsest(decade))
