"""Calls as rows, in the form that the reader takes back whole."""

import csv
import io
import json
import re
from collections.abc import Iterable
from datetime import datetime, timedelta

from bcap.model.record import iso_time
from bcap.model.vessel import Pin, Vessel

Value = str | float | int | datetime | None

COLUMNS = (
    "id",
    "name",
    "eta",
    "length_m",
    "draft_m",
    "net_tonnage",
    "moves",
    "min_cranes",
    "max_cranes",
    "preferred_berth",
    "due",
    "deadline",
    "priority",
    "max_wait_hours",
    "pin_berth",
    "pin_berthing",
    "pin_cranes",
    "handling_hours",
    "estimated",
)
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def guard_formula(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def unguard_formula(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def vessel_row(vessel: Vessel) -> dict[str, Value]:
    """One call under `COLUMNS`."""
    hours = vessel.handling_hours
    values = {
        **dict(vessel),
        **{f"pin_{key}": value for key, value in vessel.pin or Pin()},
        "handling_hours": None if hours is None else json.dumps(hours, ensure_ascii=False),
        "estimated": " ".join(vessel.estimated) or None,
    }
    return {column: values[column] for column in COLUMNS}


def list_csv(vessels: Iterable[Vessel]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(COLUMNS)
    writer.writerows(map(spelt, vessel_row(vessel).values()) for vessel in vessels)
    return text.getvalue()


def template_csv(start: datetime) -> str:
    """The columns that a planner fills in, over two made-up calls."""
    etas = [f"{start + timedelta(hours=hours):%Y-%m-%d %H:%M}" for hours in (8, 22)]
    return (
        f"{','.join(COLUMNS[: COLUMNS.index('pin_berth')])}\n"
        f"V1,Example with every figure,{etas[0]},294,12.5,38000,1660,2,4,,,,1,\n"
        f"V2,Example with gaps,{etas[1]},,,,830,,,,,,,\n"
    )


def spelt(value: Value) -> str:
    """A value as the text of a CSV cell."""
    if isinstance(value, datetime):
        return iso_time(value)
    if isinstance(value, str):
        return guard_formula(value)
    text = "" if value is None else repr(value).removesuffix(".0")
    # With exactly three decimals, 15.721 could be read as fifteen thousand.
    return f"{text}0" if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", text) else text
