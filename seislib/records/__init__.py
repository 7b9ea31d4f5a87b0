"""Ground-motion records: reading, finding and processing them."""

from seislib.records.record import GRAVITY, Record

__all__ = ["GRAVITY", "Record"]
