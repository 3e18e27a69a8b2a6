"""Small synthetic vessel lists for tests."""

import io

import xlsxwriter

from bcap.files.lists.reader import read_list


def read(*lines, encoding="utf-8", **options):
    return read_list(("\n".join(lines) + "\n").encode(encoding), **options)


def values(found, field):
    return [getattr(vessel, field) for vessel in found.vessels]


def etas(found):
    return [f"{eta:%Y-%m-%d %H:%M}" for eta in values(found, "eta")]


def faults(found):
    """Row, column and whether the row was left out, for each problem."""
    return [(problem.row, problem.column, problem.left_out) for problem in found.problems]


def notes(found):
    return "\n".join(found.notes)


def workbook(sheets, prepare=lambda book: None, **options):
    """XLSX bytes from rows by sheet name. `prepare` may change the book before it is closed."""
    data = io.BytesIO()
    options = {"default_date_format": "yyyy-mm-dd hh:mm", "strings_to_formulas": False, **options}
    with xlsxwriter.Workbook(data, options) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for place, row in enumerate(rows):
                sheet.write_row(place, 0, row)
        prepare(book)
    return data.getvalue()
