"""PEER AT2."""

import re

from seislib.records.formats.channel import NUMBER, Channel, free_values


def recognises(lines: list[str]) -> bool:
    """Tell whether the fourth line gives NPTS and DT."""
    return len(lines) > 3 and "NPTS" in lines[3]


def read(lines: list[str]) -> list[Channel]:
    """Return the file's one channel."""
    if "ACCELERATION" not in lines[2]:
        raise ValueError("it is not acceleration: give the .AT2 file")
    count, dt = re.findall(NUMBER, lines[3])[:2]
    values = free_values(lines[4:])
    if values.size != int(count):
        raise ValueError(f"the header announces {count} samples but {values.size} follow")
    return [Channel(values, float(dt), "g", lines[1].split(",")[-1].split()[0], lines[1].strip())]
