"""Response spectra under spatial earthquake motion. SI units, angles in degrees, damping as a ratio."""

from seislib.checks import SeislibWarning
from seislib.records import Record

__version__ = "0.1.0"

__all__ = ["Record", "SeislibWarning"]
