"""What a run was computed from: parameters, the inputs' checksums, and versions."""

import dataclasses
import hashlib
import platform
from collections.abc import Iterator, Mapping
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

import seislib
from seislib.notebook import parameters
from seislib.notebook.sources import paper_inputs_path, source_path


def provenance(notebook: str, given: Mapping[str, Any]) -> dict[str, Any]:
    """Check the parameters, read the inputs, and describe them. Bad input raises a ValueError here.

    `fingerprint` changes whenever the results could: with the parameters, the inputs' contents or the code.
    """
    written = parameters.complete(notebook, given)
    loaded, inputs = parameters.load(notebook, written), []
    for name, parameter in parameters.declared_parameters(notebook).items():
        if parameter.kind.names_files and loaded[name] is not None:
            for entry in loaded[name] if isinstance(loaded[name], list) else [loaded[name]]:
                checksum = getattr(entry, "checksum", "") or _file_checksum(written[name]) or _digest(entry)
                inputs.append(
                    {"parameter": name, "name": parameters.describe(written[name], entry), "sha256": checksum}
                )
    versions = {"seislib": seislib.__version__, "python": platform.python_version()}
    versions |= {name: version(name) for name in ("numpy", "scipy", "sympy", "matplotlib", "papermill")}
    sources = [
        path.read_bytes() for path in (source_path(notebook), paper_inputs_path(notebook)) if path.exists()
    ]
    return {
        "version": 1,
        "paper": notebook,
        "parameters": written,
        "inputs": inputs,
        "versions": versions,
        "fingerprint": _digest([written, loaded, versions, sources, _library_digest()]),
    }


def _file_checksum(written: Any) -> str:
    path = Path(str(written).partition("#")[0])
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""


@cache
def _library_digest() -> str:
    return _digest([path.read_bytes() for path in sorted(Path(seislib.__file__).parent.rglob("*.py"))])


def _digest(value: Any) -> str:
    digest = hashlib.sha256()
    for piece in _pieces(value):
        digest.update(piece + b"\0")
    return digest.hexdigest()


def _pieces(value: Any) -> Iterator[bytes]:
    """Yield the content of a loaded input. A structure may come from several files, so one checksum won't do."""
    if isinstance(value, np.ndarray):
        yield repr(value.shape).encode() + value.tobytes()
    elif hasattr(value, "tocoo"):
        entries = value.tocoo()
        yield from _pieces([entries.row, entries.col, entries.data])
    elif dataclasses.is_dataclass(value):
        yield from _pieces([getattr(value, field.name) for field in dataclasses.fields(value)])
    elif isinstance(value, Mapping | list | tuple):
        for entry in value.items() if isinstance(value, Mapping) else value:
            yield from _pieces(entry)
    elif hasattr(value, "__dict__"):
        yield from _pieces({name: entry for name, entry in vars(value).items() if not name.startswith("_")})
    else:
        yield repr(value).encode()
