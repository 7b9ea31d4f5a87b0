"""The correction of a segment of a record to rest at both ends."""

from dataclasses import replace

import numpy as np

from seislib.checks import Array, positive_number
from seislib.records.record import Record, require_record


def correct_to_rest(record: Record, *, taper: float = 0.05) -> Record:
    """Return the record with no acceleration, velocity or displacement at either end (Wilson, Fig. 15.1).

    A cosine taper w(t) brings the acceleration to zero at the ends. Then w(t)·(c₀ + c₁t) is subtracted,
    with the two constants that cancel the final velocity and displacement. Of all changes that do so it
    has the least ∫change²/w dt, and it needs no iteration. It alters the long-period content.

    Parameters
    ----------
    record
        Usually a segment, from `cut`.
    taper
        The fraction of its duration that is tapered at each end, up to 0.5.
    """
    require_record(record)
    if (taper := positive_number(taper, "taper")) > 0.5:
        raise ValueError(f"taper is {taper:g}: it is the fraction tapered at each end, so 0.5 at most")
    if len(record) < 5:
        raise ValueError(f"{len(record)} samples cannot be brought to rest: give a segment of five or more")

    position = np.linspace(0, 1, len(record))
    window = np.sin(np.pi / 2 * np.minimum(np.minimum(position, 1 - position) / taper, 1)) ** 2
    tapered, shapes = window * record.acceleration, np.array([window, window * position])

    def final_state(acceleration: Array) -> list[float]:
        motion = Record(acceleration, record.dt)
        return [motion.velocity[-1], motion.displacement[-1] / motion.duration]

    constants = np.linalg.solve(np.transpose([final_state(shape) for shape in shapes]), final_state(tapered))
    name = f"{record.name}, corrected to rest".removeprefix(", ")
    return replace(record, acceleration=tapered - constants @ shapes, name=name)
