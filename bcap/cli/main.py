"""The `bcap` command: its subcommands, and how a failure becomes an exit status."""

import sys
import traceback
from tempfile import NamedTemporaryFile
from typing import Annotated

import typer

from bcap import __version__
from bcap.cli import console
from bcap.cli.check import check_plan
from bcap.cli.dashboard import serve
from bcap.cli.experiment import rebuild_table
from bcap.cli.importing import import_list
from bcap.cli.plan import make_plan
from bcap.cli.tradeoff import find_tradeoff
from bcap.model.errors import InputError

app = typer.Typer(
    help="Berth and quay crane planner for container terminals.",
    epilog="Exit status: 0 done; 1 a broken rule; 2 bad input; 3 some vessels are unplanned.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command("dashboard")(serve)
app.command("plan")(make_plan)
app.command("check")(check_plan)
app.command("import")(import_list)
app.command("tradeoff")(find_tradeoff)
app.command("experiment")(rebuild_table)


def _say_version(wanted: bool) -> None:
    if wanted:
        console.say(f"bcap {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_say_version, help="Show the version and exit.")
    ] = False,
) -> None:
    pass


def main() -> None:
    console.accept_any_text()
    try:
        app(prog_name="bcap")
    except InputError as error:
        console.note(*error.problems)
        sys.exit(console.BAD_INPUT)
    except Exception as error:
        with NamedTemporaryFile(
            "w", encoding="utf-8", prefix="bcap-", suffix=".log", delete=False
        ) as log:
            traceback.print_exc(file=log)
        console.note(f"bcap failed through a fault of its own: {error!r}", f"Details: {log.name}")
        sys.exit(console.OWN_FAULT)
