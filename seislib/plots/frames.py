"""Frames and trusses in three dimensions: the model, its modes, and values mapped on it."""

from collections.abc import Mapping
from math import ceil
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import LinearSegmentedColormap, LogNorm, Normalize
from matplotlib.figure import Figure

from seislib.checks import Array
from seislib.plots.style import COLOURS, WIDTH, arrow, blank, literal
from seislib.structures.assembly import Frame

INK, GREY, BLUE, RED = (COLOURS[name] for name in ("black", "grey", "blue", "red"))
FAINT = "#C8C8C8"
STRENGTH = LinearSegmentedColormap.from_list("strength", ["#F3DFA2", "#E69F00", "#B2331E", "#2B0B3F"])
GROWTH = LinearSegmentedColormap.from_list(
    "growth", [(0, BLUE), (0.25, "#D9D9D9"), (0.5, "#E69F00"), (0.75, "#B2331E"), (1, "#2B0B3F")]
)


def plot_frame(frame: Frame, unit: str, per_metre: float) -> Figure:
    """Draw the model with its supports named, and beside it the members in the plane y = 0, if it has any."""
    points = frame.nodes.array
    in_plane = (np.abs(points[:, 1]) < 1e-6) & (points[:, 0] > 0)
    section = frame.connections[in_plane[frame.connections].all(axis=1)]
    cut = len(section) > 4 and not frame.plane
    figure, row = plt.subplots(
        1, 1 + cut, figsize=(WIDTH, 3.5), width_ratios=[2.5, 1][: 1 + cut], squeeze=False
    )
    axes, areas = row[0, 0], np.array([member.section.area for member in frame.members.values()])
    _members(axes, frame, points, colors=INK, linewidths=0.12 + 1.9 * (areas / areas.max()) ** 0.75)
    for name, place in zip(frame.supports, _feet(axes, frame, 7), strict=True):
        box = {"facecolor": "white", "edgecolor": "none", "pad": 0.8}
        where = {"xytext": (0, -7), "textcoords": "offset points", "ha": "center", "va": "top"}
        axes.annotate(literal(name), place, color=RED, bbox=box, **where)
    size = np.ptp(points, axis=0).max()
    corner = _project(frame, points).min(axis=0) - 0.05 * size
    for axis, tip in zip("xyz", _project(frame, 0.09 * size * np.eye(3)), strict=True):
        if tip.any():
            arrow(axes, corner, corner + tip, f"${axis}$")
    axes.autoscale()
    if cut:
        side = row[0, 1]
        side.add_collection(LineCollection(list(per_metre * points[section][..., ::2]), colors=INK, lw=1.1))
        side.set(aspect="equal", title="Section at $y$ = 0", xlabel=f"$x$ ({unit})", ylabel=f"$z$ ({unit})")
        side.autoscale()
    return figure


def plot_mode_shapes(frame: Frame, shapes: Mapping[str, Array], arrows: Mapping[str, Array]) -> Figure:
    """Draw titled shapes [node, xyz] over the model at rest, with unit vectors [support, xyz] at its feet."""
    columns = min(len(shapes), 3 if len(shapes) > 4 else 2)
    rows, points = ceil(len(shapes) / columns), frame.nodes.array
    figure, grid = plt.subplots(rows, columns, figsize=(WIDTH, 2.05 * rows), squeeze=False)
    size, feet = np.ptp(points, axis=0).max(), np.array([frame.nodes[name] for name in frame.supports])
    for axes in grid.flat:
        blank(axes)
    for axes, (title, shape) in zip(grid.flat, shapes.items(), strict=False):
        motion = np.linalg.norm(shape, axis=1)
        _members(axes, frame, points, colors=FAINT, linewidths=0.25)
        moved = points + 0.06 * size * shape / (motion.max() or 1)
        _coloured(
            axes, frame, moved, motion[frame.connections].mean(axis=1) / (motion.max() or 1), Normalize(0, 1)
        )
        tails, spans = _project(frame, feet), _project(frame, 0.14 * size * arrows[title])
        axes.quiver(
            *tails.T, *spans.T, color=BLUE, angles="xy", scale_units="xy", scale=1, width=0.009, zorder=3
        )
        axes.update_datalim(np.vstack([tails + spans, tails - spans]))
        _feet(axes, frame, 3)
        axes.set_title(title, loc="center", fontsize=9)
        axes.autoscale()
    return figure


