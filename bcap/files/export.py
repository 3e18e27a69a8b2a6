"""Plans out, as a workbook, CSV or JSON. A plan that breaks a rule is refused."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from bcap.files.disk import AnyPath, file_ending, write_atomically
from bcap.files.documents import plan_json
from bcap.files.plan_csv import plan_csv
from bcap.files.workbook.contents import front_book, plan_book
from bcap.files.workbook.frames import frames_book
from bcap.model.errors import InputError
from bcap.model.plan import Plan
from bcap.model.record import MAX_PROBLEMS
from bcap.model.rules import check
from bcap.model.scenario import Scenario

if TYPE_CHECKING:
    from pandas import DataFrame

PLAN_ENDINGS = (".json", ".xlsx", ".csv")


def export(scenario: Scenario, plan: Plan, path: AnyPath, previous: Plan | None = None) -> None:
    """Write a .json, .xlsx or .csv file. With `previous`, a workbook also lists the changes."""
    match file_ending(path, PLAN_ENDINGS):
        case ".json":
            content = json_bytes(scenario, plan)
        case ".xlsx":
            content = workbook_bytes(scenario, plan, previous)
        case _:
            content = csv_bytes(scenario, plan)
    write_atomically(path, content)


def workbook_bytes(scenario: Scenario, plan: Plan, previous: Plan | None = None) -> bytes:
    _require_valid(scenario, plan)
    return plan_book(scenario, plan, previous)


def csv_bytes(scenario: Scenario, plan: Plan) -> bytes:
    _require_valid(scenario, plan)
    # Without the byte-order mark Excel would read it in the machine's code page.
    return plan_csv(scenario, plan).encode("utf-8-sig")


def json_bytes(scenario: Scenario, plan: Plan) -> bytes:
    _require_valid(scenario, plan)
    return plan_json(plan).encode()


def front_workbook(scenario: Scenario, plans: Sequence[Plan]) -> bytes:
    for plan in plans:
        _require_valid(scenario, plan)
    return front_book(scenario, plans)


def table_workbook(sheets: Mapping[str, "DataFrame"]) -> bytes:
    """A sheet for each frame, without its index."""
    return frames_book(sheets)


def _require_valid(scenario: Scenario, plan: Plan) -> None:
    if faults := check(scenario, plan):
        reasons = map(str, faults[:MAX_PROBLEMS])
        raise InputError("The plan breaks a rule, so it cannot be exported:", *reasons)
