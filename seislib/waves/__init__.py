"""Waves in the ground and in a plate, and ground motion that varies in space."""

from seislib.waves.coherency import harichandran_vanmarcke, simulate_field
from seislib.waves.dispersion import LayeredSite, phase_velocities
from seislib.waves.field import MotionField
from seislib.waves.plate import Plate, PlateResponse, half_sine, plate_response
from seislib.waves.plate_series import series_distortion
from seislib.waves.synthesis import TransverseMotion, transverse_motion

__all__ = [
    "LayeredSite",
    "MotionField",
    "Plate",
    "PlateResponse",
    "TransverseMotion",
    "half_sine",
    "harichandran_vanmarcke",
    "phase_velocities",
    "plate_response",
    "series_distortion",
    "simulate_field",
    "transverse_motion",
]
