"""Show that the notebooks can fail: `make mutants`.

Each fault of mutants.toml goes, alone, into a scratch copy of the library, and nbval runs the notebook that
should notice. Controls run first: the sound library must pass under another thread count and hash seed.
Give words to run only the faults whose names hold one of them.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FAULTS = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))["fault"]
CONTROL = {"OPENBLAS_NUM_THREADS": "3", "OMP_NUM_THREADS": "3", "PYTHONHASHSEED": "4321"}


def run_notebook(notebook: str, fault: dict[str, str] | None = None) -> str:
    """Return "" if nbval passes the notebook on a copy of the library, or else what it objected to."""
    with tempfile.TemporaryDirectory() as scratch:
        for folder in ("seislib", "notebooks", "reproductions", "examples"):
            shutil.copytree(
                ROOT / folder, Path(scratch, folder), ignore=shutil.ignore_patterns("__pycache__")
            )
        if fault:
            path = Path(scratch, "seislib", fault["file"])
            source = path.read_text(encoding="utf-8")
            if source.count(fault["old"]) != 1:
                raise SystemExit(f"{fault['name']}: its old text must occur exactly once in {fault['file']}")
            path.write_text(source.replace(fault["old"], fault["new"]), encoding="utf-8")
        environment = {name: value for name, value in os.environ.items() if not name.startswith("SEISLIB_")}
        environment |= {"PYTHONPATH": scratch} | ({} if fault else CONTROL)
        command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "-x", "-q", "--color=no"]
        done = subprocess.run(
            [*command, f"notebooks/{notebook}.ipynb"],
            cwd=scratch,
            env=environment,
            capture_output=True,
            text=True,
        )
    if done.returncode == 0:
        return ""
    found = re.search(r"Cell (\d+): (Cell outputs differ|Cell execution caused an exception)", done.stdout)
    if not found or re.search(r"^\S*(Syntax|Name|Import|Attribute|Type)Error\b", done.stdout, re.MULTILINE):
        raise SystemExit(
            f"{notebook} broke for a reason that proves nothing:\n{done.stdout[-2000:]}{done.stderr}"
        )
    if "exception" in found[2]:
        return f"cell {found[1]} raises an error"
    if ": failed.**" in done.stdout:
        return f"a claim fails in cell {found[1]}"
    changed = "a figure's data" if "mismatch 'text/plain'" in done.stdout else "an output"
    return f"{changed} changes in cell {found[1]}"


def main(words: list[str]) -> int:
    """Run the controls and the faults; return 1 if a control fails or a fault survives."""
    faults = [fault for fault in FAULTS if not words or any(word in fault["name"] for word in words)]
    notebooks = list(dict.fromkeys(fault["notebook"] for fault in faults))
    wrong = survivors = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for notebook, objection in zip(notebooks, pool.map(run_notebook, notebooks), strict=True):
            print(
                f"{'FAILS   ' if objection else 'passes  '} {notebook}, sound, under {CONTROL} {objection}",
                flush=True,
            )
            wrong += bool(objection)
        objections = pool.map(lambda fault: run_notebook(fault["notebook"], fault), faults)
        for fault, objection in zip(faults, objections, strict=True):
            print(
                f"{'caught  ' if objection else 'SURVIVED'} {fault['notebook']}: {fault['name']}: {objection}",
                flush=True,
            )
            survivors += not objection
    print(f"{len(faults) - survivors} of {len(faults)} faults caught")
    print(f"{len(notebooks) - wrong} of {len(notebooks)} controls pass")
    return int(bool(wrong or survivors or not faults))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
