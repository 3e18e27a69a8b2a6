"""Time and memory as the weeks add up at steady traffic: `python benchmarks/scaling.py`.

Each run has a process of its own. Needs Linux or macOS. All scenarios are synthetic.
"""

import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from threading import Event, Timer

import numpy as np
from cases import print_table

import bcap
from bcap import samples
from bcap.solvers.progress import Progress
from bcap.solvers.warmup import warm_up

SECONDS = 8.0


def _megabytes() -> float:
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def _measure(name: str, scenario: bcap.Scenario, settings: bcap.Settings) -> list[str]:
    warm_up()
    bcap.solve(samples.paper_scenario(5, 1), settings.changed(time_limit=0.2))
    stop, loaded, began = Event(), _megabytes(), time.perf_counter()
    first: list[float] = []
    ends: list[float] = []

    def listen(progress: Progress) -> None:
        if not first and progress.plan:
            progress.plan()
            first.append(time.perf_counter() - began)
        if progress.generation:
            ends.append(progress.seconds)

    Timer(SECONDS, stop.set).start()
    bcap.solve(scenario, settings, on_progress=listen, stop=stop)
    return [
        name,
        f"`{settings.solver}`",
        f"{first[0]:.2f} s",
        f"{1000 * np.median(np.diff(ends)):.0f} ms",
        f"{_megabytes():.0f} MB ({_megabytes() - loaded:+.0f})",
        f"{time.perf_counter() - began - SECONDS:.2f} s" if stop.is_set() else "ended first",
    ]


def main() -> None:
    scenarios = {f"{count:,}": samples.steady_scenario(count, 11) for count in (50, 500, 1000)}
    scenarios["250 at the hub"] = samples.hub_scenario(250, 11)
    # One population for all sizes, so that generations compare.
    ga = bcap.Settings.parse({"time_limit": 30, "genetics": {"population": 2}})
    peer = bcap.Settings(solver="paper-ga", time_limit=30)
    header = ["vessels", "solver", "first plan", "a generation", "peak memory", "Stop takes"]
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        runs = [
            (name, each, settings) for settings in (ga, peer) for name, each in scenarios.items()
        ]
        print_table(header, (pool.submit(_measure, *run).result() for run in runs))


if __name__ == "__main__":
    main()
