from datetime import datetime

import pytest

from bcap.files.export import csv_bytes, workbook_bytes
from bcap.files.lists.adopting import merge_by_id, scenario_from
from bcap.files.lists.berths import terminal_with_berths
from bcap.files.lists.reader import read_list
from bcap.files.lists.writing import list_csv, template_csv
from bcap.model.defaults import DEFAULT_TERMINAL
from bcap.model.errors import InputError
from bcap.model.settings import Settings
from bcap.model.vessel import Pin, Vessel
from bcap.samples import SAMPLE_WEEK, SAMPLES, berth_only_scenario
from bcap.solvers.solve import solve
from tests.lists import faults, read, values

ETA = "2027-01-14 08:30"


def call(id, **changes):
    sizes = {"length_m": 200, "draft_m": 9.125, "net_tonnage": 15.721, "moves": 500}
    return Vessel.parse({"id": id, "eta": ETA, **sizes, "min_cranes": 1, "max_cranes": 2} | changes)


AWKWARD = (
    call("0012", name="=1+1", estimated=["draft_m", "moves"], priority=1.125),
    call("-5", name="'=x", pin={"berth": "B2", "berthing": "2027-01-14T12:00", "cranes": 2}),
    call("Total", name='<b>x</b>, "[a](b)"', due="2027-01-13T00:00", deadline="2027-01-20T00:00"),
    call("NA", name="海燕", handling_hours={"B1": 7.5}, min_cranes=0, max_cranes=0),
    call("@a", eta="2027-01-15T00:00:30", preferred_berth="B3", max_wait_hours=0, moves=0),
)


@pytest.mark.parametrize(
    "vessels",
    [AWKWARD, berth_only_scenario(8, 3, 1).vessels, *(s.vessels for s in SAMPLES.values())],
)
def test_our_csv_reads_back_whole(vessels):
    assert read_list(list_csv(vessels).encode()).vessels == vessels


@pytest.mark.parametrize(
    "field, slip",
    [
        ("net_tonnage", 27.6),
        ("length_m", 28),
        ("eta", "2028-01-04T04:30"),
        ("due", "2027-01-03T07:30"),
    ],
)
def test_a_slip_typed_into_our_list_is_kept_and_named(field, slip):
    first, *others = SAMPLE_WEEK.vessels
    vessels = (first.changed(**{"due": None, field: slip}), *others)
    found = read_list(list_csv(vessels).encode())
    assert (found.vessels, faults(found)) == (vessels, [(2, field, False)])


def test_our_csv_holds_no_formula():
    assert "0012,'=1+1," in list_csv(AWKWARD)


@pytest.mark.parametrize("export", [workbook_bytes, csv_bytes])
def test_an_exported_plan_reads_back_whole(export):
    scenario = scenario_from(AWKWARD)[0]
    found = read_list(export(scenario, solve(scenario, Settings(solver="fcfs"))))
    assert {vessel.id: vessel for vessel in found.vessels} == scenario.vessels_by_id()


def test_the_template_reads():
    found = read_list(template_csv(datetime(2027, 1, 4)).encode())
    assert (values(found, "moves"), found.problems) == ([1660, 830], ())


def test_the_period_follows_the_calls_and_unknown_berths_are_a_note():
    vessels = [
        call("A", preferred_berth="T9", pin={"berth": "T9"}),
        call("B", preferred_berth="b2"),
    ]
    scenario, notes = scenario_from(vessels)
    assert scenario.start == datetime(2027, 1, 14)
    assert [(v.preferred_berth, v.pin) for v in scenario.vessels] == [(None, None), ("B2", None)]
    assert '("T9")' in notes[0]


def test_a_list_too_long_to_plan():
    with pytest.raises(InputError, match="ETAs run from 2027-01-14 to 2037-01-14"):
        scenario_from([call("A"), call("B", eta="2037-01-14T00:00")])


def test_the_horizon_of_a_list_just_within_the_limit_stays_within_it():
    scenario = scenario_from([call("A"), call("B", eta="2029-04-25T00:00")])[0]
    assert scenario.horizon_hours == 20_000


def test_merging_keeps_what_the_planner_knew():
    old = [call("A", priority=3, pin={"berth": "B1"}), call("B")]
    new = read("id,eta,moves", "C,2027-01-16 00:00,100", "A,2027-01-15 00:00,900").vessels
    a, b, c = merge_by_id(old, new)
    assert a == old[0].changed(eta="2027-01-15T00:00", moves=900)
    assert (a.pin, b, c) == (Pin(berth="B1"), old[1], new[0])


def test_merging_estimates_again_only_on_new_facts():
    old = read("id,eta,moves", f"A,{ETA},1230").vessels
    (busier,) = merge_by_id(old, read("id,eta,moves", f"A,{ETA},3300").vessels)
    assert busier == old[0].changed(moves=3300)
    (measured,) = merge_by_id(old, read("id,eta,loa", f"A,{ETA},366").vessels)
    assert (measured.draft_m, measured.moves) == (14.5, 1230)
    assert "moves" not in measured.estimated


def test_berths_are_sketched_from_the_names_in_counting_order():
    vessels = [call("A", preferred_berth="10", length_m=333), call("B", preferred_berth="9")]
    berths = terminal_with_berths(DEFAULT_TERMINAL, vessels).berths
    assert [(b.name, b.position_m, b.length_m, b.depth_m) for b in berths] == [
        ("9", 0, 220, 11),
        ("10", 220, 360, 11),
    ]
