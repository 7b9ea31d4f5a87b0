"""Natural modes, in a sign and basis that do not depend on the eigenvalue solver."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from seislib.checks import Array, warn, whole_number
from seislib.structures.eigen import clusters, lowest_modes
from seislib.structures.named import Named

if TYPE_CHECKING:
    from seislib.structures.structure import Structure

ENOUGH_MASS = 0.9
IMPLAUSIBLE_PERIOD = 1000.0  # s
NEGLIGIBLE = 1e-5  # of a participation factor, against the root of the total mass


@dataclass(frozen=True, eq=False)
class Modes:
    """Modes of a structure, longest period first.

    Attributes
    ----------
    structure
        The structure that they belong to.
    circular_frequencies
        ω [mode], rad/s.
    shapes
        φ [degree of freedom, mode], scaled so that φᵀ M φ = 1. A mode's first participation factor that is
        not negligible is positive. Of modes with one frequency, the first takes all their participation in
        x, the next all that is left in y, and so on.
    """

    structure: "Structure"
    circular_frequencies: Array
    shapes: Array = field(repr=False)

    def __len__(self) -> int:
        return self.circular_frequencies.size

    @property
    def periods(self) -> Array:
        """Natural periods, s."""
        return 2 * np.pi / self.circular_frequencies

    @property
    def frequencies(self) -> Array:
        """Natural frequencies, Hz."""
        return self.circular_frequencies / (2 * np.pi)

    @cached_property
    def participation(self) -> Named:
        """Γ = φᵀ M r [mode], by direction. Wilson's p of Eq. 15.1 is −Γ."""
        return self._by_direction(self.structure.influence.array @ (self.structure.mass @ self.shapes))

    @property
    def effective_masses(self) -> Named:
        """Γ² [mode] by direction: kg, or kg·m² for a rotation."""
        return self._by_direction(self.participation.array**2)

    @property
    def mass_ratios(self) -> Named:
        """Effective masses [mode] by direction, as fractions of the total. Over all modes they add to 1."""
        return self._by_direction(self.effective_masses.array / self.structure.total_mass.array[:, None])

    @property
    def angles(self) -> Array:
        """Direction of each mode's base shear, degrees from x towards y, above −90 and up to 90.

        It is 0 for a mode with no base shear, such as pure torsion.
        """
        ratios, none = self.mass_ratios, np.zeros(len(self))
        x, y = (
            np.where(ratios[d] > NEGLIGIBLE**2, self.participation[d], 0) if d in ratios else none
            for d in "xy"
        )
        return 90 - (90 - np.degrees(np.arctan2(y, x))) % 180

    @cached_property
    def responses(self) -> Named:
        """The value [mode] of each response when the structure is displaced by φ."""
        return Named(self.structure.responses.names, self.structure.responses.matrix @ self.shapes)

    def _by_direction(self, values: Array) -> Named:
        return Named(self.structure.directions, values, "direction")


def find_modes(structure: "Structure", count: int | None) -> Modes:
    """Solve for the modes: see `Structure.modes`."""
    count = None if count is None else whole_number(count, "count")
    squares, shapes = lowest_modes(structure.mass, structure.stiffness, count)
    if count is not None and count > squares.size:
        raise ValueError(
            f"count is {count}, but the structure has {squares.size} modes, one for each independent motion "
            "of its mass: ask for no more, or leave count out"
        )
    runs = [run for run in clusters(squares) if count is None or run.start < count]
    kept = runs[-1].stop
    if count is not None and kept > count:
        warn(f"modes {runs[-1].start + 1} to {kept} share one frequency, so {kept} are kept and not {count}")
    squares, shapes = squares[:kept].copy(), shapes[:, :kept].copy()
    loads = (structure.mass @ structure.influence.array.T / np.sqrt(structure.total_mass.array)).T
    weights = np.sqrt(structure.mass.diagonal())[:, None]
    for run in runs:
        squares[run] = squares[run].mean()
        shapes[:, run] = shapes[:, run] @ _standard_basis(loads @ shapes[:, run], weights * shapes[:, run])
    omega = np.sqrt(squares)
    if (longest := 2 * np.pi / omega[0]) > IMPLAUSIBLE_PERIOD:
        warn(f"the longest period is {longest:.3g} s: look for a mechanism, or a slip in the units")
    omega.flags.writeable = shapes.flags.writeable = False
    return Modes(structure, omega, shapes)


def _standard_basis(participation: Array, motion: Array) -> Array:
    """Return the orthogonal matrix that turns modes of one frequency (or a single mode) to a standard form.

    Each new mode takes all that is left of one probe: first of each direction's participation, and then of
    the displacement of the first degree of freedom among those that move most.
    """
    probes, directions = np.vstack([participation, motion]), len(participation)
    basis = []
    for _ in range(probes.shape[1]):
        sizes = np.linalg.norm(probes, axis=1)
        eligible = np.concatenate(
            [sizes[:directions] > NEGLIGIBLE, sizes[directions:] > 0.9 * sizes[directions:].max()]
        )
        first = eligible.argmax()
        basis.append(probes[first] / sizes[first])
        probes = probes - np.outer(probes @ basis[-1], basis[-1])
    return np.array(basis).T


def modes_of(subject: "Structure | Modes") -> Modes:
    """Return the modes that were given, or all those of a structure."""
    if isinstance(subject, Modes):
        return subject
    if not hasattr(subject, "modes") or not callable(subject.modes):
        raise ValueError(f"a {type(subject).__name__} cannot be analysed: give a Structure or its Modes")
    return subject.modes()


def warn_of_missing_mass(modes: Modes, directions: Iterable[str]) -> None:
    """Warn if the modes carry under 90 % of the mass in a direction that is shaken."""
    carried = {d: modes.mass_ratios[d].sum() for d in directions}
    short = [f"{np.floor(1000 * part) / 10:g} % in {d}" for d, part in carried.items() if part < ENOUGH_MASS]
    if short:
        warn(
            f"the modes kept ({len(modes)}) carry less than {100 * ENOUGH_MASS:g} % of the mass "
            f"({', '.join(short)}), so forces may be too low: keep more modes"
        )
