"""Moving one vessel by hand. The result may break rules; `clashes.py` says which."""

from collections.abc import Mapping
from datetime import datetime

from bcap.model.errors import InputError
from bcap.model.money import totals
from bcap.model.plan import Plan, Unplanned, Visit
from bcap.model.scenario import Scenario
from bcap.model.timing import clock
from bcap.planning.options import crane_counts, find_berth, last_on_grid, sketch
from bcap.planning.rail import Rail, steady_cranes, with_cranes


def move(
    scenario: Scenario,
    plan: Plan,
    call: str,
    berth: str,
    berthing: datetime,
    cranes: int,
    like: Plan | None = None,
) -> Plan:
    """The plan with one call put here, at the nearest grid time. No other berth or time changes.

    As few vessels as possible get other cranes than they have in `like`, or else in `plan`.
    """
    vessel, place = scenario.vessels_by_id().get(call), find_berth(scenario, berth)
    if vessel is None or place is None:
        raise InputError(f"the scenario has no {f'berth {berth}' if vessel else f'vessel {call}'}")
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
    wanted = plan.visits_by_vessel() | (like or plan).visits_by_vessel()
    visits = sorted(_make_room(scenario, plan, visit, wanted), key=lambda visit: visit.berthing)
    return Plan(
        objective=plan.objective,
        visits=tuple(visits),
        unplanned=tuple(entry for entry in plan.unplanned if entry.vessel != call),
        totals=totals(scenario, visits),
        now=plan.now,
        set_aside=tuple(kept for kept in plan.set_aside if kept.vessel != call),
    )


def carried_over(scenario: Scenario, plan: Plan) -> Plan:
    """A plan for an older scenario, cut down to the calls, berths and cranes that this one has."""
    vessels, cranes = scenario.vessels_by_id(), {crane.name for crane in scenario.terminal.cranes}
    visits = [
        visit
        for visit in plan.visits
        if visit.vessel in vessels
        and find_berth(scenario, visit.berth)
        and cranes.issuperset(visit.cranes)
    ]
    planned, begun = {visit.vessel for visit in visits}, under_way(plan)
    reasons = {v.vessel: "its berth or one of its cranes is gone" for v in plan.visits}
    reasons |= {entry.vessel: entry.reason for entry in plan.unplanned}
    unplanned = [
        Unplanned(vessel=call, reason=reasons.get(call, "it was added after the plan was made"))
        for call in vessels
        if call not in planned
    ]
    return plan.changed(
        visits=visits,
        unplanned=unplanned,
        totals=totals(scenario, visits),
        bound=None,
        set_aside=(*plan.set_aside, *(v for v in plan.visits if v.vessel in begun - planned)),
    )


def under_way(plan: Plan) -> set[str]:
    """The calls whose pilotage had begun when the plan was replanned."""
    return {visit.vessel for visit in plan.visits if plan.now and visit.pilot_start < plan.now}


def still_alongside(plan: Plan) -> list[Visit]:
    """The vessels that take up quay although the plan has no visit for them."""
    planned = plan.visits_by_vessel()
    return [
        kept
        for kept in plan.set_aside
        if kept.vessel not in planned and plan.now and kept.departure > plan.now
    ]


def _make_room(
    scenario: Scenario, plan: Plan, visit: Visit, wanted: Mapping[str, Visit]
) -> list[Visit]:
    others = [other for other in plan.visits if other.vessel != visit.vessel]
    ghosts = [ghost for ghost in still_alongside(plan) if ghost.vessel != visit.vessel]
    fixed = under_way(plan) | {ghost.vessel for ghost in ghosts}
    rail, count = Rail(scenario, [*others, *ghosts], fixed), len(visit.cranes)
    home = rail.first(wanted.get(visit.vessel, visit))

    def with_gang(gang: int, make_way: bool = True) -> list[Visit]:
        moved = with_cranes(visit, rail.names(gang, count))
        quay = [*others, *ghosts, *[moved] * make_way]
        return [
            moved,
            *steady_cranes(scenario, quay, wanted, {*fixed, visit.vessel})[: len(others)],
        ]

    def renamed(visits: list[Visit]) -> int:
        return sum(other.cranes != wanted[other.vessel].cranes for other in visits[1:])

    if room := sorted(rail.room(visit), key=lambda gang: abs(gang - home)):
        best = with_gang(room[0])
        for gang in room[1:]:
            best = min(best, with_gang(gang), key=renamed) if renamed(best) else best
        return best
    # Too few cranes: take the gang that is least in demand, and let the checker say so.
    busy = {crane for other in rail.beside(visit) for crane in other.cranes}
    gangs = rail.gangs(visit) or [min(home, len(scenario.terminal.cranes) - count)]
    quietest = min(gangs, key=lambda g: (len(busy & {*rail.names(g, count)}), abs(g - home)))
    return with_gang(quietest, make_way=False)
