"""Which column feeds which field: by header and content, unless the planner says otherwise."""

from collections.abc import Sequence

from bcap.files.lists.fields import FIELDS, fields_for
from bcap.files.lists.numbers import figure_in
from bcap.files.lists.sheets import Cell, cell_text
from bcap.files.lists.stamps import stamp_in
from bcap.files.lists.table import Table, kind_of
from bcap.files.lists.time_columns import holds_clocks, holds_days, holds_hours
from bcap.files.lists.vocabulary import key_of

Places = dict[str, tuple[int, ...]]
PARTS = ("discharge", "load", "restows")
_NOT_THE_EVENT = {"date", "time", "ship", "planned"}


def choose_columns(table: Table, chosen: Places | None = None) -> Places:
    """The columns of each field that has any. `chosen` comes first; () there switches one off."""
    places = dict(chosen or {})
    if places.get("moves"):
        places = dict.fromkeys(PARTS, ()) | places
    elif any(places.get(part) for part in PARTS):
        places.setdefault("moves", ())
    for place, column in enumerate(table.columns):
        # bcap's own names hold even over an empty column: a plan's `berth` is not a preference.
        exact = column.title in FIELDS and ("_" in column.title or column.title == "estimated")
        if exact and not any(place in taken for taken in places.values()):
            places.setdefault(column.title, (place,))
    for field in ("eta", *FIELDS):
        if field not in places:
            taken = {place for columns in places.values() for place in columns}
            places[field] = _best(
                table, field, [p for p in ranked_columns(table, field) if p not in taken]
            )
    if not places["eta"] and "eta" not in (chosen or {}):
        places["eta"] = _only_dates(table)
    if not (places["id"] or places["ship_code"] or "id" in (chosen or {})):
        places["id"] = _numbering(table, is_needed=not places["name"])
    return {field: places[field] for field in FIELDS if places[field]}


def ranked_columns(table: Table, field: str) -> list[int]:
    ranks = {
        place: (
            not column.meaning.sure,
            column.meaning.unit == "teu" or "utc" in column.ideas,
            rank,
            "actual" in column.ideas,
            "date" in column.ideas and "time" not in column.ideas,
        )
        for place, column in enumerate(table.columns)
        for named, rank in fields_for(column.meaning)
        if named == field
    }
    return sorted(ranks, key=ranks.__getitem__)


def _best(table: Table, field: str, ranked: Sequence[int]) -> tuple[int, ...]:
    kind = FIELDS[field].kind
    if kind == "time":
        fit = [place for place in ranked if holds_days(table, place)]
        fit = fit or [place for place in ranked if holds_hours(table, place)]
    elif kind == "number":
        fit = [place for place in ranked if table.mostly(place, figure_in)]
    else:
        fit = [place for place in ranked if _holds_labels(table, place, field)]
    if not fit:
        # Under a plain header, unreadable cells must be named, not passed over as if absent.
        plain = [p for p in ranked if key_of(table.columns[p].title) in _plain_names(field)]
        return tuple(plain[:1])
    if field in PARTS:
        return _parts(table, fit)
    fullest = max(len(table.sample(place)) for place in fit)
    best = next(place for place in fit if 2 * len(table.sample(place)) >= fullest)
    return with_clock(table, best) if kind == "time" else (best,)


def _plain_names(field: str) -> set[str]:
    return {key_of(field), key_of(FIELDS[field].label), *(["loa"] if field == "length_m" else [])}


def _holds_labels(table: Table, place: int, field: str) -> bool:
    cells = table.sample(place)
    if table.columns[place].ideas <= {"berthing", "planned", "preferred"}:
        # 접안 and "Atraque" head a berth, a time or the side that lies to the quay.
        sides = all(cell_text(cell).isalpha() and len(cell_text(cell)) < 5 for cell in cells)
        return not sides and not holds_days(table, place) and not holds_clocks(table, place, False)
    if field == "id" and table.columns[place].title != "id":
        return 2 * len(set(cells)) > len(cells)
    return bool(cells)


def _parts(table: Table, fit: Sequence[int]) -> tuple[int, ...]:
    """One column that counts them all, or else the columns by size and by full or empty."""
    whole = [place for place in fit if "kind" not in table.columns[place].ideas]
    totals = [place for place in whole if "total" in table.columns[place].ideas]
    if totals or whole:
        return ((totals or whole)[0],)
    first = table.columns[fit[0]]
    return tuple(p for p in fit if table.columns[p].meaning == first.meaning)


def with_clock(table: Table, place: int) -> tuple[int, ...]:
    """A date column with the column that holds its time of day, if there is one."""
    if not holds_days(table, place) or table.mostly(place, _has_time):
        return (place,)
    event = table.columns[place].ideas - _NOT_THE_EVENT
    for other in sorted(range(len(table.columns)), key=lambda p: abs(p - place - 0.5)):
        column = table.columns[other]
        its_event = column.ideas - _NOT_THE_EVENT
        beside = other == place + 1 and not its_event
        named = bool(column.ideas) and (
            its_event == event or (not event and "eta" in dict(fields_for(column.meaning)))
        )
        if (beside or named) and holds_clocks(table, other, bare=bool(column.ideas)):
            return place, other
    return (place,)


def _has_time(cell: Cell) -> bool:
    stamp, figure = stamp_in(cell), figure_in(cell)
    return bool(stamp and stamp.clock) or bool(figure and figure.value(".") % 1)


def _only_dates(table: Table) -> tuple[int, ...]:
    """Where no header says arrival, a lone column of dates under an unknown header will do."""
    dated = [p for p in range(table.width) if table.mostly(p, lambda c: kind_of(c) == "day")]
    if len(dated) == 1 and table.columns[dated[0]].ideas <= _NOT_THE_EVENT:
        return with_clock(table, dated[0])
    return ()


def _numbering(table: Table, is_needed: bool) -> tuple[int, ...]:
    """A "No." column, unless it only counts the rows: that changes with every export."""
    for place, column in enumerate(table.columns):
        if column.ideas == {"number"} and (cells := table.sample(place)):
            texts = [cell_text(cell).rstrip(".").removesuffix(".0") for cell in cells]
            counts = [t.isdecimal() and len(t) < 6 and t[0] != "0" for t in texts]
            if is_needed or 2 * sum(counts) < len(counts):
                return (place,)
    return ()
