"""Plots and sketches in one style. Each function returns a Matplotlib figure, and computes no result."""

from seislib.plots.style import COLOURS, WIDTH, literal, period_axis, use_style

__all__ = ["COLOURS", "WIDTH", "literal", "period_axis", "use_style"]
