"""Design spectra from text: a two-column file, or a short form such as "ec8:ag=0.25g,ground=C"."""

import re
from dataclasses import MISSING, fields
from pathlib import Path
from typing import Any

from seislib.checks import one_of
from seislib.records.formats.table import read_table
from seislib.records.units import stated_units, unit_size
from seislib.spectra.design import (
    ASCE7Spectrum,
    DesignSpectrum,
    Eurocode8Spectrum,
    TabulatedSpectrum,
    UBCSpectrum,
)

_CODES = {"ubc": UBCSpectrum, "ec8": Eurocode8Spectrum, "asce7": ASCE7Spectrum}
_EXAMPLES = {
    "ubc": "ubc:pga=0.4g,soil=S2",
    "ec8": "ec8:ag=0.25g,ground=C",
    "asce7": "asce7:sds=1.0g,sd1=0.6g,tl=8",
}
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_RATIO = r"(\d+(?:[.,]\d+)?)\s*"
# "2 % damping", "damping = 0.02" or "PSA 2 %", but not "PSA (1 % g)".
_STATED_DAMPING = (
    rf"{_RATIO}(%)[\s-]*damp|(?:damping(?: ratio)?|ζ|ξ)[\s:=(]*{_RATIO}(%?)"
    rf"|\bp?sa\W+{_RATIO}(%)(?!\s*g\b)"
)


def parse_design_spectrum(text: str) -> DesignSpectrum:
    """Return the spectrum that a short form or a table's path names.

    The forms are "ubc:pga=0.4g,soil=S2", "ec8:ag=0.25g,ground=C,type=1", "asce7:sds=1.0g,sd1=0.6g,tl=8",
    and "site.csv" or "site.csv#units=g,damping=0.02". Each acceleration carries its units.
    """
    text = str(text).strip()
    path, _, options = (text, "", "") if Path(text).is_file() or "#" not in text else text.rpartition("#")
    code, _, settings = text.partition(":")
    if Path(path).is_file():
        given = _settings(options, ["units", "damping"])
        damping = _number(given["damping"], "damping") if "damping" in given else None
        return read_design_spectrum(path, given.get("units"), damping)
    if code.lower() not in _CODES:
        forms = ", ".join(map(repr, _EXAMPLES.values()))
        raise ValueError(f"design spectrum {text!r} is neither a file nor a short form such as {forms}")

    kind = _CODES[code.lower()]
    given = _settings(settings, [field.name for field in fields(kind)])
    if missing := [
        field.name for field in fields(kind) if field.default is MISSING and field.name not in given
    ]:
        raise ValueError(f"{text!r} lacks {' and '.join(missing)}: write it like {_EXAMPLES[code.lower()]!r}")
    return kind(**{name: _value(value, name) for name, value in given.items()})


def read_design_spectrum(
    path: str | Path, units: str | None = None, damping: float | None = None
) -> TabulatedSpectrum:
    """Read two columns, period (s) and pseudo-acceleration, from a text, CSV or xlsx file.

    Parameters
    ----------
    path
        The file.
    units
        Of the accelerations. Needed unless the file states them, as in the heading "PSA (g)".
    damping
        The ratio that the table is for: by default what the file states ("2 % damping"), else 0.05.
    """
    table, name = read_table(Path(path)), Path(path).name
    if table.values.shape[1] != 2:
        raise ValueError(
            f"{name} has {table.values.shape[1]} columns: give two, period and pseudo-acceleration"
        )
    if re.search(r"freq|\bhz\b|rad/s|\bms\b", table.headings[0], re.IGNORECASE):
        raise ValueError(f"the first column of {name} is {table.headings[0]!r}: give periods in seconds")

    stated = stated_units(table.headings[1]) or stated_units(table.preamble)
    if not (chosen := units or stated):
        raise ValueError(
            f"{name} states no units of acceleration: head the column 'PSA (g)' or 'PSA (m/s²)', "
            f"or name the file as '{name}#units=g'"
        )
    if stated and unit_size(stated) != unit_size(chosen):
        raise ValueError(f"units is {units!r}, but {name} states {stated}: leave units out, or mend the file")
    if damping is None:
        damping = _stated_damping(f"{table.preamble}\n{table.headings[1]}")
    periods, ordinates = table.values.T
    return TabulatedSpectrum(periods, ordinates * unit_size(chosen), damping, name=name)


def _stated_damping(header: str) -> float:
    if not (found := re.search(_STATED_DAMPING, header, re.IGNORECASE)):
        return 0.05
    number, percent = (part for part in found.groups() if part is not None)
    return float(number.replace(",", ".")) / (100 if percent else 1)


def _settings(text: str, known: list[str]) -> dict[str, str]:
    settings: dict[str, str] = {}
    for part in filter(str.strip, text.split(",")):
        name, equals, value = (piece.strip() for piece in part.partition("="))
        if not equals:
            raise ValueError(
                f"{part!r} in {text!r} is not NAME=VALUE: part settings by commas, decimals by points"
            )
        if one_of(name.lower(), known, "design-spectrum setting") in settings:
            raise ValueError(f"{name} is given twice in {text!r}: keep one")
        settings[name.lower()] = value
    return settings


def _value(text: str, name: str) -> Any:
    if name in ("soil", "ground", "type"):
        return text.upper()
    if name == "tl":
        return _number(text.removesuffix("s"), name)
    if not (parts := re.fullmatch(rf"({_NUMBER})\s*([^\d.].*)", text)):
        raise ValueError(f"{name} is {text!r}: give a number with its units, such as 0.25g or 2.45m/s2")
    return float(parts[1]) * unit_size(parts[2])


def _number(text: str, name: str) -> float:
    if not re.fullmatch(_NUMBER, text.strip()):
        raise ValueError(f"{name} is {text!r}: give a plain number")
    return float(text)
