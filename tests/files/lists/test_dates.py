from datetime import date, datetime, time, timedelta

import pytest

from bcap.files.lists.reader import read_list
from bcap.model.errors import InputError
from tests.lists import etas, faults, notes, read, values, workbook


def column(*cells, header="ETA", **options):
    return read(f"Vessel;{header}", *(f"S{n};{cell}" for n, cell in enumerate(cells)), **options)


@pytest.mark.parametrize(
    "cell",
    [
        "2027-01-14T20:30",
        "2027-01-14 20:30:00.000",
        "2027-01-14T20:30:00Z",
        "2027-01-14T20:30:00+09:00",
        "2027-01-14T20:30-05:00",
        "2027-01-14 20:30:00 -0300",
        "2027-01-14 20:30 UTC+8",
        "2027-01-14 20:30 LT",
        "2027-01-14 20:30-22:00",
        "2027-01-14 20:30 ~ 2027-01-15 08:00",
        "2027/1/14 2030",
        "2027.01.14 20.30",
        "2027. 1. 14. 오후 8:30",
        "202701142030",
        "20270114203000",
        "20270114 2030",
        "20270114T203000Z",
        "14/01/2027 20:30",
        "14/01/2027 - 20:30",
        "14/01/2027, 20h30",
        "14/01/2027 às 20:30h",
        "14.01.2027 20:30 Uhr",
        "14-01-2027 2030hrs",
        "20:30 14/01/2027",
        "1/14/2027 8:30 PM",
        "1/14/27 8:30:00 p.m.",
        "14/01/2027 8:30 p. m.",
        "14 Jan 2027 20:30",
        "14-JAN-27 20:30",
        "14JAN2027 2030",
        "14-Jan-27 08.30.00 PM",
        "Thu, 14 Jan 2027 20:30",
        "Thursday, January 14th, 2027 at 8:30pm",
        "2027-Jan-14 20:30",
        "jueves 14 de enero de 2027 20:30",
        "qui, 14/jan/2027 20:30",
        "14 janv. 2027 à 20h30",
        "Do. 14. Januar 2027 20:30",
        "2027年1月14日 20:30",
        "2027年01月14日20时30分",
        "2027年1月14日 下午8点半",
        "2027/1/14 下午 08:30:00",
        "2027年1月14日(木) 20時30分",
        "令和9年1月14日 20:30",
        "R9.1.14 20:30",
        "116/01/14 20:30",
        "2027년 1월 14일 (목) 20시 30분",
        "２０２７－０１－１４　２０：３０",
        "46401.8541666667",
        "46401,85417",
    ],
)
def test_spellings_of_one_moment(cell):
    assert values(column(cell), "eta") == [datetime(2027, 1, 14, 20, 30)]


def test_the_ends_of_the_day():
    found = column(
        "2027-01-31 24:00", "2027-01-31 2400", "31 Jan 2027 12:10 AM", "31 Jan 2027 12 PM"
    )
    assert etas(found) == [*["2027-02-01 00:00"] * 2, "2027-01-31 00:10", "2027-01-31 12:00"]


@pytest.mark.parametrize(
    "cell",
    ["2027-02-30 08:00", "2027-01-14 25:00", "2027-01-14 08:61", "08:00", "soon", "12", "", "TBA"],
)
def test_a_bad_eta_is_named_and_the_rest_load(cell):
    found = column("2027-01-13 08:00", cell, "2027-01-15 08:00")
    assert faults(found) == [(3, "ETA", True)]
    assert values(found, "name") == ["S0", "S2"]


def test_one_telling_date_settles_its_whole_column():
    assert etas(column("04/01/2027 08:00", "13/01/2027 09:00"))[0] == "2027-01-04 08:00"
    assert etas(column("04/01/2027 08:00", "04/13/2027 09:00"))[0] == "2027-04-01 08:00"


def test_iso_dates_are_never_swapped():
    assert etas(column("2027-01-04 08:00", "05/01/2027 08:00", dates="dmy")) == [
        "2027-01-04 08:00",
        "2027-01-05 08:00",
    ]


@pytest.mark.parametrize(
    "cells",
    [("03/04/2027", "04/04/2027", "05/04/2027"), ("13/01/2027", "01/14/2027", "02/01/2027")],
)
def test_an_open_order_is_asked_for(cells):
    with pytest.raises(InputError, match=r"row \d, column ETA.*--dates dmy or --dates mdy"):
        column(*cells)


def test_the_order_that_is_given_holds():
    assert etas(column("03/04/2027", dates="dmy")) == ["2027-04-03 00:00"]
    found = column("03/04/2027", "13/04/2027", dates="mdy")
    assert (etas(found), faults(found)) == (["2027-03-04 00:00"], [(3, "ETA", True)])


