"""Time and memory of a multi-support analysis with 10,000 degrees of freedom and 100 modes.

Each is set against what a dense solution needs for the modes alone: K and M as full matrices, and LAPACK's
solver for the lowest 100. That takes minutes at full size, so by default it is timed on a smaller roof of the
same kind and scaled by the cube of the size. `--full` measures it instead, and needs 2 GB.
"""

# ruff: noqa: E402
import os

for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[variable] = "1"

import argparse
import resource
import sys
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from scipy import linalg

import seislib
from seislib.structures import Structure, differential_analysis, multi_support_history, stadium_roof
from seislib.waves.coherency import simulate_field

MODES = 100


def peak_memory() -> float:
    """Return the most memory that this process has held, in bytes."""
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


@contextmanager
def timed(name: str, seconds: dict[str, float]) -> Iterator[None]:
    """Note the processor time of a step."""
    start = time.process_time()
    yield
    seconds[name] = time.process_time() - start


def dense_frequencies(roof: Structure) -> np.ndarray:
    """Return the lowest circular frequencies from full matrices. M is singular, so solve for 1/ω²."""
    size = len(roof.dofs)
    matrices = roof.mass.toarray(order="F"), roof.stiffness.toarray(order="F")
    wanted = (size - MODES, size - 1)
    values, _ = linalg.eigh(*matrices, subset_by_index=wanted, overwrite_a=True, overwrite_b=True)
    return values[::-1] ** -0.5


def main() -> None:
    """Run both solutions and print their ratios."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--full", action="store_true", help="run the dense solver at full size")
    full = parser.parse_args().full
    warnings.simplefilter("ignore", seislib.SeislibWarning)  # 100 modes carry little of the vertical mass
    records = [seislib.load_record(f"el-centro-{part}") for part in ("270", "180", "up")]

    seconds: dict[str, float] = {}
    at_start = peak_memory()
    with timed("assembly", seconds):
        roof = stadium_roof(bays=14, panels=9)
    with timed(f"{MODES} modes", seconds):
        modes = roof.modes(MODES)
    with timed("simulated field", seconds):
        field = simulate_field(roof.supports.positions, records, wave_speed=1000)
    with timed("differential method", seconds):
        differential_analysis(modes, field).combine_modes()
    with timed("time history, every peak", seconds):
        exact = multi_support_history(modes, field, substeps=1).peaks
    memory, size = peak_memory() - at_start, len(roof.dofs)

    other, dense = roof if full else stadium_roof(bays=6, panels=6), {}
    with timed("modes", dense):
        frequencies = dense_frequencies(other)
    error = np.abs(
        (modes if full else other.modes(MODES)).circular_frequencies[:MODES] / frequencies - 1
    ).max()
    dense_seconds, dense_memory = dense["modes"] * (size / len(other.dofs)) ** 3, 2 * 8 * size**2

    how = "measured" if full else f"scaled from {dense['modes']:.1f} s at {len(other.dofs):,} degrees"
    print(f"{size:,} degrees of freedom, {len(modes)} modes, {len(exact):,} responses, {len(field)} supports")
    print(f"Dense modes alone: {dense_seconds:.0f} s ({how}); K and M take {dense_memory / 1e6:,.0f} MB")
    print(f"Frequencies of the two solvers differ by {error:.0e}\n")
    for name, spent in (seconds | {"all": sum(seconds.values())}).items():
        print(f"{name:26}{spent:7.1f} s  {spent / dense_seconds:7.3f} of dense")
    print(f"{'memory added at the peak':26}{memory / 1e6:7.0f} MB {memory / dense_memory:7.3f} of dense")
    if error > 1e-6 or memory > dense_memory / 2:
        sys.exit("The solvers disagree, or the analysis took the memory of a dense n × n matrix.")


if __name__ == "__main__":
    main()
