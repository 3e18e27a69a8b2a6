import pytest

from bcap.model.errors import InputError
from bcap.model.rules import check
from bcap.model.settings import Settings
from bcap.studies.promise import Breach, price_promise
from tests.builders import at, laid_out
from tests.quays import feeder, jetty

EXACT = Settings(solver="exact", objective="port-time")


def test_serving_a_long_call_first_costs_three_port_hours():
    promise = price_promise(
        jetty(feeder("Long", 0, 50, max_wait_hours=0), feeder("Short", 0, 20)), EXACT
    )
    assert (promise.kept.totals.port_hours, promise.free.totals.port_hours) == (5 + 7, 2 + 7)
    assert promise.cost_range == (3, 3) and promise.comparable and not promise.breaches


def test_a_loose_promise_costs_nothing():
    promise = price_promise(jetty(feeder("A", 0, 50), feeder("B", 0, 20), max_wait_hours=9), EXACT)
    assert promise.kept.totals == promise.free.totals and promise.cost_range == (0, 0)


@pytest.mark.parametrize("objective", ["port-time", "profit"])
def test_a_breach_names_the_least_wait_that_fits_and_the_ship_in_the_way(objective):
    vessels = feeder("A", 0, 50, pin={"berthing": at(0)}), feeder("B", 1, 20), feeder("C", 12, 20)
    promise = price_promise(jetty(*vessels, max_wait_hours=2), EXACT.changed(objective=objective))
    assert promise.breaches == (Breach("B", 2, 4, False, ("A",)),)
    assert [promise.eased.max_wait(vessel) for vessel in promise.eased.vessels] == [2, 4, 2]
    assert check(promise.eased, promise.kept) == [] and not promise.kept.unplanned


def test_a_closure_alone_can_break_the_promise_and_a_ship_too_deep_is_no_breach():
    scenario = jetty(
        feeder("A", 0, 20),
        feeder("Deep", 0, 20, draft_m=20),
        closed={"B1": [(0, 5)]},
        max_wait_hours=1,
    )
    assert price_promise(scenario, EXACT).breaches == (Breach("A", 1, 5, True, ()),)


def test_the_plan_without_the_promise_is_no_worse_than_the_planners_own():
    scenario = jetty(feeder("Long", 0, 50, max_wait_hours=9), feeder("Short", 1, 10))
    own = laid_out(scenario, Short=("B1", 1, [1]), Long=("B1", 2, [1]))
    hasty = EXACT.changed(solver="fcfs")
    assert price_promise(scenario, hasty).free.totals.port_hours == 5 + 5
    assert price_promise(scenario, hasty, start_from=own).free.totals.port_hours == 1 + 7


def test_there_must_be_a_promise_to_price():
    with pytest.raises(InputError, match="No longest wait is set"):
        price_promise(jetty(feeder("A", 0, 20)), EXACT)
