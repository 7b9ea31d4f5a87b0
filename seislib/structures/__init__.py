"""Linear structures, their modes, and their response to records and spectra."""

from seislib.structures import combination
from seislib.structures.buildings import diaphragm_building, shear_building
from seislib.structures.capacity import ColumnCapacity, demand_capacity
from seislib.structures.differential import DifferentialAnalysis, differential_analysis
from seislib.structures.direction import WorstDirection, worst_angle, worst_direction
from seislib.structures.elements import Bent, Column, Spring, Wall
from seislib.structures.floors import Floor
from seislib.structures.frames import plane_frame, regular_frame, space_frame
from seislib.structures.history import TimeHistory, time_history
from seislib.structures.members import Member, Section
from seislib.structures.modes import Modes
from seislib.structures.multisupport import (
    MultiSupportHistory,
    multi_support_history,
    support_influence,
    support_mass_ratios,
    support_participation,
)
from seislib.structures.reading import read_structure
from seislib.structures.slab import Slab, SlabResponse, passing_wave, slab_response
from seislib.structures.spectrum import SpectrumAnalysis, spectrum_analysis
from seislib.structures.stadium import stadium_roof
from seislib.structures.structure import Structure, Supports

__all__ = [
    "Bent",
    "Column",
    "ColumnCapacity",
    "DifferentialAnalysis",
    "Floor",
    "Member",
    "Modes",
    "MultiSupportHistory",
    "Section",
    "Slab",
    "SlabResponse",
    "SpectrumAnalysis",
    "Spring",
    "Structure",
    "Supports",
    "TimeHistory",
    "Wall",
    "WorstDirection",
    "combination",
    "demand_capacity",
    "diaphragm_building",
    "differential_analysis",
    "multi_support_history",
    "passing_wave",
    "plane_frame",
    "read_structure",
    "regular_frame",
    "shear_building",
    "slab_response",
    "space_frame",
    "spectrum_analysis",
    "stadium_roof",
    "support_influence",
    "support_mass_ratios",
    "support_participation",
    "time_history",
    "worst_angle",
    "worst_direction",
]
