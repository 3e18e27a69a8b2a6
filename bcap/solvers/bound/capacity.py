"""The limits that the bound puts a price on: one vessel to a berth, so many cranes to a stretch."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bcap.solvers.problem import Floats, Ints, Problem

MOST_CELLS = 1_000_000  # stretches x steps


class Capacity(NamedTuple):
    """A *stretch* is a run of berths whose vessels together can ask for more cranes than it has."""

    stretches: Ints  # [stretch]: first berth, one past the last
    limit: Floats  # [row, step]: the berths' rows, then the stretches' rows in gangs
    closed: Ints  # [berth, step]: closed steps before this one
    gang: float  # a usual crane count, so that both kinds of row weigh about the same


def capacity(problem: Problem) -> Capacity:
    berths, steps = len(problem.berths), problem.horizon + problem.buffer
    closed = np.zeros((berths, steps + 1), np.int32)
    for place, berth in enumerate(problem.berths):
        for begin, end in problem.closures[berth["closure_from"] : berth["closure_to"]]:
            closed[place, begin + 1 : end + 1] = 1
    in_service = np.ones((problem.cranes, steps), bool)
    for crane, begin, end in problem.outages[problem.outages["begin"] >= 0]:
        in_service[crane, begin:end] = False
    stretches = _stretches(problem, in_service)[: max(1, MOST_CELLS // steps)]
    gang = max(1.0, float(problem.modes["cranes"].mean()))
    limit = np.ones((berths + len(stretches), steps))
    for row, (_, _, low, high) in enumerate(stretches, berths):
        limit[row] = in_service[low:high].sum(axis=0) / gang
    spans = np.array([stretch[:2] for stretch in stretches], np.int32).reshape(-1, 2)
    return Capacity(spans, limit, closed.cumsum(axis=1, dtype=np.int32), gang)


def _stretches(problem: Problem, in_service: NDArray[np.bool_]) -> list[tuple[int, int, int, int]]:
    """Each as its berths and its cranes, the most oversubscribed first."""
    wanted = np.zeros(len(problem.berths), int)
    np.maximum.at(wanted, problem.modes["berth"], problem.modes["cranes"])
    widest: dict[tuple[int, int], tuple[int, int]] = {}
    for first in np.flatnonzero(wanted):
        low, high = problem.cranes, 0
        for last in np.flatnonzero(wanted[first:]) + first:
            berth = problem.berths[last]
            low, high = min(low, int(berth["crane_from"])), max(high, int(berth["crane_to"]))
            known = widest.get((low, high), (0, 0))
            if last + 1 - first > known[1] - known[0]:
                widest[low, high] = (int(first), int(last) + 1)
    reliable = np.asarray(in_service.all(axis=1))
    excess = {
        (first, last, low, high): wanted[first:last].sum() - reliable[low:high].sum()
        for (low, high), (first, last) in widest.items()
    }
    return sorted((s for s in excess if excess[s] > 0), key=lambda s: -excess[s])
