"""How a spectrum is made from response histories."""

from collections.abc import Sequence

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure

from seislib.checks import Array
from seislib.plots.curves import draw_spectra
from seislib.plots.style import COLOURS, WIDTH


def plot_ordinate(history: Array, period: float, spectrum: Array, labels: Sequence[str]) -> Figure:
    """Plot a history (times, values) beside a spectrum (periods, values), with the peak that joins them."""
    figure, (left, right) = plt.subplots(1, 2, sharey=True, figsize=(WIDTH, 3.2))
    times, values = history
    at = np.abs(values).argmax()
    left.plot(times, np.abs(values), linewidth=0.6, label="history")
    left.set(
        xlabel="Time (s)",
        ylabel=labels[0],
        title=f"One oscillator, $T$ = {period:.3g} s",
        xlim=(0, times[-1]),
    )
    draw_spectra(right, spectrum[0], {labels[1]: spectrum[1]}, "")
    right.set(title="All the peaks", ylim=(0, 1.1 * max(spectrum[1].max(), abs(values[at]))))
    for axes, place in ((left, times[at]), (right, period)):
        axes.axhline(abs(values[at]), color=COLOURS["red"], linestyle=":", linewidth=1)
        axes.plot(place, abs(values[at]), "o", color=COLOURS["red"], label="peak")
    return figure


def plot_between_samples(history: Array, substeps: int, label: str) -> Figure:
    """Plot a history (times, values) around its peak, and mark the record's own samples on it."""
    figure, axes = plt.subplots(figsize=(WIDTH, 3.0))
    step = np.abs(history[1]).argmax() // substeps
    times, values = history[:, max(step - 7, 0) * substeps : (step + 8) * substeps + 1]
    axes.plot(times, values, label="exact response")
    axes.plot(times[::substeps], values[::substeps], "o:", color=COLOURS["red"], label="at the samples")
    axes.set(xlabel="Time (s)", ylabel=label)
    axes.legend(ncols=2, loc="lower left", bbox_to_anchor=(0, 1))
    return figure
