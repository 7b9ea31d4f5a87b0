"""The programs that `spectra.py` compares. It runs in the peers' environment: contenders.py IN.npz OUT.json."""

import json
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import eqsig.sdof
import gmspy
import numpy as np
import pyrotd
from esi_core.gmprocess.metrics.oscillators import calculate_spectrals
from scipy.signal import cont2discrete, lfilter
from timing import best_times

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
import seislib  # its spectra need only NumPy, so all are timed in one process

DAMPING = 0.05
pyrotd.processes = 1


def filters(dt: float, periods: np.ndarray) -> list[tuple[np.ndarray, np.ndarray]]:
    """Return the exact recurrence for ω²u as digital filters. The baseline is not charged for these."""
    systems = [([1.0], [w**-2, 2 * DAMPING / w, 1.0]) for w in 2 * np.pi / periods]
    return [(b[0], a) for b, a, _ in (cont2discrete(system, dt, "foh") for system in systems)]


def psa(samples: np.ndarray, dt: float, periods: np.ndarray) -> dict[str, Callable[[], object]]:
    """Return each program's way to PSA."""
    record, bank, omega = seislib.Record(samples, dt), filters(dt, periods), 2 * np.pi / periods

    def esi() -> np.ndarray:
        histories = (calculate_spectrals(samples, samples.size, dt, 1 / dt, T, DAMPING) for T in periods)
        return omega**2 * [np.abs(history[2]).max() for history in histories]

    return {
        "seislib": lambda: seislib.response_spectrum(record, periods).psa,
        "lfilter": lambda: [np.abs(lfilter(b, a, samples)).max() for b, a in bank],
        "esi-core": esi,
        "gmspy": lambda: gmspy.elas_resp_spec(dt, samples, periods, DAMPING)[:, 0],
        "eqsig": lambda: eqsig.sdof.pseudo_response_spectra(samples, dt, periods, DAMPING)[2],
        "pyrotd": lambda: pyrotd.calc_spec_accels(dt, samples, 1 / periods, DAMPING).spec_accel,
    }


def rotd(pair: np.ndarray, dt: float, periods: np.ndarray) -> dict[str, Callable[[], object]]:
    """Return each program's way to RotD50 and RotD100, as [percentile, period]."""
    records, bank = [seislib.Record(samples, dt) for samples in pair], filters(dt, periods)
    turns = np.radians(np.arange(180))
    directions, turned = np.column_stack([np.cos(turns), np.sin(turns)]), np.empty((180, pair.shape[1]))

    def ours() -> list[np.ndarray]:
        spectrum = seislib.spatial_spectrum(*records, periods)
        return [spectrum.rotd(50), spectrum.rotd(100)]

    def peaks(b: np.ndarray, a: np.ndarray) -> np.ndarray:
        return np.abs(np.matmul(directions, lfilter(b, a, pair), out=turned), out=turned).max(axis=1)

    by_pyrotd = partial(
        pyrotd.calc_rotated_spec_accels, dt, *pair, 1 / periods, DAMPING, [50, 100], np.arange(180)
    )
    return {
        "seislib": ours,
        "lfilter": lambda: np.percentile([peaks(b, a) for b, a in bank], [50, 100], axis=1),
        "pyrotd": lambda: by_pyrotd().spec_accel.reshape(-1, 2).T,
    }


def main(given: str, wanted: str) -> None:
    """Time every program, and save what each computed."""
    data = np.load(given)
    pair, dt, periods = data["pair"], float(data["dt"]), data["periods"]
    tasks = {"psa": psa(pair[0], dt, periods), "rotd": rotd(pair, dt, periods[::2])}
    results = {"times": {task: best_times(work, 15) for task, work in tasks.items()}}
    tasks["coarse"] = psa(data["coarse"], float(data["coarse_dt"]), periods)
    for task, work in tasks.items():
        results[task] = {name: np.asarray(job()).tolist() for name, job in work.items()}
    Path(wanted).write_text(json.dumps(results), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