def plot_loads(frame: Frame, panels: Mapping[str, Array], label: str) -> Figure:
    """Map titled sets of values [node] as discs, on one scale."""
    figure, row = plt.subplots(1, len(panels), figsize=(WIDTH, 2.7))
    places, top = _project(frame, frame.nodes.array), max(values.max() for values in panels.values()) or 1
    for axes, (title, values) in zip(row, panels.items(), strict=True):
        _members(axes, frame, frame.nodes.array, colors=FAINT, linewidths=0.4)
        _feet(axes, frame, 4)
        discs = axes.scatter(
            *places.T, s=70 * values / top, c=values, cmap=STRENGTH, vmin=0, vmax=top, zorder=3
        )
        axes.set_title(title, loc="center")
    figure.colorbar(discs, ax=row, label=label, shrink=0.8)
    return figure


def plot_members(frame: Frame, panels: Mapping[str, Array], label: str, *, ratios: bool = False) -> Figure:
    """Map titled sets of values [member] on one scale: from zero, or for `ratios` from 1/2 to 8. NaN is grey."""
    figure, row = plt.subplots(1, len(panels), figsize=(WIDTH, 2.7))
    scale = LogNorm(0.5, 8) if ratios else Normalize(0, np.nanmax(list(panels.values())))
    for axes, (title, values) in zip(row, panels.items(), strict=True):
        _members(axes, frame, frame.nodes.array, colors=FAINT, linewidths=0.3)
        lines = _coloured(axes, frame, frame.nodes.array, values, scale, bold=1.8)
        _feet(axes, frame, 4)
        axes.set_title(title, loc="center")
    bar = figure.colorbar(lines, ax=row, label=label, shrink=0.8, extend="both" if ratios else "neither")
    if ratios:
        bar.set_ticks([0.5, 1, 2, 4, 8], labels=["0.5", "1", "2", "4", "8"])
        bar.minorticks_off()
    return figure


def _project(frame: Frame, points: Array) -> Array:
    """Return the places on the page: a plane frame in elevation, any other from above and to one side."""
    turn, tilt = np.radians((0, 0) if frame.plane else (22.5, 38))
    across = [np.cos(turn), np.sin(turn), 0]
    up = [-np.sin(turn) * np.sin(tilt), np.cos(turn) * np.sin(tilt), np.cos(tilt)]
    return points @ np.transpose([across, up])


def _members(axes: Axes, frame: Frame, points: Array, shown: Any = slice(None), **pen: Any) -> LineCollection:
    lines = LineCollection(list(_project(frame, points)[frame.connections[shown]]), **pen)
    blank(axes).add_collection(lines)
    axes.autoscale()
    return lines


def _coloured(
    axes: Axes, frame: Frame, points: Array, values: Array, scale: Normalize, bold: float = 0.7
) -> LineCollection:
    """Draw the members that have a value, the largest boldest and on top."""
    shown = np.flatnonzero(np.isfinite(values))
    level = np.clip(np.ma.filled(scale(values[shown]), 0), 0, 1)
    order = np.argsort(level.round(3), kind="stable")  # equal values must not be ordered by round-off
    widths = (0.3 + bold * level[order]) * (1 if len(frame.members) > 100 else 2.5)
    colours = GROWTH if isinstance(scale, LogNorm) else STRENGTH
    lines = _members(axes, frame, points, shown[order], cmap=colours, norm=scale, linewidths=widths)
    lines.set_array(values[shown[order]])
    return lines


def _feet(axes: Axes, frame: Frame, size: float) -> Array:
    places = _project(frame, np.array([frame.nodes[name] for name in frame.supports]))
    axes.plot(*places.T, "^", color=INK, markersize=size, zorder=4, label="supports")
    return places
