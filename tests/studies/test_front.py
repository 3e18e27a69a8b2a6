import pytest

from bcap.model.plan import Plan, Totals
from bcap.studies.front import Shift, joined, knee, meaning, shifts
from tests.builders import laid_out
from tests.quays import feeder, jetty


def point(port_hours, profit):
    return Plan(
        objective="balanced", visits=(), totals=Totals(profit=profit, port_hours=port_hours)
    )


@pytest.mark.parametrize(
    ("points", "expected"),
    [
        ([(100, 0), (101, 500), (103, 800), (150, 900), (200, 1000)], 2),
        ([(100, 0), (190, 100), (200, 1000)], None),
        ([(100, 0), (200, 1000)], None),
    ],
)
def test_the_knee_is_where_the_front_bulges_most(points, expected):
    assert knee([point(*figures) for figures in points]) == expected


@pytest.mark.parametrize(
    ("port_hours", "profit", "sentence"),
    [
        (162, 59_000, "38 port hours fewer for 41,000 CNY: 1,079 an hour."),
        (202.5, 100_050, "50 CNY more profit for 2.5 port hours more: 20 an hour."),
        (199, 100_200, "1 port hour fewer and 200 CNY more profit."),
        (210, 99_000, "10 port hours more and 1,000 CNY less profit."),
        (190, 100_000, "10 port hours fewer and the same profit."),
        (200, 100_000, "The same port hours and the same profit."),
    ],
)
def test_a_point_is_put_in_words(port_hours, profit, sentence):
    assert meaning(point(port_hours, profit), point(200, 100_000), "CNY") == sentence


@pytest.mark.parametrize(
    ("known", "hours"),
    [((115, 850), [100, 115, 200]), ((90, 5), [90, 120, 200]), ((120, 800), [100, 120, 200])],
)
def test_a_known_plan_replaces_the_points_that_it_beats(known, hours):
    front = [point(100, 0), point(120, 800), point(200, 1000)]
    assert [plan.totals.port_hours for plan in joined(front, point(*known))] == hours


def test_a_known_plan_for_fewer_vessels_stays_off_the_front():
    scenario = jetty(feeder("A", 0, 10), feeder("B", 0, 10))
    front = [laid_out(scenario, A=("B1", 0, [1]), B=("B1", 1, [1]))]
    assert joined(front, laid_out(scenario, A=("B1", 0, [1]))) == front


def test_swapping_two_ships_shows_who_gains_and_who_loses():
    scenario = jetty(feeder("Long", 0, 50), feeder("Short", 0, 20), feeder("Later", 9, 10))
    before = laid_out(scenario, Long=("B1", 0, [1]), Short=("B1", 5, [1]), Later=("B1", 9, [1]))
    after = laid_out(scenario, Long=("B1", 2, [1]), Short=("B1", 0, [1]), Later=("B1", 9, [1]))
    assert shifts(scenario, after, before) == [Shift("Short", -5, -10), Shift("Long", 2, 4)]