def test_a_slip_among_many_telling_dates_is_named():
    found = column("02/01/2027", *(f"{day}/01/2027" for day in range(13, 20)), "01/21/2027")
    assert (etas(found)[0], faults(found)) == ("2027-01-02 00:00", [(10, "ETA", True)])


@pytest.mark.parametrize(
    ("header", "cell", "eta"),
    [
        ("ETA (mm/dd/yyyy)", "04/01/2027", "2027-04-01 00:00"),
        ("ETA (TT.MM.JJJJ)", "04/01/2027", "2027-01-04 00:00"),
        ("ETA;Cut-off", "04/01/2027;03/30/2027", "2027-04-01 00:00"),
        ("ETA", "Mon 04/01/2027", "2027-01-04 00:00"),
        ("ETA", "04.01.2027", "2027-01-04 00:00"),
        ("입항예정", "27/01/04 08:00", "2027-01-04 08:00"),
    ],
)
def test_other_evidence_of_the_order(header, cell, eta):
    assert etas(column(cell, header=header)) == [eta]


def test_a_busy_week_is_not_read_as_the_first_of_each_month():
    found = column(*(f"{day:02}/01/2027 {hour}:00" for day in range(4, 10) for hour in (8, 20)))
    assert etas(found)[-1] == "2027-01-09 20:00"
    assert "--dates" in notes(found)


def test_two_digit_years_may_come_first_or_last():
    assert etas(column("27/01/14", "27/01/19"))[1] == "2027-01-19 00:00"
    assert etas(column("14/01/27", "19/01/27"))[1] == "2027-01-19 00:00"


def test_a_missing_year_comes_from_the_title_and_turns_over():
    found = read("2026年12月 船期表", "船名,预计到港", "甲,12月30日 08:00", "乙,1/2 0900")
    assert etas(found) == ["2026-12-30 08:00", "2027-01-02 09:00"]
    assert "lack a year" in notes(found)


@pytest.mark.parametrize("clock", ["08:30", "0830", "830", "8:30 AM", "8.30", "8h30", "0.3541667"])
@pytest.mark.parametrize(
    "header",
    ["ETA date;ETA time", "Arrival;Time", "Date;ETA", "Fecha llegada;Hora", "入港日;入港時刻"],
)
def test_date_and_time_in_two_columns(header, clock):
    assert etas(column(f"2027-01-14;{clock}", header=header)) == ["2027-01-14 08:30"]


def test_the_time_of_another_event_is_not_borrowed():
    found = column("2027-01-14;22:00;2027-01-15", header="ETA date;ETD time;ETD date")
    assert etas(found) == ["2027-01-14 00:00"]
    assert values(found, "due") == [datetime(2027, 1, 15, 22)]
    assert "no time of day in 1 row" in notes(found)


@pytest.mark.parametrize("clock", [time(8, 30), timedelta(hours=8.5), 830, 8.5 / 24])
def test_a_workbooks_own_dates_and_times(clock):
    rows = [["Ship", "ETA date", "ETA time"], ["A", date(2027, 1, 14), clock]]
    assert etas(read_list(workbook({"S": rows}, date_1904=False))) == ["2027-01-14 08:30"]


def test_hours_from_the_start():
    found = column("0", "7,5", "130", header="Arrival time (h)", start=datetime(2027, 3, 1))
    assert etas(found) == ["2027-03-01 00:00", "2027-03-01 07:30", "2027-03-06 10:00"]
    assert etas(column("90", header="Arrival (min)")) == ["2027-01-04 01:30"]


def test_times_of_day_alone_are_not_taken_for_hours():
    with pytest.raises(InputError):
        column("0830", "1400")


def test_mixed_zones_are_brought_to_one_but_summer_time_is_not():
    found = column("2027-01-14T08:00+08:00", "2027-01-14T01:00Z")
    assert etas(found) == ["2027-01-14 08:00", "2027-01-14 09:00"]
    found = column("2027-03-27T08:00+01:00", "2027-03-29T08:00+02:00")
    assert etas(found) == ["2027-03-27 08:00", "2027-03-29 08:00"]


def test_a_mistyped_year_is_named():
    found = column("2027-01-13", "2072-01-14", "2027-01-15", "2027-01-16")
    assert faults(found) == [(3, "ETA", True)]


def test_dates_that_a_spreadsheet_swapped_are_named():
    rows = [["Ship", "ETA"], ["A", datetime(2027, 11, 1, 8)], ["B", "14/01/2027 08:00"]]
    found = read_list(workbook({"S": rows}))
    assert (faults(found), etas(found)) == ([(2, "ETA", True)], ["2027-01-14 08:00"])


def test_a_cargo_deadline_is_not_a_deadline_to_leave():
    found = column("2027-01-14 08:00;2027-01-12 12:00", header="ETA;Deadline")
    assert values(found, "deadline") == [None]
