"""An id for each call that the next export of the same schedule will give it again."""

from collections.abc import Mapping, Sequence
from datetime import datetime

from bcap.files.lists.result import Report
from bcap.files.lists.wording import quoted, some
from bcap.model.limits import MAX_TEXT

Texts = Mapping[str, Mapping[int, str]]


def call_ids(
    rows: Sequence[int], texts: Texts, etas: Mapping[int, datetime], report: Report
) -> dict[int, str]:
    """The file's own id, or else ship and voyage. Never the ETA, since that is what slips."""
    groups: dict[str, list[int]] = {}
    for count, row in enumerate(rows, 1):
        groups.setdefault(_stem(row, texts) or f"V{count}", []).append(row)
    ids, taken, repeated = {}, set(groups), []
    for stem, group in groups.items():
        first, *later = sorted(group, key=lambda row: etas.get(row, datetime.max))
        ids[first], number = stem, 1
        for row in later:
            while (numbered := f"{stem[: MAX_TEXT - 8]} #{(number := number + 1)}") in taken:
                pass
            ids[row] = numbered
            taken.add(numbered)
        if later:
            repeated.append(f"{quoted(stem)} (rows {some(group, 5)})")
    if repeated:
        report.notes.append(
            f"Listed more than once, so later calls have #2, #3 and so on after the id: "
            f"{some(repeated, 8)}"
        )
    return ids


def _stem(row: int, texts: Texts) -> str:
    own, name, code, voyage = (
        texts.get(field, {}).get(row, "") for field in ("id", "name", "ship_code", "voyage")
    )
    return own or f"{code or name} {voyage}".strip()
