"""The local search: take a few related vessels out, put each back at its best place, anneal."""

import math

import numpy as np

from bcap.solvers.chance import Dice, below, uniform
from bcap.solvers.compiled import kernel, step
from bcap.solvers.fit import EARLIER, LATER, Quay
from bcap.solvers.placing import NEVER, cheapest_time, close_up, push_in, slide
from bcap.solvers.problem import NOWHERE, Floats, Ints, Problem, Schedule
from bcap.solvers.quay import cast_off, keep, save, undo


@step
def _ruin(problem: Problem, quay: Quay, dice: Dice, pool: Ints, P: Floats) -> tuple[int, int]:
    vessels = len(problem.vessels)
    seed = below(dice, vessels)
    if quay.tally[0].absent:
        for _ in range(8):
            if quay.stays[seed].mode != NOWHERE:
                seed = below(dice, vessels)
    call, count = problem.vessels[seed], 0
    if call.held or call.mode_from == call.mode_to:
        return 0, 0
    stay = quay.stays[seed]
    mode = problem.modes[call.mode_from + below(dice, call.mode_to - call.mode_from)]
    if stay.mode == NOWHERE:
        moment = mode.earliest + int(uniform(dice) ** 2 * (mode.latest - mode.earliest + 1))
        other_moment = moment
    else:
        moment = stay.start
        other_moment = moment
        if uniform(dice) < P[1]:
            other_moment = mode.ideal + int(uniform(dice) * (stay.start - mode.ideal))
        cast_off(problem, quay, seed)
    pool[0], count = seed, 1
    wanted = 2 + below(dice, int(P[0]))
    spread = mode.steps * (0.5 + P[2] * uniform(dice))
    berths = len(problem.berths)
    near = uniform(dice) < P[3]
    for _ in range(3 * wanted):
        berth = below(dice, berths)
        if near:
            home = stay.berth if uniform(dice) < 0.5 else mode.berth
            berth = min(berths - 1, max(0, home - 2 + below(dice, 5)))
        centre = moment if uniform(dice) < 0.5 else other_moment
        at = int(centre + mode.steps / 2 + (2 * uniform(dice) - 1) * spread)
        other = quay.ahead[berth, min(problem.horizon, max(0, at))]
        if other < vessels and not problem.vessels[other].held:
            if quay.stays[other].start > centre + mode.steps + spread:
                continue
            cast_off(problem, quay, other)
            pool[count] = other
            count += 1
            if count == wanted:
                break
    return count, moment


@step
def _recreate(
    problem: Problem,
    quay: Quay,
    dice: Dice,
    pool: Ints,
    count: int,
    allowed: float,
    heat: float,
    P: Floats,
) -> bool:
    push = uniform(dice) < P[4]
    if push and uniform(dice) < P[5]:
        for row in range(count):
            stay = quay.stays[pool[row]]
            if stay.end > 0:
                after = quay.ahead[stay.berth, stay.start]
                before = quay.stays[after].before
                close_up(problem, quay, after, LATER)
                close_up(problem, quay, before, EARLIER)
    for row in range(count):
        other = row + below(dice, count - row)
        pool[row], pool[other] = pool[other], pool[row]
    owed = 0.0
    for row in range(count):
        call = problem.vessels[pool[row]]
        owed += problem.modes[problem.modes[call.mode_from].ranked].least - call.penalty
    noise = heat * P[6] * uniform(dice)
    for row in range(count):
        call = problem.vessels[pool[row]]
        owed -= problem.modes[problem.modes[call.mode_from].ranked].least - call.penalty
        room = allowed - quay.tally[0].change - owed + call.penalty + P[8] * heat
        best, chosen, berthing, pushing = NEVER, NOWHERE, 0, LATER
        for rank in range(call.mode_from, call.mode_to):
            choice = problem.modes[rank].ranked
            mode = problem.modes[choice]
            if mode.least >= min(best, room):
                break
            if row < count - 1 and uniform(dice) < P[7]:
                continue
            handicap = noise * uniform(dice) if row < count - 1 else 0.0
            cost, start, way = cheapest_time(problem, quay, mode, min(room, best - handicap), push)
            if start != NOWHERE:
                best, chosen, berthing, pushing = cost + handicap, choice, start, way
        if chosen != NOWHERE:
            push_in(problem, quay, chosen, berthing, pushing)
        elif quay.tally[0].change + owed > allowed:
            return False
    return True


@step
def _settle(problem: Problem, quay: Quay) -> None:
    row = 0
    while row < quay.tally[0].noted:
        entry = quay.journal[row]
        row += 1
        stay = quay.stays[entry.vessel]
        if entry.mode == NOWHERE or (entry.mode == stay.mode and entry.start == stay.start):
            continue
        slide(problem, quay, entry.vessel)
        mode = problem.modes[entry.mode]
        home = problem.berths[mode.berth]
        for berth in range(home.rival_from, home.rival_to):
            after = quay.ahead[berth, min(problem.horizon, entry.start + mode.steps)]
            close_up(problem, quay, after, LATER)
            close_up(problem, quay, quay.stays[quay.ahead[berth, entry.start]].before, EARLIER)


@kernel
def anneal(
    problem: Problem, quay: Quay, dice: Dice, moves: int, heat: float, best: Schedule, P: Floats
) -> int:
    pool = np.zeros(64, np.int32)
    above_best = 0.0
    save(quay, best)
    taken = 0
    for _ in range(moves):
        allowed = -heat * math.log(1.0 - uniform(dice))
        count, _moment = _ruin(problem, quay, dice, pool, P)
        if _recreate(problem, quay, dice, pool, count, allowed, heat, P):
            _settle(problem, quay)
            if quay.tally[0].change <= allowed:
                above_best += quay.tally[0].change
                taken += abs(quay.tally[0].change) > 1e-4
                keep(quay)
                if above_best < -1e-4:
                    above_best = 0.0
                    save(quay, best)
                continue
        undo(problem, quay)
    return taken
