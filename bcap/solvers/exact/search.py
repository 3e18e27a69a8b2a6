"""Two CP-SAT models side by side: intervals find plans, and the timetable proves them."""

import os
from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from threading import Event

import numpy as np

from bcap.model.settings import Settings
from bcap.solvers.exact.neighbourhoods import Neighbourhoods
from bcap.solvers.problem import Outcome, Problem, Schedule, is_complete
from bcap.solvers.progress import Budget
from bcap.solvers.proof.best import Best
from bcap.solvers.proof.search import is_tractable, prove
from bcap.solvers.proof.visits import every_pair
from bcap.solvers.report import Report

REPORT_SECONDS = 0.2
MOST_SEARCHERS = 4  # they share the GIL while building their models


def run(
    problem: Problem, settings: Settings, budget: Budget, report: Report, start: Schedule
) -> Outcome:
    best, ended = Best(problem, start), Event()
    cheapest = problem.vessels["mode_from"][problem.vessels["penalty"] > 0]
    best.raise_bound(float(np.minimum.reduceat(problem.modes["least"], cheapest).sum()))
    cores = os.cpu_count() or 1
    searchers = max(1, min(MOST_SEARCHERS, cores // 2))

    def over() -> bool:
        return ended.is_set() or budget.spent() or best.proven()

    def search(number: int, until: Callable[[], bool]) -> None:
        random = np.random.default_rng((settings.seed, number))
        neighbourhoods = Neighbourhoods(problem, best, random)
        while not until():
            if neighbourhoods.search_one(until):
                ended.set()

    def prove_then_search() -> None:
        search(searchers, lambda: over() or is_complete(problem, best.schedule))
        pairs = int((problem.modes["latest"] - problem.modes["earliest"] + 1).sum())
        if not over() and is_tractable(problem, pairs, budget.remaining()):
            prove(problem, every_pair(problem), best, over, max(1, cores - searchers))
        search(searchers + 1, over)

    with ThreadPoolExecutor(searchers + 1, "bcap-exact") as pool:
        try:
            tasks = [pool.submit(search, number, over) for number in range(searchers)]
            tasks.append(pool.submit(prove_then_search))
            while not any(task.done() for task in tasks):
                schedule, bound, _ = best.outcome()
                report(schedule, bound=bound)
                wait(tasks, REPORT_SECONDS, FIRST_EXCEPTION)
        finally:
            ended.set()
    for task in tasks:
        task.result()
    return best.outcome()
