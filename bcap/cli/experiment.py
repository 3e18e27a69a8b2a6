"""`bcap experiment`."""

from pathlib import Path
from threading import Event
from typing import TYPE_CHECKING, Annotated

import typer

from bcap.cli import console, options
from bcap.cli.running import Show, run_search
from bcap.files.disk import write_atomically
from bcap.files.export import table_workbook
from bcap.model.settings import Settings

if TYPE_CHECKING:
    from pandas import DataFrame


def rebuild_table(
    seeds: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, max=1000, help="Runs of paper-ga per case. Default: 5."),
    ] = None,
    time_limit: Annotated[
        float | None, typer.Option(metavar="S", help="Seconds for each run of ga. Default: 2.")
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="An .xlsx file.")] = None,
) -> None:
    """Rebuild the paper's Table 3 and test its two findings."""
    options.from_flags(Settings, time_limit=time_limit)
    if out:
        options.require_output(out, (".xlsx",))

    from bcap.studies import experiment
    from bcap.studies.control import Control

    def search(show: Show, stop: Event) -> list[experiment.Trial]:
        def listen(fraction: float, trials: list[experiment.Trial]) -> None:
            show(fraction, f"runs done: {len(trials):,}")

        return experiment.run_experiment(
            seeds or experiment.DEFAULT_SEEDS,
            time_limit or experiment.DEFAULT_TIME_LIMIT,
            Control(listen, stop),
        )

    trials = run_search(search)
    if not trials:
        raise typer.Exit(console.INTERRUPTED)
    table = experiment.table(trials)
    _say_frame(table)
    for finding in experiment.findings(trials):
        console.say("", f"{finding.claim}: {finding.verdict.lower()}.")
        console.say(*(f"  {'yes' if holds else 'no '}  {why}" for holds, why in finding.evidence))
    if out:
        write_atomically(out, table_workbook({"Table 3 rebuilt": table}))
        console.say("", f"Wrote {out}")


def _say_frame(frame: "DataFrame") -> None:
    figures = [place for place, dtype in enumerate(frame.dtypes) if dtype.kind in "if"]
    rows = [
        [cell if isinstance(cell, str) else f"{cell:,.12g}" for cell in row]
        for row in frame.astype(object).fillna("").itertuples(index=False)
    ]
    console.say_table([list(frame.columns), *rows], right=figures)
