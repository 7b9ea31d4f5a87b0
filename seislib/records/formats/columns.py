"""Columns of numbers."""

import re

import numpy as np

from seislib.records.formats.channel import NUMBER, Channel


def read(lines: list[str]) -> list[Channel]:
    """Return each column but the time."""
    rows = [line.replace(",", " ").split() for line in lines if re.match(rf"\s*{NUMBER}", line)]
    table = np.array(rows, dtype=float)
    units = "g" if "(g)" in lines[0] else None
    if table.shape[1] == 1:
        return [Channel(table[:, 0], None, units, "0")]
    dt = float(f"{(table[-1, 0] - table[0, 0]) / (len(table) - 1):.6g}")
    return [Channel(column, dt, units, str(i)) for i, column in enumerate(table.T[1:])]
