"""Whatever a file holds, the readers return valid data or raise `InputError`."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bcap.files.documents import plan_json, read_plan, read_scenario, scenario_json
from bcap.model.errors import InputError
from bcap.model.rules import check
from tests.files.two_calls import PLAN, SCENARIO, plan_data, scenario_data


def full_scenario():
    data = scenario_data()
    data["terminal"] |= {"buffer_minutes": 30, "max_wait_hours": 12}
    data["vessels"][0] |= {
        "due": "2027-01-05T00:00",
        "deadline": "2027-01-06T00:00",
        "priority": 2,
        "pin": {"berth": "B1", "berthing": "2027-01-04T09:00", "cranes": 2},
        "handling_hours": {"B1": 10},
        "estimated": ["moves"],
    }
    return data


def full_plan():
    return plan_data() | {
        "bound": {"cost": 1, "proven_optimal": False},
        "settings": {"seed": 1, "time_limit": 2, "genetics": {"population": 10}},
        "unplanned": [{"vessel": "V3", "reason": "too long"}],
        "notes": ["a note"],
    }


KINDS = {
    "scenario": (full_scenario, read_scenario, scenario_json, lambda read: check(read, PLAN)),
    "plan": (full_plan, read_plan, plan_json, lambda read: check(SCENARIO, read)),
}
AWKWARD = [
    *(None, True, "", "B2", "\ud800", "\x00", "x" * 300, "NaN", "12", [], {}, [[]], [None]),
    *(0, -1, 1e-300, 1e308, 10**25, 10**400, float("nan"), float("inf")),
    *("0001-01-01", "9999-12-31T23:59", "2027-01-04T09:00+08:00", "2027-02-30", {"": 1}),
]


def slots(data):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield data, key
        if isinstance(value, dict | list):
            yield from slots(value)


def read_or_refuse(kind, content):
    _, read, write, judge = KINDS[kind]
    try:
        result = read(content, "file.json")
    except InputError as error:
        assert error.problems[0].encode().startswith(b"file.json: ")
    else:
        assert read(write(result).encode()) == result
        judge(result)


@pytest.mark.parametrize("kind", KINDS)
def test_every_awkward_value_in_every_place(kind):
    data = KINDS[kind][0]()
    for holder, key in list(slots(data)):
        proper = holder[key]
        for value in AWKWARD:
            holder[key] = value
            read_or_refuse(kind, json.dumps(data).encode())
        holder[key] = proper


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=300)
@given(
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "gbk"]),
    edits=st.lists(
        st.tuples(st.integers(0, 5000), st.integers(0, 30), st.binary(max_size=4)), max_size=4
    ),
)
def test_damaged_bytes(kind, encoding, edits):
    content = bytearray(json.dumps(KINDS[kind][0](), ensure_ascii=False).encode(encoding))
    for place, length, insert in edits:
        place %= len(content)
        content[place : place + length] = insert
    read_or_refuse(kind, bytes(content))


@given(st.binary(max_size=40))
def test_any_bytes(content):
    with pytest.raises(InputError):
        read_scenario(content)


def test_a_file_cut_off_anywhere_says_so():
    content = scenario_json(SCENARIO).rstrip().encode()
    for length in range(1, len(content)):
        with pytest.raises(InputError, match="cut off"):
            read_scenario(content[:length])
