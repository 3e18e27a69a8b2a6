"""Finding the header under titles and comments, on one, two or three rows."""

from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest

from bcap.files.lists.fields import FIELDS, fields_for
from bcap.files.lists.sheets import Cell, Sheet, cell_text, column_letter
from bcap.files.lists.table import Column, Row, Table, is_value, kind_of
from bcap.files.lists.vocabulary import Meaning, key_of, meaning_of

_SEARCHED_ROWS = 60
# A group name with one of these ideas changes what the header below it means.
_TELLING = {"elsewhere", "departure", "berth", "quay", "cranes"}
Numbered = tuple[int, list[Cell]]


def find_table(sheet: Sheet) -> Table | None:
    lines = [(number, cells) for number, cells in enumerate(sheet.rows, 1) if not _is_rule(cells)]
    if not lines:
        return None
    at = _header_place(lines[:_SEARCHED_ROWS])
    if at is None:
        width = Counter(len(cells) for _, cells in lines).most_common(1)[0][0]
        return _table(sheet, _columns([], [""] * width, []), [], lines, [])
    main = _texts(lines[at][1])
    above, first = [], at + 1
    if at and lines[at - 1][0] == lines[at][0] - 1 and _names_groups(lines[at - 1][1]):
        above = _texts(lines[at - 1][1])
    below: list[str] = []
    while first < min(len(lines), at + 3) and _goes_on_with(main, lines[first][1]):
        pairs = zip_longest(below, _texts(lines[first][1]), fillvalue="")
        below, first = [" ".join(pair).strip() for pair in pairs], first + 1
    preamble = [cell for _, cells in lines[:at] for cell in cells if cell != ""]
    return _table(sheet, _columns(above, main, below), main, lines[first:], preamble)


def _is_rule(cells: Sequence[Cell]) -> bool:
    """Whether the row is blank or a line drawn with dashes."""
    return all(isinstance(cell, str) and not cell.strip("-=:+_`") for cell in cells)


def _texts(cells: Sequence[Cell]) -> list[str]:
    return [cell_text(cell) for cell in cells]


def _known(cells: Sequence[Cell]) -> int:
    """How many different fields the cells could be headers of."""
    meanings = {meaning_of(cell) for cell in cells if isinstance(cell, str) and cell}
    return len({field for meaning in meanings for field, _ in fields_for(meaning)[:1]})


def _header_place(lines: Sequence[Numbered]) -> int | None:
    filled = [sum(cell != "" for cell in cells) for _, cells in lines]
    usual = sorted(filled)[len(filled) * 3 // 4]

    def merit(place: int) -> tuple[float, int]:
        cells = lines[place][1]
        known = _known(cells) * (1 if 2 * filled[place] >= usual else 0.4)
        return known - 1.1 * sum(kind_of(cell) == "day" for cell in cells), filled[place]

    best = max(range(len(lines)), key=merit)
    if merit(best)[0] >= 1:
        return best
    # In a language that we lack, the header is the last full row above the first row of values.
    wide = [place for place in range(len(lines)) if 2 * filled[place] > usual]
    first = next((p for p in wide if any(map(is_value, lines[p][1]))), len(lines))
    return max((place for place in wide if place < first), default=None)


def _names_groups(cells: Sequence[Cell]) -> bool:
    """A title is one cell at the left, and export details hold values."""
    return any(cell != "" for cell in cells[1:]) and not any(map(is_value, cells))


def _goes_on_with(main: Sequence[str], cells: Sequence[Cell]) -> bool:
    """Whether a row under the header holds units or sub-headings."""
    filled = [cell for cell in cells if kind_of(cell) != "blank"]
    known = [cell for cell in filled if meaning_of(cell_text(cell))]
    if _texts(cells) == main or any(is_value(cell) and cell not in known for cell in filled):
        return False
    return 2 * len(known) >= len(filled) and not all(map(is_value, known))


def _spread(upper: Sequence[str], lower: Sequence[str], width: int) -> list[str]:
    """Carry a merged heading to the right, over the sub-headings that it spans."""
    spread: list[str] = []
    for text, sub in zip_longest(upper, lower, fillvalue=""):
        spread.append(text or (spread[-1] if spread and sub else ""))
    return [*spread, *[""] * width][:width]


def _columns(above: list[str], main: list[str], below: list[str]) -> list[Column]:
    width = max([len(main), *(place + 1 for place, text in enumerate(below) if text)])
    main = _spread(main, below, width)
    stacks = zip(_spread(above, main, width), main, [*below, *[""] * width], strict=False)
    columns: list[Column] = []
    for place, stack in enumerate(stacks):
        title, meaning = _read_stack(*stack)
        if not title or title in (column.title for column in columns):
            title = f"{title} ({column_letter(place)})" if title else column_letter(place)
        columns.append(Column(title, meaning))
    return columns


def _read_stack(above: str, main: str, below: str) -> tuple[str, Meaning]:
    """The title and meaning of a column from the cells at its head."""
    lower = f"{main} {below}".strip() if below != main else main
    whole = f"{above} {lower}".strip() if above != main else lower
    own = key_of(main) in map(key_of, FIELDS) and "_" in main
    if not own and whole != lower:
        meaning = meaning_of(whole)
        changed = _TELLING & set(meaning_of(above).ideas)
        if not lower or (meaning.sure and (fields_for(meaning) or changed)):
            return whole, meaning
        if "elsewhere" in changed:
            return whole, Meaning(("elsewhere",))
    meaning = meaning_of(lower)
    if below and not (meaning.sure and fields_for(meaning)):
        upper, sub = meaning_of(main), meaning_of(below)
        if not fields_for(sub) and not (meaning.sure and sub.ideas):
            return main, Meaning(upper.ideas, sub.unit or upper.unit, sub.date_order, upper.sure)
        if not _TELLING & set(upper.ideas) and fields_for(sub):
            return lower, sub
    return (main if meaning_of(below).unit and not meaning_of(below).ideas else lower), meaning


def _table(
    sheet: Sheet,
    columns: list[Column],
    header: list[str],
    lines: Sequence[Numbered],
    preamble: list[Cell],
) -> Table:
    width, keys = len(columns), [key_of(text) for text in header]
    order: list[int | None] | None = None
    rows = []
    for number, cells in lines:
        if header and not any(map(is_value, cells)) and _repeats(keys, cells):
            # A later section may list the same columns in another order.
            again = [key_of(text) for text in _texts(cells)]
            order = (
                None if again == keys else [again.index(k) if k in again else None for k in keys]
            )
            continue
        if order is not None:
            cells = [cells[p] if p is not None and p < len(cells) else "" for p in order]
        rows.append(Row(number, [*cells[:width], *[""] * (width - len(cells))], len(cells)))
    return Table(sheet, columns, rows, width, preamble)


def _repeats(keys: Sequence[str], cells: Sequence[Cell]) -> bool:
    named = {key for key in keys if key}
    shared = named & {key_of(text) for text in _texts(cells)}
    return 2 * len(shared) > len(named) or (len(shared) > 1 and _known(cells) > 1)
