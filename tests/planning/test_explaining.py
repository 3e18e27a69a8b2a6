import random

import pytest

from bcap.model import money
from bcap.model.rules import check
from bcap.model.settings import OBJECTIVES, Settings
from bcap.planning.explaining import Explanation
from bcap.planning.moving import move
from bcap.solvers.solve import solve
from tests.builders import at, laid_out
from tests.quays import call, quay


def why(scenario, objective="balanced", **stays):
    return Explanation(scenario, laid_out(scenario, objective, **stays), "A").why_it_waits()


def test_a_ship_that_comes_straight_in_does_not_wait():
    assert "does not wait" in why(quay(call("A", 0.5)), A=("B1", 2, [1, 2]))[0]


def test_the_ship_and_the_closure_in_the_way_are_named():
    scenario = quay(call("A"), call("B", name="Tern"), closed={"B1": [(15, 20)]})
    assert why(scenario, B=("B1", 1, [1, 2]), A=("B1", 20, [1, 2])) == [
        "It waits 19 h at anchor, from Mon 4 Jan 00:00.",
        "Tern (B) lies at B1 from Mon 4 Jan 01:00 until Mon 4 Jan 11:00.",
        "B1 is closed from Mon 4 Jan 15:00 to Mon 4 Jan 20:00.",
    ]


def test_a_crane_shortage_names_the_ships_and_the_broken_crane():
    scenario = quay(call("A"), call("B"), cranes=4, closed={"Q1": [(0, 30)]})
    assert why(scenario, B=("B2", 1, [3, 4]), A=("B1", 11, [2, 3]))[1:] == [
        "2 neighbouring cranes are not free at B1: Q1 is out of service until Tue 5 Jan 06:00; "
        "cranes are working B."
    ]


def test_waiting_pays_for_profit_but_not_when_ships_time_counts():
    scenario, late = quay(call("A")), ("B1", 6, [1, 2])
    assert (
        "waiting pays under this objective: it gains 50 CNY" in why(scenario, "profit", A=late)[1]
    )
    assert "berthing then would gain 450 CNY" in why(scenario, A=late)[1]
    assert "would gain 5 port hours" in why(scenario, "port-time", A=late)[1]


def test_a_pin_and_an_unplanned_call_are_explained():
    scenario = quay(call("A", pin={"berthing": at(6)}))
    assert why(scenario, A=("B1", 6, [1, 2]))[1] == "It is pinned to Mon 4 Jan 06:00."
    assert why(scenario) == ["It is not planned: no room."]


def test_next_best_berths_are_priced_cheapest_first():
    scenario = quay(call("A", preferred_berth="B1"), call("B"), berths=4, closed={"B4": [(0, 96)]})
    plan = laid_out(scenario, A=("B1", 1, [1, 2]), B=("B2", 1, [3, 4]))
    options = Explanation(scenario, plan, "A").next_best()
    # B3: 0.6 km of trucking. B2: 0.3 km, and 10 h at anchor that earn 10 and cost 100 each.
    assert [(o.berth, o.cost, o.profit, o.port_hours) for o in options[:2]] == [
        ("B3", 1200, -1200, 0),
        ("B2", 1500, -500, 10),
    ]
    assert (options[2].berth, options[2].why_not) == ("B4", "no room in time")


@pytest.mark.parametrize("seed", range(10))
def test_next_best_berths_match_trying_every_time_and_crane_count(seed):
    chance, objective = random.Random(seed), OBJECTIVES[seed % 5]
    calls = [
        call(
            name,
            chance.uniform(0, 15),
            moves=chance.randint(40, 160),
            due=at(chance.uniform(9, 30)),
        )
        for name in "ABCDE"
    ]
    closed = {"B2": [(12.5, 15)], "Q2": [(20, 23.5)]}
    terminal = {"buffer_minutes": 30, "max_wait_hours": chance.choice([None, 12])}
    scenario = quay(*calls, cranes=4, closed=closed, terminal=terminal, horizon_hours=40)
    scenario = scenario.changed(tariff=scenario.tariff.changed(late_hour=25))
    plan = solve(scenario, Settings(solver="fcfs", objective=objective))
    present = money.cost(scenario, plan.visits, objective)
    for option in Explanation(scenario, plan, "C").next_best():
        tried = (
            move(scenario, plan, "C", option.berth, at(h), n) for h in range(40) for n in (1, 2)
        )
        costs = [money.cost(scenario, p.visits, objective) for p in tried if not check(scenario, p)]
        assert bool(costs) == (option.visit is not None)
        assert option.cost == pytest.approx(min(costs, default=present) - present, abs=1e-6)


@pytest.mark.parametrize(
    "edit", [{"handling_hours": {"B2": 5}}, {"min_cranes": 3, "max_cranes": 3}, {"draft_m": 20}]
)
def test_a_visit_that_later_edits_have_ruled_out_is_not_explained_away(edit):
    plan = laid_out(quay(call("A")), A=("B1", 6, [1, 2]))
    lines = Explanation(quay(call("A", **edit)), plan, "A").why_it_waits()
    assert lines[1] == "It cannot be worked at B1 with these cranes."
