"""Timing that is fair on a busy machine."""

import time
from collections.abc import Callable, Mapping


def best_times(work: Mapping[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    """Return each job's shortest time, s. The jobs take turns, so that a slow spell touches them all."""
    times: dict[str, list[float]] = {name: [] for name in work}
    for _ in range(rounds):
        for name, job in work.items():
            job()  # every job is timed with warm caches, and compiled if it compiles
            start = time.perf_counter()
            job()
            times[name].append(time.perf_counter() - start)
    return {name: min(values) for name, values in times.items()}
