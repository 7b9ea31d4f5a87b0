"""Linear structures, their modes, and their response to records and spectra."""

from seislib.structures.history import TimeHistory, time_history
from seislib.structures.modes import Modes
from seislib.structures.spectrum import SpectrumAnalysis, spectrum_analysis
from seislib.structures.structure import Structure, Supports

__all__ = [
    "Modes",
    "SpectrumAnalysis",
    "Structure",
    "Supports",
    "TimeHistory",
    "spectrum_analysis",
    "time_history",
]
