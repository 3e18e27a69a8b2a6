"""`bcap import`."""

from pathlib import Path
from typing import Annotated

import typer

from bcap.cli import console, options
from bcap.files.lists.reader import read_list
from bcap.files.lists.writing import list_csv


def import_list(
    source: Annotated[
        Path, typer.Argument(metavar="LIST", help="CSV, TSV, TXT, XLSX, XLS or ODS.")
    ],
    columns: options.Columns = None,
    dates: options.Dates = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    estimate_bad: options.EstimateBad = False,
) -> None:
    """Print a vessel list as understood. Notes go to standard error."""
    calls = read_list(source, **options.reading(columns, dates, sheet, encoding, estimate_bad))
    console.write(list_csv(calls.vessels))
    console.note(*calls.messages())
