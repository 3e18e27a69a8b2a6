import random
from datetime import timedelta
from threading import Event

import pytest

from bcap.model.errors import InputError
from bcap.model.rules import check
from bcap.model.settings import OBJECTIVES, Settings
from bcap.planning.edits import with_vessel, without_vessel
from bcap.planning.replan import replan
from bcap.planning.steadiness import prices
from bcap.samples import berth_only_scenario, paper_scenario, week_scenario
from bcap.solvers.solve import solve
from tests.builders import at, laid_out, stay
from tests.planning.news import some_news
from tests.quays import call, quay

QUICK = Settings(generations=3)


def test_no_news_changes_nothing_not_even_crane_names():
    scenario = quay(call("A"), call("B", 2), call("C", 11))
    old = laid_out(scenario, A=("B1", 1, [2, 3]), B=("B3", 3, [5, 6]), C=("B1", 12, [3, 4]))
    plan = replan(scenario, old, at(1), QUICK)
    assert set(plan.visits) == set(old.visits)
    assert (plan.now, plan.notes, plan.bound) == (at(1), (), None)


def test_a_visit_under_way_stays_however_poor_it_is():
    scenario = quay(call("A"))
    old = laid_out(scenario, A=("B2", 6, [4]))
    assert replan(scenario, old, at(5.5), QUICK, steadiness=0).visits == old.visits
    # Its pilotage begins at hour 5, and so not before a now of exactly that time.
    assert stay(replan(scenario, old, at(5), QUICK, steadiness=0), "A")[1:3] == (6, 16)


def test_a_new_call_that_has_arrived_starts_no_sooner_than_now():
    old = laid_out(quay(call("A")), A=("B1", 1, [1, 2]))
    plan = replan(quay(call("A"), call("B")), old, at(4.2), QUICK)
    assert plan.visits_by_vessel()["B"].pilot_start == at(5)


def test_steadiness_decides_whether_a_ship_changes_berth_to_save_a_short_wait():
    scenario = quay(call("A", 2), call("B", 12), berths=2)
    old = laid_out(scenario, A=("B1", 3, [1, 2]), B=("B1", 13, [1, 2]))
    late = with_vessel(scenario, "A", eta=at(4))
    steady, free = (replan(late, old, at(0), QUICK, steadiness=level) for level in (5, 0))
    assert (stay(steady, "A")[:2], stay(steady, "B")[:2]) == (("B1", 5), ("B1", 15))
    assert stay(free, "B")[1] == 13 and stay(free, "A")[0] != stay(free, "B")[0]


def test_a_ship_changes_berth_to_save_a_long_wait():
    scenario = quay(call("A", moves=800), call("B", 40), berths=2)
    old = laid_out(scenario, A=("B1", 1, [1, 2]), B=("B1", 41, [1, 2]))
    plan = replan(with_vessel(scenario, "A", moves=1600), old, at(5), QUICK)
    assert stay(plan, "B")[:2] == ("B2", 41)


def test_a_small_gain_does_not_change_a_ships_gang_and_departure():
    scenario = quay(call("A", moves=20))
    old = laid_out(scenario, A=("B1", 1, [1]))
    # A second crane saves one hour, worth 100, and a change is priced at 115.
    gangs = [
        stay(replan(scenario, old, at(0), QUICK, steadiness=level), "A")[3] for level in (5, 0)
    ]
    assert gangs == [[1], [1, 2]]


def test_prices_follow_the_currency_and_double_with_each_step():
    scenario = quay(call("A"))
    # An hour is worth 10 of anchorage fee, 5 of crane cost and 100 of the ship's time.
    assert prices(scenario, "balanced", 5).time_change == 115
    assert prices(scenario, "profit", 6).time_change == 30
    assert prices(scenario, "port-time", 4).time_change == 0.5
    assert prices(scenario, "balanced", 0) == (0, 0, 0, 0)
    free = scenario.changed(tariff=scenario.tariff.changed(anchorage=0, crane_hour=0))
    assert all(prices(free, "profit", 5))


@pytest.mark.parametrize("level", [-1, 11, float("nan")])
def test_steadiness_out_of_range_is_refused(level):
    scenario = quay(call("A"))
    with pytest.raises(InputError, match="from 0 to 10"):
        replan(scenario, laid_out(scenario), at(0), QUICK, steadiness=level)


def test_the_objective_is_the_previous_plans_and_stop_keeps_a_valid_plan():
    scenario, stop = quay(call("A")), Event()
    stop.set()
    plan = replan(scenario, laid_out(scenario, "port-time"), at(2), stop=stop)
    assert (plan.objective, check(scenario, plan), len(plan.visits)) == ("port-time", [], 1)


def test_plans_reported_on_the_way_are_plans_for_the_real_scenario():
    scenario = quay(call("A"), call("B"))
    old = laid_out(scenario, A=("B1", 1, [1, 2]), B=("B1", 11, [1, 2]))
    newer, seen = without_vessel(scenario, "A"), []
    replan(newer, old, at(4), QUICK, on_progress=lambda p: p.plan and seen.append(p.plan()))
    assert seen and all(check(newer, plan) == [] for plan in seen)


def test_a_solver_that_cannot_replan_hands_over_and_says_so():
    scenario = quay(call("A"))
    plan = replan(scenario, laid_out(scenario), at(0), QUICK.changed(solver="exact"))
    assert plan.settings.solver == "ga" and "exact solver cannot replan" in plan.notes[0]


def test_the_wrong_file_or_the_wrong_day_is_pointed_out():
    old = laid_out(quay(call("X")), X=("B1", 1, [1, 2]))
    notes = " ".join(replan(quay(call("A")), old, at(200), QUICK).notes)
    assert "no vessel in common" in notes and "after the plan's end" in notes


SCENARIOS = [week_scenario(30, 3), paper_scenario(20, 3), berth_only_scenario(20, 4, 3)]


@pytest.mark.parametrize("seed", range(45))
def test_any_news_gives_a_valid_plan_that_hides_nothing(seed):
    chance, scenario = random.Random(seed), SCENARIOS[seed % 3]
    settings = Settings(solver="fcfs", objective=chance.choice(OBJECTIVES))
    old = solve(scenario, settings)
    now = chance.choice(old.visits).berthing + timedelta(minutes=chance.randrange(-40, 200))
    for _ in range(2):
        for _ in range(chance.choice([1, 3])):
            scenario = some_news(chance, scenario, old, now)
        plan = replan(scenario, old, now, settings)
        assert check(scenario, plan) == []
        begun = {v.vessel for v in (*old.visits, *old.set_aside) if v.pilot_start < now}
        for visit in old.visits:
            if visit.pilot_start < now and visit not in plan.visits:
                gone = visit.vessel not in scenario.vessels_by_id() and visit.departure <= now
                assert gone or any(visit.vessel in note for note in plan.notes)
        for visit in (visit for visit in plan.visits if visit.vessel not in begun):
            assert visit.pilot_start >= now
            for ship in (ship for ship in plan.set_aside if ship.berth == visit.berth):
                assert visit.berthing >= ship.departure or visit.departure <= ship.berthing
        if not plan.visits:
            break
        old, now = plan, now + timedelta(hours=chance.choice([0, 2, 9]))


def test_pins_that_contradict_each_other_are_named_in_the_notes():
    pin = {"berth": "B1", "berthing": at(9)}
    scenario = quay(call("A", pin=pin), call("B", pin=pin))
    plan = replan(scenario, laid_out(scenario), at(2), QUICK)
    assert len(plan.visits) == 1 and "contradict each other" in plan.notes[0]
