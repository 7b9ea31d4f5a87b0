"""Elastic design spectra: a table, and the shapes of three building codes."""

from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from seislib.checks import Array, damping_ratio, finite_vector, one_of, period_vector, positive_number, warn
from seislib.records.record import GRAVITY

# The periods (s) at which the plateau starts and ends.
_UBC_SOILS = {"S1": (0.15, 0.39), "S2": (0.15, 0.585), "S3": (0.2, 0.915)}
# The recommended soil factor S, and T_B, T_C and T_D (s), by spectrum type and ground type.
_EC8_GROUNDS = {
    "1": {
        "A": (1.0, 0.15, 0.4, 2.0),
        "B": (1.2, 0.15, 0.5, 2.0),
        "C": (1.15, 0.2, 0.6, 2.0),
        "D": (1.35, 0.2, 0.8, 2.0),
        "E": (1.4, 0.15, 0.5, 2.0),
    },
    "2": {
        "A": (1.0, 0.05, 0.25, 1.2),
        "B": (1.35, 0.05, 0.25, 1.2),
        "C": (1.5, 0.1, 0.25, 1.2),
        "D": (1.8, 0.1, 0.3, 1.2),
        "E": (1.6, 0.05, 0.25, 1.2),
    },
}


@dataclass(frozen=True, eq=False)
class TabulatedSpectrum:
    """A spectrum given point by point: linear in between, and never extrapolated.

    Parameters
    ----------
    periods, accelerations
        Rising periods (s), and the pseudo-acceleration at each (m/s²).
    damping
        The damping ratio that the table is for.
    name
        What to call it in captions.
    """

    periods: Array = field(repr=False)
    accelerations: Array = field(repr=False)
    damping: float = 0.05
    _: KW_ONLY
    name: str = "the tabulated spectrum"

    def __post_init__(self) -> None:
        periods, values = period_vector(self.periods), finite_vector(self.accelerations, "accelerations")
        if periods.size != values.size or periods.size < 2:
            raise ValueError(
                f"{self.name} has {periods.size} periods and {values.size} accelerations: "
                "give two or more pairs"
            )
        if (falls := np.flatnonzero(np.diff(periods) <= 0)).size:
            before, after = periods[falls[0] : falls[0] + 2]
            raise ValueError(
                f"in {self.name}, {after:g} s follows {before:g} s: list rising periods, each once"
            )
        if values.min() < 0:
            raise ValueError(f"{self.name} holds {values.min():g} m/s²: a spectrum is never negative")
        _store(self, periods=periods, accelerations=values, damping=damping_ratio(self.damping))

    def psa(self, periods: ArrayLike, damping: ArrayLike = 0.05) -> Array:
        """Return the pseudo-acceleration (m/s²) at `periods` (s), for the table's own damping."""
        periods, (low, high) = period_vector(periods), self.periods[[0, -1]]
        _require_damping(self.name, _ratios(damping, periods), self.damping)
        if (outside := periods[(periods < low * (1 - 1e-12)) | (periods > high * (1 + 1e-12))]).size:
            raise ValueError(
                f"{self.name} covers {low:g} to {high:g} s and does not reach the period {outside[0]:.6g} s: "
                "extend the table (at period 0 the ordinate is the peak ground acceleration)"
            )
        return np.interp(periods, self.periods, self.accelerations)


@dataclass(frozen=True, eq=False)
class UBCSpectrum:
    """The normalised shape of the 1994 Uniform Building Code (Wilson, Fig. 15.7), for 5 % damping.

    Parameters
    ----------
    pga
        Effective peak ground acceleration, m/s²: the zone factor Z times g.
    soil
        "S1" is rock and stiff soil, "S2" deep cohesionless soil or stiff clay, "S3" soft to medium soil.
    """

    pga: float
    soil: str

    def __post_init__(self) -> None:
        _store(self, pga=positive_number(self.pga, "pga"), soil=one_of(self.soil, _UBC_SOILS, "soil"))

    @property
    def name(self) -> str:
        """The code, its edition and the parameters."""
        return f"UBC 1994, soil {self.soil}, {self.pga / GRAVITY:.3g} g"

    def psa(self, periods: ArrayLike, damping: ArrayLike = 0.05) -> Array:
        """Return the pseudo-acceleration (m/s²) at `periods` (s). Only 5 % damping is defined."""
        periods = period_vector(periods)
        _require_damping(self.name, _ratios(damping, periods), 0.05)
        return self.pga * _shape(periods, 2.5, *_UBC_SOILS[self.soil], np.inf)


