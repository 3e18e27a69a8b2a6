"""Results go to standard output and everything else to standard error, as plain text."""

import os
import sys
from collections.abc import Sequence
from io import TextIOWrapper

from rich.cells import cell_len

from bcap.model.errors import InputError

DONE, BROKEN_RULE, BAD_INPUT, UNPLANNED = 0, 1, 2, 3
OWN_FAULT, INTERRUPTED = 70, 130

# A name from a file must not move the cursor or start a line of its own.
_CONTROLS = dict.fromkeys([*range(0x20), *range(0x7F, 0xA0)], " ")


def accept_any_text() -> None:
    """Write UTF-8 to files and pipes, and escape what a terminal's code page lacks."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def say(*lines: str) -> None:
    write("".join(f"{line.translate(_CONTROLS)}\n" for line in lines))


def write(text: str) -> None:
    try:
        print(text, end="", flush=True)
    except OSError as error:
        # Python would try again as it exits, and print a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):  # as after `| head`, which has all it wants
            raise InputError(f"standard output: cannot be written: {error.strerror}") from None


def note(*lines: str) -> None:
    for line in lines:
        print(line.translate(_CONTROLS), file=sys.stderr)


def say_table(rows: Sequence[Sequence[str]], right: Sequence[int] = ()) -> None:
    """Line up the columns; those numbered in `right` hold figures."""
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        gaps = (" " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True))
        cells = (gap + row[k] if k in right else row[k] + gap for k, gap in enumerate(gaps))
        say("  ".join(cells).rstrip())
