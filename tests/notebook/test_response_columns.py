import numpy as np

from seislib.notebook.responses import response_columns
from seislib.notebook.units import SYSTEMS
from seislib.structures import Structure
from seislib.structures.named import Named


def test_each_response_has_its_own_unit_and_loses_only_round_off():
    kinds = {"shear": "force", "noise": "force", "sway": "displacement", "big": "other", "small": "other"}
    structure = Structure([1], [[1]], [1], responses={name: (kind, [1]) for name, kind in kinds.items()})
    peaks = Named(tuple(kinds), np.array([2e6, 1e-9, 0.01, 1e9, 1e-9]))
    columns = response_columns(structure, SYSTEMS["SI"], {"Peak": peaks})
    assert columns["Unit"] == ["kN", "kN", "cm", "SI", "SI"]
    assert columns["Peak"].tolist() == [2000, 0, 1, 1e9, 1e-9]
