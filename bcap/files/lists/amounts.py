"""Reading a field's numbers, row by row, in bcap's units and within what a vessel can be."""

import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from bcap.files.lists.numbers import Figure, figure_in, is_blank, settle_mark
from bcap.files.lists.result import Report
from bcap.files.lists.sheets import cell_text
from bcap.files.lists.table import Column, Table
from bcap.files.lists.thousands import lost_thousands
from bcap.files.lists.wording import quoted
from bcap.model import limits


@dataclass(frozen=True)
class Scale:
    """`usual` settles whether 1.250 has a decimal point. `units` convert to `unit`."""

    unit: str
    units: Mapping[str, float]
    usual: tuple[float, float]
    most: float
    whole: bool = False
    zero: bool = True


_METRES = {"m": 1, "dm": 0.1, "cm": 0.01, "ft": 0.3048}
# Beside a tonnage, "mt" is metric tons.
_TONNES = {"t": 1, "m": 1, "kt": 1e3, "10kt": 1e4}
_MOVES = Scale("moves", {"each": 1, "teu": 1}, (10, 30_000), 40_000, whole=True)
_CRANES = Scale("cranes", {"each": 1}, (1, 12), 30, whole=True)
SCALES = {
    "length_m": Scale("m", _METRES, (10, 460), 460, zero=False),
    "draft_m": Scale("m", _METRES, (1, 25), 25),
    "net_tonnage": Scale("t", _TONNES, (500, 200_000), 300_000),
    "gross_tonnage": Scale("t", _TONNES, (500, 300_000), 500_000),
    "deadweight": Scale("t", _TONNES, (500, 450_000), 600_000),
    "teu": Scale("TEU", {"teu": 1, "each": 1}, (50, 30_000), 40_000),
    **dict.fromkeys(("moves", "discharge", "load", "restows"), _MOVES),
    **dict.fromkeys(("min_cranes", "max_cranes", "pin_cranes"), _CRANES),
    "priority": Scale("", {}, (0, 100), 1e6),
    "max_wait_hours": Scale(
        "h", {"h": 1, "minutes": 1 / 60, "days": 24}, (0, 500), limits.MAX_NUMBER
    ),
}


def read_amounts(
    table: Table,
    field: str,
    places: Sequence[int],
    mark: str,
    lengths: Mapping[int, float] | None,
    report: Report,
) -> dict[int, float]:
    """The sum of the columns, or the deepest draft, in each row that has any, by row number.

    `mark` is the decimal mark of the file as a whole. A cell that cannot be right is refused.
    Lost thousands are put back, with the help of `lengths`, unless that is None.
    """
    scale = SCALES[field]
    sums: dict[int, float] = {}
    refused = set()
    combine: Callable[[float, float], float] = max if field == "draft_m" else operator.add
    for place in places:
        column = table.columns[place]
        factor = scale.units.get(column.meaning.unit or "", 1)
        cells = {row.number: row.cells[place] for row in table.rows}
        figures = {row: figure_in(cell) for row, cell in cells.items() if not is_blank(cell)}
        own_mark = _mark([figure for figure in figures.values() if figure], scale, factor, mark)
        if factor != 1 and figures:
            report.notes.append(
                f"{quoted(column.title)} is converted from {column.meaning.unit} to {scale.unit}"
            )
        if lengths is not None and factor == 1 and scale.usual[1] > 1000:
            texts = {row: cell_text(cells[row]) for row in figures}
            known = lengths if scale.unit == "t" else {}
            figures |= _with_thousands(column, texts, figures, scale, own_mark, known, report)
        for row, figure in figures.items():
            try:
                sums[row] = combine(sums.get(row, 0), amount(figure, scale, own_mark, factor))
            except ValueError as error:
                report.refuse(row, column.title, f"{quoted(cell_text(cells[row]))} {error}")
                refused.add(row)
    return {row: value for row, value in sums.items() if row not in refused}


def amount(figure: Figure | None, scale: Scale, mark: str, factor: float = 1) -> float:
    """The figure in the scale's unit. Raises `ValueError` with the reason why it cannot be."""
    if figure is None:
        raise ValueError("is not a number")
    if figure.unit and figure.unit not in scale.units:
        raise ValueError("has a unit that does not fit this column")
    factor = scale.units[figure.unit] if figure.unit else factor
    value = figure.value(mark) if factor == 1 else round(figure.value(mark) * factor, 2)
    if value < 0 or (value == 0 and not scale.zero):
        raise ValueError("is negative" if value else "must be more than 0")
    if value > scale.most:
        raise ValueError(f"is implausible: above {scale.most:,.0f} {scale.unit}".rstrip())
    if scale.whole and value % 1:
        raise ValueError("is not a whole number")
    return abs(value)


def _with_thousands(
    column: Column,
    texts: Mapping[int, str],
    figures: Mapping[int, Figure | None],
    scale: Scale,
    mark: str,
    lengths: Mapping[int, float],
    report: Report,
) -> dict[int, Figure]:
    """The figures that had lost their thousands, made whole. Each is named."""
    values = {
        row: figure.value(mark)
        for row, figure in figures.items()
        if figure and (not figure.unit or scale.units.get(figure.unit) == 1)
    }
    lost, suspect = lost_thousands(texts, values, scale.most, lengths)
    whole = {row: float(round(1000 * values[row])) for row in lost | suspect}
    for row, value in whole.items():
        if row in lost:
            cause = f"counts thousands, so it is read as {value:.0f}"
        elif scale.whole and values[row] % 1:
            continue  # it will be refused
        else:
            cause = f"is read as it stands, but may have been {value:.0f}"
        report.doubt(row, column.title, f"{quoted(texts[row])} {cause}")
    return {row: Figure({mark: whole[row]}) for row in lost}


def _mark(figures: Sequence[Figure], scale: Scale, factor: float, elsewhere: str) -> str:
    # Where 9827 is written without a point, 15.721 is odd, and lost_thousands judges it.
    ungrouped = any(not f.in_doubt and len(f.values) > 1 and f.value(".") >= 1000 for f in figures)
    if ungrouped and not scale.whole and elsewhere == ".":
        return "."
    units = [scale.units.get(f.unit, 1) for f in figures if f.unit and f.in_doubt]
    factor = units[0] if units else factor
    return settle_mark(figures, (scale.usual[0] / factor, scale.usual[1] / factor), elsewhere)
