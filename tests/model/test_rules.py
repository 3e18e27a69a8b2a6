"""Each rule, broken alone and just kept."""

import pytest

from bcap.model.rules import check
from tests.builders import at, berth, call, closed, plan_of, port, visit

GOOD = visit("V", "A", 2, 3, 5, "Q1 Q2")


def cranes(**second):
    return {"cranes": [{"name": "Q1"}, {"name": "Q2", **second}, {"name": "Q3"}]}


def broken(scenario, *visits):
    return [fault.rule for fault in check(scenario, plan_of(scenario, *visits))]


@pytest.mark.parametrize(
    ("rule", "just_kept", "just_broken"),
    [
        ("eta", {"eta": 2}, {"eta": 2.01}),
        ("fit", {"length_m": 300}, {"length_m": 300.1}),
        ("fit", {"draft_m": 14}, {"draft_m": 14.1}),
        ("fit", {"handling_hours": {"A": 1.5}}, {"handling_hours": {"B": 2}}),
        ("handling", {"moves": 120}, {"moves": 121}),
        ("handling", {"moves": 61}, {"moves": 60}),
        ("crane-count", {"max_cranes": 2}, {"max_cranes": 1}),
        ("deadline", {"deadline": at(5)}, {"deadline": at(4.9)}),
        ("wait", {"max_wait_hours": 2}, {"max_wait_hours": 1.9}),
        ("pin", {"pin": {"berth": "A"}}, {"pin": {"berth": "B"}}),
        ("pin", {"pin": {"berthing": at(3)}}, {"pin": {"berthing": at(2)}}),
        ("pin", {"pin": {"cranes": 2}}, {"pin": {"cranes": 1}}),
    ],
)
def test_a_vessels_rule(rule, just_kept, just_broken):
    assert broken(port(call("V", **just_kept)), GOOD) == []
    assert broken(port(call("V", **just_broken)), GOOD) == [rule]


@pytest.mark.parametrize(
    ("rule", "just_kept", "just_broken"),
    [
        ("pilotage", *({"berths": [berth("A", 0, pilotage_hours=h)]} for h in (0.1, 1.1))),
        ("berth-closed", *({"berths": [berth("A", 0, closed=closed(0, h))]} for h in (3, 3.1))),
        ("crane-closed", cranes(closed=closed(5, 9)), cranes(closed=closed(4.9, 9))),
        ("reach", cranes(berths=["A"]), cranes(berths=["B"])),
        ("wait", {"max_wait_hours": 2}, {"max_wait_hours": 1}),
    ],
)
def test_a_terminals_rule(rule, just_kept, just_broken):
    assert broken(port(call("V"), terminal=just_kept), GOOD) == []
    assert broken(port(call("V"), terminal=just_broken), GOOD) == [rule]


def test_a_vessels_own_promise_replaces_the_terminals():
    assert broken(port(call("V", max_wait_hours=2), terminal={"max_wait_hours": 0}), GOOD) == []


@pytest.mark.parametrize(
    ("rule", "made"),
    [
        ("start", visit("V", "A", -1, 0, 2, "Q1 Q2")),
        ("grid", visit("V", "A", 0.5, 1.5, 3.5, "Q1 Q2")),
        ("horizon", visit("V", "A", 22, 23, 25, "Q1 Q2")),
        ("neighbours", visit("V", "A", 2, 3, 5, "Q1 Q3")),
        ("neighbours", visit("V", "A", 2, 3, 5, "Q1 Q1")),
        ("crane-count", visit("V", "A", 2, 3, 5, "")),
        ("unknown", visit("V", "A", 2, 3, 5, "Q1 Q9")),
    ],
)
def test_a_visits_rule(rule, made):
    assert broken(port(call("V", eta=-2)), made) == [rule]


@pytest.mark.parametrize(
    ("second", "buffer", "rules"),
    [
        (visit("W", "A", 4, 5, 7, "Q1 Q2"), 0, []),
        (visit("W", "A", 4, 5, 7, "Q1 Q2"), 1, ["berth"]),
        (visit("W", "A", 5, 6, 8, "Q1 Q2"), 60, []),
        (visit("W", "A", 3, 4, 6, "Q3 Q4"), 0, ["berth"]),
        (visit("W", "B", 3, 4, 6, "Q3 Q4"), 0, []),
        (visit("W", "B", 3, 4, 6, "Q2 Q3"), 0, ["rail"]),
        (visit("W", "B", 4, 5, 7, "Q1 Q2"), 60, []),
    ],
)
def test_two_vessels(second, buffer, rules):
    scenario = port(call("V"), call("W"), terminal={"buffer_minutes": buffer})
    assert broken(scenario, GOOD, second) == rules


def test_cranes_cannot_pass_each_other():
    scenario = port(call("V"), call("W"))
    plan = plan_of(scenario, visit("V", "A", 2, 3, 5, "Q3 Q4"), visit("W", "B", 2, 3, 5, "Q1 Q2"))
    (fault,) = check(scenario, plan)
    assert str(fault) == "V and W need cranes to pass each other on Mon 4 Jan 03:00"


def test_rounding_is_guarded_against_float_error():
    # 0.1 + 0.2 is a hair over 0.3, which must not cost another step.
    scenario = port(call("V", handling_hours={"A": 0.1 + 0.2}), step_minutes=6)
    assert broken(scenario, visit("V", "A", 2, 3, 3.3, "Q1")) == []


def test_every_vessel_is_accounted_for_once_and_totals_are_true():
    scenario = port(call("V"), call("W"))
    assert broken(scenario, GOOD) == ["listing"]
    plan = plan_of(scenario, GOOD).changed(unplanned=[{"vessel": "W", "reason": "no room"}])
    assert check(scenario, plan) == []
    wrong = plan.changed(totals=plan.totals.changed(profit=plan.totals.profit + 1))
    assert [fault.rule for fault in check(scenario, wrong)] == ["totals"]
