"""A visit priced by hand."""

import pytest

from bcap.model import money
from bcap.model.figures import figures
from bcap.model.rules import check
from tests.builders import at, call, plan_of, port, visit

# 20,000 t and 120 moves. It arrives at 00:30, waits 2.5 h, is piloted for 1 h, lies 2 h with two
# cranes 0.3 km from its preferred berth, and leaves at 06:00, 1.5 h late.
SCENARIO = port(call("V", eta=0.5, preferred_berth="A", due=at(4.5), priority=2))
PLAN = plan_of(SCENARIO, visit("V", "B", 3, 4, 6, "Q3 Q4"))


def test_each_term():
    (account,) = money.accounts(SCENARIO, PLAN.visits)
    assert check(SCENARIO, PLAN) == []
    assert account.terms == pytest.approx(
        {
            "anchorage": 105,
            "pilotage": 36,
            "berthing": 400,
            "handling": 60_000,
            "crane_hour": -8000,
            "transport": -360,
            "late_hour": -7500,
        }
    )
    assert (PLAN.totals.profit, PLAN.totals.port_hours) == (44_681, 11)


@pytest.mark.parametrize(
    ("objective", "cost"),
    [
        ("profit", 15_319),
        ("balanced", 48_319),
        ("port-time", 11),
        ("min-profit", -15_319),
        ("max-port-time", -11),
    ],
)
def test_cost_leaves_handling_revenue_out(objective, cost):
    assert money.cost(SCENARIO, PLAN.visits, objective) == pytest.approx(cost)


def test_repricing_follows_the_tariff_and_drops_the_bound():
    dearer = SCENARIO.changed(tariff=SCENARIO.tariff.changed(handling=600))
    plan = money.repriced(dearer, PLAN.changed(bound={"cost": 1, "proven_optimal": False}))
    assert (plan.totals.profit, plan.bound) == (56_681, None)


def test_headline_figures():
    found = figures(SCENARIO, PLAN)
    assert (found.wait_hours, found.late_vessels) == (2.5, 1)
    assert (found.berth_use, found.crane_use) == (2 / 48, 4 / 96)
