"""What a reader finds in a file, and the parsing that the agencies' formats share."""

import re
from dataclasses import dataclass

import numpy as np

from seislib.checks import Array

NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[EeDd][-+]?\d+)?"


@dataclass(frozen=True, eq=False)
class Channel:
    """One series as its file gives it. What the file leaves unsaid is None."""

    values: Array
    dt: float | None
    units: str | None
    name: str
    title: str = ""


def free_values(lines: list[str]) -> Array:
    return np.array(re.findall(NUMBER, " ".join(lines)), dtype=float)


def direction(label: str) -> tuple[float | None, bool]:
    """Return the azimuth that a component's label states, if any, and whether it is vertical."""
    if label.upper() in ("UP", "DWN", "DOWN"):
        return None, True
    return (float(label) if label.isdigit() else {"EW": 90.0, "NS": 0.0}.get(label)), False
