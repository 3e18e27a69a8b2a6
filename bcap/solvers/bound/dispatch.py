"""Build a schedule from the bound's prices, by a beam search through time.

On a crowded quay the prices say which vessel should have a berth that falls free far better than
local moves can find out. Cranes are not modelled, so this serves only where they are no limit.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bcap.solvers.bound.capacity import cranes_are_scarce
from bcap.solvers.bound.relaxation import Relaxation
from bcap.solvers.problem import Floats, Schedule, empty_schedule, visit_costs

MOST_CELLS = 12_000_000  # modes x steps
MOST_STEPS = 2_000
BRANCHES = 3
Indices = NDArray[np.intp]


class _Beam(NamedTuple):
    """Partial schedules, a row each."""

    value: Floats  # a bound on any completion, up to a constant
    waiting: NDArray[np.bool_]  # [row, vessel]
    free_at: NDArray[np.int32]  # [row, berth]
    key: NDArray[np.int64]  # equal for rows with the same vessels done and the same free times
    last: Indices  # its latest entry in the trail


def can_dispatch(relaxation: Relaxation) -> bool:
    problem = relaxation.problem
    small = problem.horizon <= MOST_STEPS and len(problem.modes) * problem.horizon <= MOST_CELLS
    return small and not cranes_are_scarce(problem)


def dispatch(
    relaxation: Relaxation, width: int, random: np.random.Generator, over: Callable[[], bool]
) -> Schedule | None:
    """The best schedule in a beam this wide, or None if `over` cuts the search short."""
    problem, tolls = relaxation.problem, relaxation.tolls.berth
    dispatcher = _Dispatcher(relaxation, width, random)
    berths = np.arange(len(problem.berths))
    beam = _Beam(
        np.zeros(1),
        problem.vessels["penalty"][None] > 0,
        np.zeros((1, len(berths)), np.int32),
        np.zeros(1, np.int64),
        np.full(1, -1),
    )
    now = 0
    while now < problem.horizon and beam.waiting.any():
        if over():
            return None
        regret = dispatcher.prospect[now + 1] - dispatcher.prospect[now]
        rent = tolls[:, now + 1] - tolls[:, now]
        beam.value[:] += np.einsum("rv,v->r", beam.waiting, regret)
        beam.value[:] -= np.einsum("rb,b->r", beam.free_at > now, rent)
        for berth in range(len(berths)):
            beam = dispatcher.branch(beam, berth, now, rent[berth])
        now += 1
    rent_due = tolls[berths, np.maximum(beam.free_at, now)] - tolls[:, now]
    return dispatcher.schedule(beam.last[np.argmin(beam.value - rent_due.sum(axis=1))])


class _Dispatcher:
    def __init__(self, relaxation: Relaxation, width: int, random: np.random.Generator) -> None:
        self.problem = problem = relaxation.problem
        self.width = width
        self.modes = [
            np.flatnonzero(problem.modes["berth"] == b) for b in range(len(problem.berths))
        ]
        self.costs = [_tolled_costs(relaxation, b, own) for b, own in enumerate(self.modes)]
        # [step, vessel]: its cheapest tolled visit from this step on
        prospect = np.tile(problem.vessels["penalty"], (problem.horizon + 1, 1))
        for own, costs in zip(self.modes, self.costs, strict=True):
            for vessel, column in zip(problem.modes["vessel"][own], costs.T, strict=True):
                np.minimum(prospect[:-1, vessel], column, out=prospect[:-1, vessel])
        self.prospect = np.minimum.accumulate(prospect[::-1])[::-1]
        self.vessel_keys = random.integers(0, 2**52, len(problem.vessels))
        self.berth_keys = random.integers(0, 2**40, len(problem.berths))
        self.trail = [np.zeros((0, 3), np.intp)]  # rows of: the entry before, mode, step
        self.entries = 0

    def branch(self, beam: _Beam, berth: int, now: int, rent: float) -> _Beam:
        """Where the berth is free, keep it idle or start one of the most promising vessels."""
        idle, modes = np.flatnonzero(beam.free_at[:, berth] <= now), self.problem.modes
        if not len(idle):
            return beam
        vessels = modes["vessel"][self.modes[berth]]
        rise = self.costs[berth][now] - self.prospect[now + 1, vessels] - rent
        worst = beam.value.max() if len(beam.value) == self.width else np.inf
        options = np.flatnonzero(rise < worst - beam.value[idle].min())
        options = options[np.argsort(rise[options], kind="stable")]
        open_to = beam.waiting[idle][:, vessels[options]]
        rows, picks = np.nonzero(open_to & (open_to.cumsum(axis=1, dtype=np.int16) <= BRANCHES))
        if not len(rows):
            return beam
        rows, picks = idle[rows], options[picks]
        chosen = self.modes[berth][picks]
        free_at = now + modes["steps"][chosen] + self.problem.buffer
        keys = beam.key[rows] + self.vessel_keys[vessels[picks]]
        keys += self.berth_keys[berth] * (free_at - beam.free_at[rows, berth])

        value = np.concatenate([beam.value, beam.value[rows] + rise[picks]])
        key = np.concatenate([beam.key, keys])
        order = np.argsort(value, kind="stable")
        kept = order[np.sort(np.unique(key[order], return_index=True)[1])[: self.width]]
        source = np.concatenate([np.arange(len(beam.value)), rows])[kept]
        fresh = np.flatnonzero(kept >= len(beam.value))
        move = kept[fresh] - len(beam.value)
        beam = _Beam(
            value[kept], beam.waiting[source], beam.free_at[source], key[kept], beam.last[source]
        )
        beam.waiting[fresh, vessels[picks[move]]] = False
        beam.free_at[fresh, berth] = free_at[move]
        self.trail.append(
            np.column_stack([beam.last[fresh], chosen[move], np.full(len(move), now)])
        )
        beam.last[fresh] = self.entries + np.arange(len(move))
        self.entries += len(move)
        return beam

    def schedule(self, entry: int) -> Schedule:
        schedule, trail = empty_schedule(self.problem), np.concatenate(self.trail)
        while entry >= 0:
            entry, choice, start = trail[entry]
            vessel = self.problem.modes["vessel"][choice]
            schedule.mode[vessel], schedule.start[vessel] = choice, start
        return schedule


def _tolled_costs(relaxation: Relaxation, berth: int, choices: Indices) -> Floats:
    """[step, mode] for modes at one berth; infinite where the visit is not allowed."""
    problem, modes = relaxation.problem, relaxation.problem.modes[choices]
    tolls, closed = relaxation.tolls.berth[berth], relaxation.quay.closed[berth]
    mode, start = np.meshgrid(choices.astype(np.int32), np.arange(problem.horizon, dtype=np.int32))
    end = np.minimum(start + modes["steps"], problem.horizon)
    costs = visit_costs(problem.modes, mode.ravel(), start.ravel()).reshape(start.shape)
    allowed = (modes["earliest"] <= start) & (start <= modes["latest"])
    allowed &= closed[end] == closed[start]
    return np.where(allowed, costs + tolls[end + problem.buffer] - tolls[start], np.inf)
