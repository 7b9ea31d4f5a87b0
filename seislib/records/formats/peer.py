"""PEER AT2: a title, the event and station, the quantity and its units, NPTS and DT, then the samples."""

import re

from seislib.records.formats.channel import Channel, channel_name, not_acceleration
from seislib.records.formats.text import NUMBER, block_values, counted, header_field, number
from seislib.records.units import canonical_units

# "NPTS= 4000, DT= .0100 SEC" before NGA and in NGA-West2, "4000 0.0100 NPTS, DT" in NGA-West1.
_SIZE = re.compile(
    rf"\s*(?:NPTS\s*=\s*(\d+)[\s,]*DT\s*=\s*({NUMBER})(?!,\d|\s*ms)|(\d+)[\s,]+({NUMBER})[\s,]+NPTS[\s,]+DT)",
    re.IGNORECASE,
)


def recognises(head: list[str]) -> bool:
    """Tell whether a line gives NPTS and DT, under one that names the quantity as PEER does."""
    sized = any(_SIZE.match(line) for line in head)
    return sized and any(re.search(r"TIME (HISTORY|SERIES)|^\s*PEER ", line, re.IGNORECASE) for line in head)


def read(lines: list[str]) -> list[Channel]:
    """Return the file's one channel."""
    row, size = next((row, match) for row, line in enumerate(lines) if (match := _SIZE.match(line)))
    header = [line.strip() for line in lines[:row] if line.strip()]
    quantity = header_field(r"\b(ACCELERATION|VELOCITY|DISPLACEMENT)\b.*", header[::-1], "the quantity")
    if quantity[1].upper() != "ACCELERATION":
        raise not_acceleration(quantity[1])
    units = re.search(r"UNITS OF\s+([^\s,.;]+)", quantity[0], re.IGNORECASE)
    values = counted(block_values(lines, row + 1), int(size[1] or size[3]))

    # "Event, date, station, component", with the station's owner in brackets after it in older files.
    description = re.sub(r"\s*\([^()]*\)$", "", header[-2]) if len(header) > 1 else ""
    title, _, label = description.rpartition(",")
    label = label.strip()
    if not title or not re.fullmatch(r"[-\w]{1,8}", label):
        title, label = description, ""
    return [
        Channel(
            values,
            canonical_units(units[1]) if units else None,
            channel_name(label),
            dt=number(size[2] or size[4]),
            title=title,
            orientation=label,
        )
    ]
