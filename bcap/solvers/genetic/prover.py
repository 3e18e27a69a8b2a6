"""What goes on beside the genetic search: the bound, and the schedules that it suggests."""

import math
import time
from collections import deque
from collections.abc import Callable
from threading import Event

import numpy as np

from bcap.solvers.bound.dispatch import can_dispatch, dispatch
from bcap.solvers.bound.relaxation import Relaxation
from bcap.solvers.problem import Problem, Schedule, least_costs, meets_bound, schedule_cost
from bcap.solvers.progress import Budget
from bcap.solvers.proof import tighten
from bcap.solvers.proof.search import MOST_CANDIDATES

MOST_ROUNDS = 1500  # of the ascent
BEAM_WIDTHS = (50, 400, 1000)
ASCENT_SHARE = 0.35  # of the time limit, at most
QUIET_SHARE = 0.05  # without a better plan, before a proof is tried
# A proof is likely within this gap, and gets the rest of the run. Otherwise it gets a short turn.
NARROW_GAP = 0.015
SHORT_TURN = 0.12


class Prover:
    """`incumbent` gives the best complete schedule so far, or None. Read `bound` and `finds`."""

    def __init__(
        self, problem: Problem, budget: Budget, seed: int, incumbent: Callable[[], Schedule | None]
    ) -> None:
        self._problem, self._budget, self._incumbent = problem, budget, incumbent
        self._random = np.random.default_rng(seed)
        self.bound = float(least_costs(problem).sum())
        self.finds: deque[Schedule] = deque()
        self.dismissed = Event()

    def price(self) -> Relaxation | None:
        """Raise the Lagrangian bound and dispatch by its prices. Repeatable, given the time."""
        if self._over():
            return None
        relaxation = Relaxation(self._problem)
        until = self._budget.fraction() + ASCENT_SHARE
        self._ascend(relaxation, MOST_ROUNDS, until)
        for width in BEAM_WIDTHS if can_dispatch(relaxation) else ():
            if not self._over() and (
                found := dispatch(relaxation, width, self._random, self._over)
            ):
                self.finds.append(found)
        relaxation.unsettle()
        self._ascend(relaxation, MOST_ROUNDS // 3, until + SHORT_TURN)
        return relaxation

    def prove(self) -> None:
        """All that can be done in the time limit. For a thread of its own."""
        while self._incumbent() is None and not self.dismissed.wait(0.02):
            pass
        relaxation = self.price()
        if relaxation is None or not self._wait_for_quiet():
            return
        schedule, cost = self._incumbent(), self._cost()
        candidates = relaxation.candidates(cost, MOST_CANDIDATES)
        if schedule is None or candidates is None:
            return
        seconds = self._budget.remaining()
        if cost - self.bound > NARROW_GAP * abs(cost):
            seconds = min(seconds, SHORT_TURN * (self._budget.seconds or math.inf))
        # CP-SAT needs a moment to wind down.
        turn = Budget(
            max(1e-3, min(seconds, self._budget.remaining() - 0.15)), None, self.dismissed
        )
        outcome = tighten(self._problem, schedule, candidates, turn)
        if outcome.schedule is not schedule:
            self.finds.append(outcome.schedule)
        if outcome.bound is not None:
            self.bound = max(self.bound, outcome.bound)

    def _ascend(self, relaxation: Relaxation, rounds: int, until: float) -> None:
        for _ in range(rounds // relaxation.burst):
            if relaxation.settled or self._over() or self._budget.fraction() > until:
                return
            relaxation.improve(relaxation.burst, self._cost())
            self.bound = max(self.bound, relaxation.bound)

    def _wait_for_quiet(self) -> bool:
        quiet = min(1.0, QUIET_SHARE * (self._budget.seconds or math.inf))
        known, since = self._cost(), time.perf_counter()
        while not self._over() and time.perf_counter() - since < quiet:
            self.dismissed.wait(0.02)
            if self._cost() < known:
                known, since = self._cost(), time.perf_counter()
        return not self._over()

    def _cost(self) -> float:
        schedule = self._incumbent()
        return math.inf if schedule is None else schedule_cost(self._problem, schedule)

    def _over(self) -> bool:
        ended = self.dismissed.is_set() or self._budget.spent()
        return ended or self._incumbent() is None or meets_bound(self._cost(), self.bound)
