from threading import Event

import pandas as pd
import pytest

from bcap.model.plan import Plan, Totals
from bcap.studies.control import Control
from bcap.studies.experiment import OBJECTIVES, Trial, findings, run_experiment, table, unsettled
from tests.brute_force import BruteForce
from tests.quays import feeder, jetty

SMALL = jetty(feeder("A", 0, 40, max_cranes=2), feeder("B", 1, 20), cranes=2)


def test_the_table_holds_each_objectives_optimum_beside_its_bound():
    truth = BruteForce(SMALL)
    rows = table(run_experiment(1, 0.5, scenarios=[SMALL])).set_index(["Solver", "Objective"])
    for objective, figure, optimum in (
        ("profit", "Profit", truth.profit.max()),
        ("min-profit", "Profit", truth.profit.min()),
        ("port-time", "Port hours", truth.port_hours.min()),
        ("max-port-time", "Port hours", truth.port_hours.max()),
    ):
        row = rows.loc["paper-ga", objective]
        assert row[figure] == optimum
        spare = (
            row["Bound"] - optimum
            if objective in ("profit", "max-port-time")
            else optimum - row["Bound"]
        )
        assert 0 <= spare < 0.5 * optimum
        assert (row["Mean gap (%)"] == 0) == (spare == 0)


def trials(solver, *port_hours):
    totals = [Totals(profit=0, port_hours=hours) for hours in port_hours]
    plans = [
        Plan(objective=o, visits=(), totals=t) for o, t in zip(OBJECTIVES, totals, strict=True)
    ]
    return [Trial(SMALL, solver, plan) for plan in plans]


@pytest.mark.parametrize(
    ("richest", "poorest", "verdicts"),
    [
        (500, 105, ["Holds", "Holds"]),
        (500, 200, ["Holds", "Does not hold"]),
        (120, 105, ["Does not hold", "Holds"]),
        (790, 105, ["Does not hold", "Holds"]),
    ],
)
def test_the_verdicts_follow_the_figures(richest, poorest, verdicts):
    assert [f.verdict for f in findings(trials("ga", richest, poorest, 800, 100))] == verdicts


def test_solvers_that_disagree_give_a_mixed_verdict():
    mixed = trials("ga", 500, 200, 800, 100) + trials("paper-ga", 500, 100, 800, 100)
    assert findings(mixed)[1].verdict == "Holds in 1 of 2 cases"


def test_stop_keeps_finished_runs_and_judges_nothing_on_too_few():
    stop = Event()
    done = run_experiment(2, 0.5, Control(lambda *_: stop.set(), stop), [SMALL])
    assert len(done) == len(table(done)) == 1 and findings(done) == []


def test_only_our_own_runs_that_are_far_from_a_bound_or_have_none_count_as_unsettled():
    rows = [("paper-ga", 20.0), ("ga", 0.0), ("ga", 5.0), ("ga", 16.1), ("ga", None)]
    assert unsettled(pd.DataFrame(rows, columns=["Solver", "Mean gap (%)"])) == 2
