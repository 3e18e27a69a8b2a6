"""Every solver against every plan of tiny scenarios that use every rule."""

from collections import Counter
from threading import Event

import pytest

from bcap.model.money import cost
from bcap.model.rules import check, visit_faults
from bcap.model.settings import OBJECTIVES, Genetics, Settings
from bcap.model.timing import visit_at
from bcap.solvers.solve import solve
from bcap.solvers.tradeoff import tradeoff
from tests.brute_force import solved

SEEDS = range(32)
cases = pytest.mark.parametrize("seed", SEEDS)


def assert_sound(truth, plan, objective):
    """Valid, no better than possible, and with a true bound."""
    assert check(truth.scenario, plan) == []
    assert len(plan.visits) <= truth.most_planned
    if plan.bound:
        optimum = truth.optimum(objective)
        assert plan.bound.cost <= optimum + 1e-6
        assert not plan.bound.proven_optimal or plan.bound.cost == pytest.approx(optimum, abs=1e-6)


def assert_optimal(truth, plan, objective):
    assert_sound(truth, plan, objective)
    assert len(plan.visits) == truth.most_planned
    # Under overload a pinned vessel has first call, so the choice of vessels may cost more.
    pinned = any(vessel.pin for vessel in truth.scenario.vessels)
    optimum = truth.optimum(objective, plan.visits_by_vessel() if pinned else None)
    assert cost(truth.scenario, plan.visits, objective) == pytest.approx(optimum, abs=1e-6)


@cases
def test_exact_reaches_the_optimum_and_proves_it(seed):
    truth = solved(seed)
    for objective in OBJECTIVES:
        plan = solve(truth.scenario, Settings(objective=objective, solver="exact", time_limit=60))
        assert_optimal(truth, plan, objective)
        assert not truth.complete or plan.bound.proven_optimal


@cases
def test_ga_reaches_the_optimum_with_a_true_bound(seed):
    truth = solved(seed)
    for objective in OBJECTIVES:
        plan = solve(truth.scenario, Settings(objective=objective, generations=20, seed=seed))
        assert_optimal(truth, plan, objective)
        assert (plan.bound is not None) == truth.complete


@cases
@pytest.mark.parametrize("solver", ["paper-ga", "fcfs"])
def test_the_other_solvers_make_valid_plans(solver, seed):
    truth = solved(seed)
    for objective in OBJECTIVES:
        settings = Settings(
            objective=objective, solver=solver, generations=5, genetics=Genetics(population=9)
        )
        assert_sound(truth, solve(truth.scenario, settings), objective)


def test_the_scenarios_use_every_rule_and_include_overload():
    broken = Counter()
    for seed in SEEDS:
        scenario = solved(seed).scenario
        terminal = scenario.terminal
        for vessel in scenario.vessels:
            for berth in terminal.berths:
                if vessel.handling_hours is None:
                    for step in range(8):
                        berthing = scenario.start + step * scenario.step
                        visit = visit_at(scenario, vessel, berth, berthing, ["QC1"])
                        broken.update(fault.rule for fault in visit_faults(scenario, vessel, visit))
    assert broken.keys() >= {
        *("fit", "eta", "start", "horizon", "deadline", "wait", "pin"),
        *("crane-count", "reach", "berth-closed", "crane-closed"),
    }
    truths = [solved(seed) for seed in SEEDS]
    assert sum(truth.most_planned < sum(map(bool, truth.options)) for truth in truths) >= 3
    assert sum(truth.complete for truth in truths) >= len(SEEDS) / 2
    assert any(truth.scenario.terminal.buffer_minutes for truth in truths)
    assert any(v.min_cranes == 0 for truth in truths for v in truth.scenario.vessels)


@pytest.mark.parametrize("seed", SEEDS[:16])
def test_the_trade_off_is_the_brute_force_front(seed):
    truth, stop = solved(seed), Event()

    if not truth.complete:
        return assert_overloaded_front(truth)

    def is_whole(front):
        found = [
            figure for plan in front for figure in (plan.totals.port_hours, plan.totals.profit)
        ]
        return found == pytest.approx(
            [figure for point in truth.front() for figure in point], abs=0.011
        )

    front = tradeoff(
        truth.scenario, 40, seed, on_front=lambda _, f: is_whole(f) and stop.set(), stop=stop
    )
    assert is_whole(front)
    assert all(check(truth.scenario, plan) == [] for plan in front)


def assert_overloaded_front(truth):
    """Which vessels stay out is open, but each plan holds as many as can be held."""
    for plan in tradeoff(truth.scenario, 0.3):
        assert check(truth.scenario, plan) == [] and len(plan.visits) == truth.most_planned
