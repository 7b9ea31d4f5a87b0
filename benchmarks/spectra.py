"""Time and error of the spectra against other programs, and how they scale: `make bench`."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

os.environ.update(dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "NUMBA_NUM_THREADS"), "1"))
HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / "tests"))

import numpy as np  # noqa: E402
from matplotlib.figure import Figure  # noqa: E402
from reference import reference_peaks, reference_rotd  # noqa: E402
from timing import best_times  # noqa: E402

import seislib  # noqa: E402
from seislib.plots import COLOURS, WIDTH, use_style  # noqa: E402
from seislib.records import pair  # noqa: E402

PERIODS = np.geomspace(0.01, 10, 200)
CHECKED = slice(None, None, 5)  # the RotD reference is slow

MARKS = {
    "seislib": ("o", "red"),
    "lfilter": ("s", "black"),
    "esi-core": ("^", "blue"),
    "gmspy": ("v", "green"),
    "eqsig": ("D", "purple"),
    "pyrotd": ("P", "orange"),
}

MEMORY_PROBE = """
import resource, sys, time, numpy as np, seislib
record = seislib.Record(np.resize(seislib.load_record("corralitos-000").acceleration, 1_000_000), 0.005)
start = time.perf_counter()
seislib.response_spectrum(record, np.geomspace(0.01, 10, 1000))
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
print(peak / 1e6, time.perf_counter() - start)
"""


def target(what: str, value: float, limit: float, unit: str = "") -> None:
    """Print a measurement beside its target."""
    print(f"{what:58} {value:7.3g}{unit:3} target ≤ {limit:g}{unit}: {'met' if value <= limit else 'MISSED'}")


def worst(values: list, truth: np.ndarray) -> float:
    """Return the relative error that is largest in size, with its sign."""
    errors = np.ravel(np.array(values) / truth - 1)
    return float(errors[np.abs(errors).argmax()])


def compare(python: str, records: tuple[seislib.Record, ...], plot: Path) -> None:
    """Run the contenders, and print and draw their times and errors."""
    coarse, dt = seislib.load_record("el-centro-chopra"), records[0].dt
    both = np.array([record.acceleration for record in records])
    with tempfile.TemporaryDirectory() as scratch:
        given, wanted = Path(scratch, "in.npz"), Path(scratch, "out.json")
        np.savez(given, pair=both, dt=dt, periods=PERIODS, coarse=coarse.acceleration, coarse_dt=coarse.dt)
        subprocess.run([python, "-W", "ignore", HERE / "contenders.py", given, wanted], check=True)
        results = json.loads(wanted.read_text(encoding="utf-8"))
    errors = {}
    for task, record in (("psa", records[0]), ("coarse", coarse)):
        sd = np.array([reference_peaks(record.acceleration, record.dt, T, 0.05)[0] for T in PERIODS])
        errors[task] = {
            name: worst(psa, sd * (2 * np.pi / PERIODS) ** 2) for name, psa in results[task].items()
        }
    truth = np.transpose([reference_rotd(both, dt, T, 0.05) for T in PERIODS[::2][CHECKED]])
    errors["rotd"] = {
        name: worst(np.array(rotd)[:, CHECKED], truth) for name, rotd in results["rotd"].items()
    }

    use_style()
    figure = Figure(figsize=(WIDTH, 3.4))
    titles = {"psa": "PSA, 200 periods", "rotd": "RotD50 and RotD100, 100 periods"}
    for axes, (task, times) in zip(figure.subplots(1, 2, sharey=True), results["times"].items(), strict=True):
        coarse_heading = f"{'on El Centro':>14}" if task == "psa" else ""
        print(f"\n{titles[task]}\n{'':10}{'ms':>8}{'÷ lfilter':>11}{'worst error':>13}{coarse_heading}")
        for name, seconds in times.items():
            ratio, error = seconds / times["lfilter"], errors[task][name]
            on_coarse = f"{errors['coarse'][name]:+14.2g}" if task == "psa" else ""
            print(f"{name:10}{1e3 * seconds:8.1f}{ratio:11.2f}{error:+13.2g}{on_coarse}")
            marker, colour = MARKS[name]
            axes.loglog(ratio, abs(error), marker, color=COLOURS[colour], markersize=7, label=name)
        axes.set(title=titles[task], xlabel="Time ÷ that of lfilter", xlim=(0.05, 30), ylim=(1e-12, 10))
        axes.xaxis.set_major_formatter("{x:g}")
    figure.axes[0].set_ylabel("Worst relative error")
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside right center", handlelength=1)
    plot.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(plot, dpi=130)
    print(f"\nDrawn in {plot}\n")
    for task, limit in (("psa", 0.5), ("rotd", 0.2)):
        target(
            f"{titles[task]}, ÷ lfilter",
            results["times"][task]["seislib"] / results["times"][task]["lfilter"],
            limit,
        )


def scale(record: seislib.Record) -> None:
    """Print how time and memory grow."""
    longer, more = seislib.Record(np.tile(record.acceleration, 10), record.dt), np.geomspace(0.01, 10, 2000)
    work = {
        "base": lambda: seislib.response_spectrum(record, PERIODS),
        "samples": lambda: seislib.response_spectrum(longer, PERIODS),
        "periods": lambda: seislib.response_spectrum(record, more),
    }
    times = best_times(work, 9)
    for name in ("samples", "periods"):
        target(f"Ten times the {name}, ÷ the time for PSA", times[name] / times["base"], 12)
    megabytes, seconds = map(float, subprocess.check_output([sys.executable, "-c", MEMORY_PROBE]).split())
    target(f"1,000,000 samples × 1,000 periods ({seconds:.1f} s), whole process", megabytes, 500, " MB")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peers", required=True, metavar="PYTHON", help="a Python with peers.txt installed")
    parser.add_argument("--plot", type=Path, default=Path("out/time-against-error.png"))
    arguments = parser.parse_args()
    corralitos = pair(seislib.load_record("corralitos-000"), seislib.load_record("corralitos-090"))
    print(
        f"{corralitos[0].name}: {len(corralitos[0]):,} samples at {corralitos[0].dt} s; 5 % damping; one thread"
    )
    compare(arguments.peers, corralitos, arguments.plot)
    scale(corralitos[0])
