"""How much one late vessel disturbs a plan, at several settings of "keep the plan steady".

python benchmarks/replanning.py [SCENARIO...] [--cases N] [--steadiness S...] [--generations G]
"""

import argparse
import random
import time
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from bcap.files.documents import read_scenario
from bcap.model import money
from bcap.model.plan import Plan
from bcap.model.scenario import Scenario
from bcap.model.settings import Objective, Settings
from bcap.planning.changes import changes
from bcap.planning.edits import with_vessel
from bcap.planning.replan import replan
from bcap.planning.steadiness import DEFAULT_STEADINESS
from bcap.samples import week_scenario
from bcap.solvers.solve import solve

OBJECTIVES: tuple[Objective, ...] = ("balanced", "port-time", "profit")
DELAY = timedelta(hours=6)


class Case(NamedTuple):
    scenario: Scenario
    previous: Plan
    now: datetime


class Result(NamedTuple):
    berths: int
    times: int
    lost: int
    extra_cost: float
    seconds: float


def cases(scenario: Scenario, previous: Plan, count: int) -> Iterator[Case]:
    """The news comes at the start, a day or two hours before the old ETA, or at that ETA."""
    for place, vessel in enumerate(random.Random(0).sample(scenario.vessels, count)):
        notice = timedelta(hours=(scenario.horizon_hours, 24, 2, 0)[place % 4])
        late = with_vessel(scenario, vessel.id, eta=vessel.eta + DELAY)
        yield Case(late, previous, max(scenario.start, vessel.eta - notice))


def measure(case: Case, steadiness: float, generations: int | None) -> Result:
    scenario, previous, now = case
    settings = Settings(objective=previous.objective, generations=generations)
    began = time.perf_counter()
    plan = replan(scenario, previous, now, settings, steadiness=steadiness)
    seconds = time.perf_counter() - began
    kinds = [change.kind for change in changes(scenario, previous, plan)]
    new, old = (money.cost(scenario, p.visits, plan.objective) for p in (plan, previous))
    counts = (kinds.count(kind) for kind in ("berth", "time", "unplanned"))
    return Result(next(counts), next(counts), next(counts), new / old - 1, seconds)


def row(steadiness: float, results: list[Result]) -> str:
    berths, times, lost, extra, seconds = zip(*results, strict=True)
    return (
        f"| {steadiness:g} | {len(results)} | {fmean(berths):.1f} | {max(berths)} "
        f"| {fmean(times):.1f} | {sum(lost)} | {fmean(extra):+.1%} | {max(seconds):.1f} |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenarios", nargs="*", type=Path, help="default: two synthetic weeks")
    parser.add_argument("--cases", type=int, default=4, help="for each scenario and objective")
    parser.add_argument("--steadiness", type=float, nargs="+", default=[DEFAULT_STEADINESS])
    parser.add_argument("--generations", type=int, help="instead of the replan's time limit")
    parser.add_argument("--first-limit", type=float, default=5, help="seconds for the first plan")
    options = parser.parse_args()
    weeks = [read_scenario(path) for path in options.scenarios]
    trials = [
        case
        for week in weeks or [week_scenario(40, seed) for seed in (1, 2)]
        for objective in OBJECTIVES
        for case in cases(
            week,
            solve(week, Settings(objective=objective, time_limit=options.first_limit)),
            options.cases,
        )
    ]
    print("| steadiness | cases | berths, mean | most | times, mean | lost | cost | longest, s |")
    for steadiness in options.steadiness:
        results = [measure(case, steadiness, options.generations) for case in trials]
        print(row(steadiness, results), flush=True)


if __name__ == "__main__":
    main()
