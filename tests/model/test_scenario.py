"""What a scenario refuses, and the period that suits a bare vessel list."""

import pytest

from bcap.model.defaults import scenario_for
from bcap.model.errors import InputError
from bcap.model.scenario import Scenario
from bcap.model.settings import Settings
from bcap.solvers.solve import solve
from tests.builders import START, at, berth, call, port, port_data


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (port_data(call("V", draft_m=-1)), "vessels no. 1 (V), draft_m: must be 0 or more"),
        (port_data(call("V", moves=True)), "moves: must be a number"),
        (port_data(call("V", moves=1.5)), "moves: must be a whole number"),
        (port_data(call("V", due=1_800_000_000)), "due: must be a date and time"),
        (port_data(call("V", due="2027-01-04T08:00+08:00")), "without an offset"),
        (port_data(call("V", mves=1)), 'unknown key "mves"; did you mean "moves"?'),
        (port_data(call("V", min_cranes=0, max_cranes=0)), "needs handling_hours"),
        (port_data(call("V", pin={"berth": "Z"})), 'vessel V, pin: unknown berth "Z"'),
        (port_data(call("V"), call("V")), 'the vessel id "V" is used 2 times'),
        (port_data(terminal={"berths": [berth("A", 0), berth("B", 299)]}), "A and B overlap"),
        (port_data(terminal={"berths": []}), "terminal, berths: must not be empty"),
        (port_data(horizon_hours=5000, step_minutes=1), "300,000 time steps"),
    ],
)
def test_a_refusal_names_the_place_and_the_cause(data, message):
    with pytest.raises(InputError) as refusal:
        Scenario.parse(data, "week.json")
    (problem,) = refusal.value.problems
    assert problem.startswith("week.json: ")
    assert message in problem


def test_an_edit_is_validated_too():
    with pytest.raises(InputError, match="step_minutes: must be 1 or more"):
        port().changed(step_minutes=0)


def test_a_bare_list_starts_at_midnight_and_has_time_for_its_queue():
    vessels = port(*(call(f"V{k}", eta=30, length_m=400, moves=3000) for k in range(8))).vessels
    scenario = scenario_for(vessels)
    assert scenario.start == at(24) != START
    assert solve(scenario, Settings(solver="fcfs")).unplanned == ()
