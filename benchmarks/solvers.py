"""The four solvers side by side: `python benchmarks/solvers.py [FOLDER ...]`.

A folder holds scenario files and a `reference.csv` with the columns scenario, objective, and
best_found or bound. Generated scenarios have no reference, so the best cost of the run stands in.
"""

from collections.abc import Iterator
from pathlib import Path
from statistics import mean
from typing import Annotated

import typer
from cases import Case, Result, cases, gap, percent, print_table, timed
from curves import Trial, draw_curves

from bcap import Settings

EXACT_FACTOR = 6  # `exact` runs once, for this many times as long


def main(
    folders: Annotated[list[Path] | None, typer.Argument()] = None,
    seeds: int = 3,
    only: Annotated[str, typer.Option(help="A pattern for 'scenario objective'.")] = "",
    exact: Annotated[str, typer.Option(help="The same, for those that `exact` runs on.")] = "",
    plot: Annotated[Path | None, typer.Option(help="Quality against time, as HTML.")] = None,
) -> None:
    trials: list[Trial] = []

    def rows() -> Iterator[list[str]]:
        for case in cases(folders or [], only):
            trials.append(_trial(case, seeds, exact_seeds=int(case.matches(exact))))
            yield [case.name, case.objective, *_cells(trials[-1:])]

    columns = ["`ga`", "worst seed", "its bound", "proven", "`exact`", "`paper-ga`", "`fcfs`"]
    columns += ["`ga` no worse than `exact`", "longest `ga` run"]
    print_table(["scenario", "objective", *columns], rows())
    families: dict[str, list[Trial]] = {}
    for trial in trials:
        families.setdefault(trial.case.family, []).append(trial)
    print_table(["scenarios", *columns], ([name, *_cells(own)] for name, own in families.items()))
    if plot:
        draw_curves(families).write_html(plot)


def _trial(case: Case, seeds: int, exact_seeds: int) -> Trial:
    limit = case.time_limit
    runs = {
        "ga": (Settings(time_limit=limit), seeds),
        "exact": (Settings(solver="exact", time_limit=EXACT_FACTOR * limit), exact_seeds),
        "paper-ga": (Settings(solver="paper-ga", time_limit=limit, generations=500), seeds),
        "fcfs": (Settings(solver="fcfs"), 1),
    }
    results = {
        solver: [timed(case, settings.changed(seed=seed)) for seed in range(count)]
        for solver, (settings, count) in runs.items()
    }
    best = min(result.cost for own in results.values() for result in own)
    return Trial(case, best if case.reference is None else case.reference, results)


def _cells(trials: list[Trial]) -> list[str]:
    def gaps(solver: str) -> list[float]:
        return [gap(run.cost, t.reference) for t in trials for run in t.results[solver]]

    def mean_gap(solver: str) -> str:
        complete = [each for each in gaps(solver) if each < float("inf")]
        short = len(gaps(solver)) - len(complete)
        parts = [percent(mean(complete))] if complete else []
        return ", ".join(parts + [f"{short} incomplete"] * bool(short)) or "not run"

    ga: list[tuple[Trial, Result]] = [(t, run) for t in trials for run in t.results["ga"]]
    bounds = [gap(run.bound, t.reference) for t, run in ga if run.bound is not None]
    no_worse = [run.cost <= rival.cost + 1e-3 for t, run in ga for rival in t.results["exact"]]
    return [
        mean_gap("ga"),
        percent(max(gaps("ga"))),
        percent(mean(bounds)) if bounds else "none",
        f"{sum(run.proven for _, run in ga)} of {len(ga)}",
        *(mean_gap(solver) for solver in ("exact", "paper-ga", "fcfs")),
        f"{sum(no_worse)} of {len(no_worse)}",
        f"{max(run.seconds for _, run in ga):.2f} s",
    ]


if __name__ == "__main__":
    typer.run(main)