@dataclass(frozen=True, eq=False)
class Eurocode8Spectrum:
    """The horizontal elastic spectrum of EN 1998-1:2004, with its recommended parameters.

    Parameters
    ----------
    ag
        Design ground acceleration on ground of type A, importance factor included, m/s².
    ground
        Ground type, "A" to "E".
    type
        1 where earthquakes above surface-wave magnitude 5.5 govern the hazard, otherwise 2.
    """

    ag: float
    ground: str
    type: int = 1

    def __post_init__(self) -> None:
        kind = one_of(str(self.type), _EC8_GROUNDS, "type")
        one_of(self.ground, _EC8_GROUNDS[kind], "ground")
        _store(self, ag=positive_number(self.ag, "ag"), type=int(kind))

    @property
    def name(self) -> str:
        """The code, its edition and the parameters."""
        return f"Eurocode 8 (2004), type {self.type}, ground {self.ground}, ag = {self.ag / GRAVITY:.3g} g"

    def psa(self, periods: ArrayLike, damping: ArrayLike = 0.05) -> Array:
        """Return the pseudo-acceleration (m/s²) at `periods` (s), for one damping ratio or one each."""
        periods = period_vector(periods)
        eta = np.maximum(np.sqrt(0.10 / (0.05 + _ratios(damping, periods))), 0.55)
        if periods.max() > 4:
            warn(f"{self.name} is defined up to 4 s: its last branch is continued to {periods.max():.4g} s")
        soil_factor, *corners = _EC8_GROUNDS[str(self.type)][self.ground]
        return self.ag * soil_factor * _shape(periods, 2.5 * eta, *corners)


@dataclass(frozen=True, eq=False)
class ASCE7Spectrum:
    """The two-period design spectrum of ASCE/SEI 7-10 and 7-16, for 5 % damping.

    Parameters
    ----------
    sds, sd1
        Design spectral accelerations at short periods and at 1 s, site effects included, m/s².
    tl
        Long-period transition period, s.
    """

    sds: float
    sd1: float
    tl: float

    def __post_init__(self) -> None:
        _store(self, **{name: positive_number(getattr(self, name), name) for name in ("sds", "sd1", "tl")})
        if self.tl < self.sd1 / self.sds:
            raise ValueError(
                f"tl is {self.tl:g} s, before the plateau ends at sd1/sds = {self.sd1 / self.sds:.3g} s: "
                "check the three values and their units"
            )

    @property
    def name(self) -> str:
        """The code, its edition and the parameters."""
        sds, sd1 = self.sds / GRAVITY, self.sd1 / GRAVITY
        return f"ASCE 7-16, SDS = {sds:.3g} g, SD1 = {sd1:.3g} g, TL = {self.tl:g} s"

    def psa(self, periods: ArrayLike, damping: ArrayLike = 0.05) -> Array:
        """Return the pseudo-acceleration (m/s²) at `periods` (s). Only 5 % damping is defined."""
        periods, plateau_end = period_vector(periods), self.sd1 / self.sds
        _require_damping(self.name, _ratios(damping, periods), 0.05)
        return 0.4 * self.sds * _shape(periods, 2.5, 0.2 * plateau_end, plateau_end, self.tl)


DesignSpectrum = TabulatedSpectrum | UBCSpectrum | Eurocode8Spectrum | ASCE7Spectrum


def _shape(periods: Array, plateau: Array | float, start: float, end: float, long: float) -> Array:
    """Rise from 1 to `plateau` at `start`, hold to `end`, then fall as 1/T, and after `long` as 1/T²."""
    rise = 1 + (plateau - 1) * np.minimum(periods / start, 1)
    return rise / np.maximum(periods / end, 1) / np.maximum(periods / long, 1)


def _ratios(damping: ArrayLike, periods: Array) -> Array:
    ratios = finite_vector(damping, "damping")
    if ratios.size not in (1, periods.size):
        raise ValueError(f"{ratios.size} damping ratios for {periods.size} periods: give one, or one each")
    for ratio in np.unique(ratios):
        damping_ratio(ratio)
    return ratios


def _require_damping(name: str, ratios: Array, defined: float) -> None:
    if (other := ratios[np.abs(ratios - defined) > 1e-9]).size:
        raise ValueError(
            f"damping is {other[0]:g}, but {name} is defined for {defined:g} only: "
            f"use {defined:g}, or a table made for your damping"
        )


def _store(spectrum: object, **checked: Any) -> None:
    for name, value in checked.items():
        object.__setattr__(spectrum, name, value)
