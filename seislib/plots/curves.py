"""Plain curves: histories against time, and spectra against period."""

from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from seislib.plots.style import COLOURS, WIDTH, period_axis


def plot_histories(
    times: ArrayLike, panels: Mapping[str, ArrayLike], label: str, same_scale: bool = True
) -> Figure:
    """Stack one history a panel, each with its peak marked. `label` names the quantity and its unit."""
    size = (WIDTH, 0.7 + 1.25 * len(panels))
    figure, rows = plt.subplots(len(panels), sharex=True, sharey=same_scale, squeeze=False, figsize=size)
    instants = np.asarray(times)
    unit = f" {label[:-1].rpartition('(')[2]}" if label.endswith(")") else ""
    for axes, (title, history) in zip(rows[:, 0], panels.items(), strict=True):
        values = np.asarray(history)
        peak = np.abs(values).argmax()
        axes.plot(instants, values, linewidth=0.7, label="history")
        axes.plot(instants[peak], values[peak], "o", color=COLOURS["red"], markersize=4, label="peak")
        height = np.format_float_positional(abs(values[peak]), 3, fractional=False, trim="-")
        axes.set(title=f"{title}: peak {height}{unit} at {instants[peak]:.2f} s", ylabel=label)
        axes.margins(x=0, y=0.08)
    rows[-1, 0].set_xlabel("Time (s)")
    return figure


def draw_spectra(axes: Axes, periods: ArrayLike, curves: Mapping[str, ArrayLike], label: str) -> None:
    """Draw named curves against a logarithmic period axis, with their legend."""
    for name, values in curves.items():
        axes.plot(periods, values, label=name, marker="o" if np.size(periods) < 12 else "", markersize=3)
    period_axis(axes)
    axes.set_ylabel(label)
    axes.update_datalim([(np.min(periods), 0)])  # so that the margin above is a share of the whole height
    axes.autoscale_view()
    axes.set_ylim(bottom=min(0.0, *(float(np.min(values)) * 1.1 for values in curves.values())))
    axes.legend(ncols=1 + len(curves) // 6)


def plot_spectra(periods: ArrayLike, curves: Mapping[str, ArrayLike], label: str) -> Figure:
    """Plot named curves against period. `label` names the quantity and its unit."""
    figure, axes = plt.subplots()
    draw_spectra(axes, periods, curves, label)
    return figure
