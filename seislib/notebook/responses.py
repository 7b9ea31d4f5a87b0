"""Tables of a structure's responses, whatever their names and kinds."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from seislib.notebook.units import Units
from seislib.structures.named import Named
from seislib.structures.structure import Structure

ROUND_OFF = 1e-7  # of the largest response of a kind; a root of squares keeps only half the digits


def response_columns(structure: Structure, units: Units, results: Mapping[str, Named]) -> dict[str, Any]:
    """Return columns for `Report.table`: each response's name and unit, and each result in that unit."""
    kinds = np.array(structure.responses.kinds)
    shown = [units.of(kind) for kind in structure.responses.kinds]
    values = np.array([result.array for result in results.values()])
    for kind in set(kinds) - {"other"}:  # responses of no stated kind may differ in their units
        part = values[:, kinds == kind]
        values[:, kinds == kind] = np.where(np.abs(part) > ROUND_OFF * np.abs(part).max(), part, 0.0)
    columns = dict(zip(results, values / [unit.size for unit in shown], strict=True))
    return {"Response": structure.responses.names, "Unit": [str(unit) for unit in shown]} | columns
