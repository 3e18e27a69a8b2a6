"""Finding good prices with the volume algorithm of Barahona and Anbil (2000).

Prices rise where a running average of the vessels' choices overbooks the quay, and fall where it
leaves room. The stride grows while that raises the bound and shrinks while it does not.
"""

from typing import Any, NamedTuple

import numpy as np

from bcap.solvers.bound.capacity import Capacity
from bcap.solvers.bound.pricing import Choices, Tolls, choose, set_tolls
from bcap.solvers.compiled import kernel, step, vector_step
from bcap.solvers.problem import NOWHERE, Floats, Problem, Table, empty_schedule

FIRST_STRIDE, LEAST_STRIDE = 0.3, 2e-4  # as shares of the distance to the target
MOST_BLEND, LEAST_BLEND = 0.2, 0.015  # weight of the latest round in the average
PATIENCE = 6  # rounds without a rise before the stride shrinks
PACE = np.dtype([("bound", "f8"), ("stride", "f8"), ("blend", "f8"), ("misses", "i8")])


class Ascent(NamedTuple):
    """The first four are shaped like `Capacity.limit`."""

    prices: Floats  # the best so far
    trial: Floats
    excess: Floats  # of demand over the limit, at the trial prices
    usual: Floats  # its running average
    gangs: Floats  # [berth, step]: working at the berths below this one
    tolls: Tolls
    choices: Choices
    pace: Table


def new_ascent(problem: Problem, quay: Capacity) -> Ascent:
    prices, trial, excess, usual = np.zeros((4, *quay.limit.shape))
    gangs = np.zeros((len(problem.berths) + 1, quay.limit.shape[1]))
    choices = Choices(*empty_schedule(problem), np.zeros(len(problem.vessels)))
    tolls = Tolls(*np.zeros((2, *quay.closed.shape)))
    pace = np.array([(-np.inf, FIRST_STRIDE, 1.0, 0)], PACE)
    return Ascent(prices, trial, excess, usual, gangs, tolls, choices, pace)


@vector_step
def _try_prices(quay: Capacity, ascent: Ascent, reach: float) -> tuple[float, float]:
    """Step from the best prices. Returns the direction's square, and the quay's rent."""
    size = rent = 0.0
    for row in range(len(quay.limit)):
        prices, usual = ascent.prices[row], ascent.usual[row]
        for at in range(len(prices)):
            size += usual[at] ** 2 * ((usual[at] > 0) | (prices[at] > 0))
    length = reach / size if size > 1e-12 else 0.0
    for row in range(len(quay.limit)):
        prices, usual = ascent.prices[row], ascent.usual[row]
        trial, limit = ascent.trial[row], quay.limit[row]
        for at in range(len(prices)):
            trial[at] = max(0.0, prices[at] + length * usual[at])
            rent += trial[at] * limit[at]
    return size, rent


@step
def _measure_excess(problem: Problem, quay: Capacity, ascent: Ascent) -> None:
    berths, steps = len(problem.berths), quay.limit.shape[1]
    excess, gangs = ascent.excess, ascent.gangs
    for berth in range(berths):
        for at in range(steps):
            excess[berth, at], gangs[berth + 1, at] = -1.0, 0.0
    for vessel in range(len(problem.vessels)):
        if ascent.choices.mode[vessel] != NOWHERE:
            mode, start = problem.modes[ascent.choices.mode[vessel]], ascent.choices.start[vessel]
            for at in range(start, start + mode.steps + problem.buffer):
                excess[mode.berth, at] += 1
            for at in range(start, start + mode.steps):
                gangs[mode.berth + 1, at] += mode.cranes / quay.gang
    for berth in range(berths):
        for at in range(steps):
            gangs[berth + 1, at] += gangs[berth, at]
    for row in range(len(quay.stretches)):
        below, within = gangs[quay.stretches[row, 0]], gangs[quay.stretches[row, 1]]
        for at in range(steps):
            excess[berths + row, at] = within[at] - below[at] - quay.limit[berths + row, at]


@vector_step
def _blend(ascent: Ascent, size: float, most: float) -> float:
    """Mix the new excess into the average. Returns how far the two agreed."""
    agreement = fresh = 0.0
    for row in range(len(ascent.usual)):
        trial, excess, usual = ascent.trial[row], ascent.excess[row], ascent.usual[row]
        for at in range(len(usual)):
            counted = excess[at] * ((trial[at] > 0) | (usual[at] > 0))
            agreement += counted * usual[at]
            fresh += counted * excess[at]
    shortest = (size - agreement) / max(1e-12, size - 2 * agreement + fresh)
    share = 1.0 if most == 1 else min(most, max(most / 10, shortest))
    for row in range(len(ascent.usual)):
        excess, usual = ascent.excess[row], ascent.usual[row]
        for at in range(len(usual)):
            usual[at] += share * (excess[at] - usual[at])
    return agreement


@step
def _adjust_pace(pace: Any, rose: bool, agreement: float) -> None:
    pace.blend = min(pace.blend, MOST_BLEND)
    pace.misses = 0 if rose else pace.misses + 1
    if rose and agreement >= 0:
        pace.stride = min(2.0, pace.stride * 1.15)
    elif pace.misses >= PATIENCE:
        pace.stride, pace.misses = pace.stride * 0.8, 0
        pace.blend = max(LEAST_BLEND, pace.blend * 0.95)


@kernel
def ascend(problem: Problem, quay: Capacity, ascent: Ascent, rounds: int, target: float) -> None:
    """Afterwards the pace's bound, the tolls and the choices are exact for the best prices."""
    pace = ascent.pace[0]
    for left in range(rounds, -1, -1):
        reach = pace.stride * max(0.0, target - pace.bound) if left and pace.blend < 1 else 0.0
        size, rent = _try_prices(quay, ascent, reach)
        set_tolls(quay, ascent.trial, ascent.tolls)
        bound = choose(problem, quay, ascent.tolls, ascent.choices) - rent
        if not left:
            pace.bound = bound
            return
        _measure_excess(problem, quay, ascent)
        _adjust_pace(pace, bound > pace.bound, _blend(ascent, size, pace.blend))
        if bound > pace.bound:
            pace.bound = bound
            for row in range(len(quay.limit)):
                for at in range(quay.limit.shape[1]):
                    ascent.prices[row, at] = ascent.trial[row, at]
