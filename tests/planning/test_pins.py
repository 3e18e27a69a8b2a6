import pytest

from bcap.planning.pins import pin_conflicts, pins_for_moves
from tests.builders import at, laid_out
from tests.quays import call, quay


def pinned(name, hour=1, **pin):
    return call(name, pin={"berthing": at(hour), **pin})


def test_two_pins_on_one_berth_are_named_and_a_bystander_is_not():
    calls = pinned("A", berth="B1"), pinned("X", 2, berth="B2"), pinned("B", 5, berth="B1")
    (fault,) = pin_conflicts(quay(*calls))
    assert fault.message == (
        "The pins of A (B1, Mon 4 Jan 01:00) and B (B1, Mon 4 Jan 05:00) contradict each other: "
        "they need B1 at the same time"
    )


def test_pins_that_hold_with_enough_cranes_do_not_contradict():
    follower = pinned("B", 11, berth="B1")
    assert pin_conflicts(quay(pinned("A", berth="B1"), follower)) == []
    assert pin_conflicts(quay(pinned("A", berth="B1", cranes=1), follower))


def test_three_pins_can_exhaust_the_cranes_or_the_berths_where_no_two_do():
    calls = [pinned(name, cranes=2) for name in "ABC"]
    assert pin_conflicts(quay(*calls)) == []
    (cranes,), (berths,) = (
        pin_conflicts(quay(*calls, **few)) for few in ({"cranes": 5}, {"berths": 2})
    )
    assert cranes.vessels == berths.vessels == ("A", "B", "C")
    assert "too few cranes" in cranes.message and "need B1 and B2" in berths.message


@pytest.mark.parametrize(
    ("vessel", "cause"),
    [
        (call("A", draft_m=15, pin={"berth": "B1"}), "does not fit B1"),
        (call("A", pin={"cranes": 3}), "takes 1 to 2 cranes"),
        (call("A", 5, pin={"berthing": at(2)}), "before it arrives"),
        (pinned("A", 1.5), "between two 60-minute steps"),
        (pinned("A", 48, berth="B2"), "B2, which is closed"),
        (pinned("A", 90), "after the plan ends"),
    ],
)
def test_a_pin_that_cannot_hold_alone_says_why(vessel, cause):
    (fault,) = pin_conflicts(quay(vessel, closed={"B2": [(50, 60)]}))
    assert fault.vessels == ("A",) and cause in fault.message


def test_of_two_moves_that_clash_the_later_is_pinned():
    scenario = quay(*map(call, "ABC"))
    plan = laid_out(scenario, A=("B1", 1, [1, 2]), B=("B1", 5, [1, 2]), C=("B2", 1, [3, 4]))
    assert set(pins_for_moves(scenario, plan, ["C", "A", "B"])) == {"B", "C"}
