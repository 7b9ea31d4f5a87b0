"""Read a file of any known format into records."""

import hashlib
from pathlib import Path

from seislib.checks import one_of
from seislib.records.formats import columns, peer
from seislib.records.formats.channel import direction
from seislib.records.record import Record
from seislib.records.units import unit_size


def read_records(path: str | Path, units: str | None = None, dt: float | None = None) -> dict[str, Record]:
    """Read every channel of a file, by name."""
    if not Path(path).is_file():
        raise ValueError(f"{path}: there is no such file")
    data = Path(path).read_bytes()
    lines = data.decode("latin-1").splitlines()
    records = {}
    for channel in (peer if peer.recognises(lines) else columns).read(lines):
        unit, step = channel.units or units, channel.dt or dt
        if unit is None or step is None:
            raise ValueError(f"{path} does not state its units or its time step: give units and dt")
        azimuth, vertical = direction(channel.name)
        records[channel.name] = Record(
            channel.values * unit_size(unit),
            step,
            name=channel.title or Path(path).name,
            component=channel.name,
            azimuth=azimuth,
            vertical=vertical,
            checksum=hashlib.sha256(data).hexdigest(),
        )
    return records


def read_record(
    path: str | Path, units: str | None = None, dt: float | None = None, component: str | int | None = None
) -> Record:
    """Read one channel of a file."""
    records = read_records(path, units, dt)
    if isinstance(component, int) or (component is None and len(records) == 1):
        return list(records.values())[component or 0]
    return records[one_of(component, records, "component")]
