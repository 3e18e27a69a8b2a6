"""Moving one vessel by hand. The result may break rules; `clashes_in` says which."""

from collections.abc import Sequence
from datetime import datetime

from bcap.model.errors import InputError
from bcap.model.money import totals
from bcap.model.plan import Plan, Visit
from bcap.model.rules import Fault, check
from bcap.model.scenario import Scenario
from bcap.model.timing import clock
from bcap.planning.amending import find_berth
from bcap.planning.options import crane_counts, last_on_grid, occupants, sketch
from bcap.planning.rail import Rail, steady_cranes, with_cranes


def move(
    scenario: Scenario, plan: Plan, call: str, berth: str, berthing: datetime, cranes: int
) -> Plan:
    """The plan with one call put here, at the nearest grid time, and the fewest others' cranes
    renamed to make room. No other vessel's berth or time changes.
    """
    vessel, place = scenario.vessels_by_id().get(call), find_berth(scenario, berth)
    if vessel is None or place is None:
        raise InputError(f"the scenario has no {f'berth {berth}' if vessel else f'call {call}'}")
    if vessel.handling_hours is not None and berth not in vessel.handling_hours:
        raise InputError(f"{vessel.label} has no handling time for {berth}")
    if cranes not in (counts := crane_counts(scenario, vessel)):
        takes = f"takes {counts.start} to {counts.stop - 1} cranes, not {cranes}"
        raise InputError(
            f"{vessel.label} {takes if counts else 'needs more cranes than there are'}"
        )
    if not scenario.start <= berthing <= scenario.end:
        raise InputError(
            f"{vessel.label} must berth between {clock(scenario.start)} and {clock(scenario.end)}"
        )
    berthing = last_on_grid(scenario, berthing + scenario.step / 2)
    visit = sketch(scenario, vessel, place, berthing, cranes)
    others = [other for other in plan.visits if other.vessel != call]
    named = _make_room(scenario, plan, visit, others)
    visits = sorted(named, key=lambda visit: visit.berthing)
    return Plan(
        objective=plan.objective,
        visits=tuple(visits),
        unplanned=tuple(entry for entry in plan.unplanned if entry.vessel != call),
        totals=totals(scenario, visits),
        now=plan.now,
        set_aside=tuple(kept for kept in plan.set_aside if kept.vessel != call),
    )


def under_way(plan: Plan) -> set[str]:
    """The calls whose pilotage had begun when the plan was replanned."""
    return {visit.vessel for visit in plan.visits if plan.now and visit.pilot_start < plan.now}


def still_alongside(plan: Plan) -> list[Visit]:
    """The ships that take up quay although the plan has no visit for them."""
    planned = plan.visits_by_vessel()
    return [
        kept
        for kept in plan.set_aside
        if kept.vessel not in planned and plan.now and kept.departure > plan.now
    ]


def _make_room(
    scenario: Scenario, plan: Plan, visit: Visit, others: Sequence[Visit]
) -> list[Visit]:
    ghosts = [ghost for ghost in still_alongside(plan) if ghost.vessel != visit.vessel]
    fixed = (under_way(plan) | {ghost.vessel for ghost in ghosts}) - {visit.vessel}
    quay, count = [*others, *ghosts], len(visit.cranes)
    wanted = {other.vessel: other for other in quay}
    rail = Rail(scenario, quay, fixed)
    home = rail.first(plan.visits_by_vessel().get(visit.vessel, visit))
    room = sorted(rail.room(visit), key=lambda gang: abs(gang - home))
    if not room:
        # Too few cranes: take the gang that is least in demand, and let the checker say so.
        busy = {crane for other in rail.beside(visit) for crane in other.cranes}
        gangs = rail.gangs(visit) or [max(0, min(home, len(scenario.terminal.cranes) - count))]
        gang = min(gangs, key=lambda g: (len(busy & {*rail.names(g, count)}), abs(g - home)))
        calmed = steady_cranes(scenario, quay, wanted, fixed)[: len(others)]
        return [with_cranes(visit, rail.names(gang, count)), *calmed]
    best: tuple[int, list[Visit]] | None = None
    for gang in room:
        trial = [with_cranes(visit, rail.names(gang, count)), *quay]
        named = steady_cranes(scenario, trial, wanted, {*fixed, visit.vessel})
        renamed = sum(old.cranes != new.cranes for old, new in zip(trial, named, strict=True))
        if best is None or renamed < best[0]:
            best = renamed, named[: len(others) + 1]
        if not renamed:
            break
    assert best is not None
    return best[1]


def clashes_in(scenario: Scenario, plan: Plan, before: Plan) -> list[Fault]:
    """The rules that a hand-adjusted plan breaks, and what it ignores of the last replan."""
    vessels, faults = scenario.vessels_by_id(), check(scenario, plan)
    for place, fault in enumerate(faults):
        if fault.rule == "rail":
            text = f"There are too few cranes within reach: {fault.message}"
            faults[place] = Fault(fault.rule, fault.vessels, text)
    begun = under_way(before)
    for visit in plan.visits:
        label = vessels[visit.vessel].label
        if plan.now and visit.pilot_start < plan.now and visit.vessel not in begun:
            text = f"{label} is piloted in before now, {clock(plan.now)}"
            faults.append(Fault("now", (visit.vessel,), text))
        if visit not in before.visits:
            for ghost in occupants(scenario, visit, plan.set_aside):
                text = (
                    f"{label} needs {visit.berth}, where {ghost.vessel} lies "
                    f"until {clock(ghost.departure)}"
                )
                faults.append(Fault("set-aside", (visit.vessel,), text))
    return faults
