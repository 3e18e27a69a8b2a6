"""The scenario that a replan's search sees: the quay that set-aside vessels take is not free."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime

from bcap.model.plan import Visit
from bcap.model.rules import clashes
from bcap.model.scenario import Scenario
from bcap.model.terminal import Closure
from bcap.model.timing import hours, next_on_grid, pilotage_time, visit_at
from bcap.model.vessel import Vessel
from bcap.planning.amending import faults_of
from bcap.planning.edits import reopened
from bcap.planning.options import buffer, find_berth, last_on_grid


def reserve(
    scenario: Scenario, held: Mapping[str, Visit], set_aside: Iterable[Visit], now: datetime
) -> tuple[Scenario, dict[str, Visit]]:
    """The scenario to search, and the visits to hold in it.

    A vessel that is set aside gets a stand-in call, so that no crane passes its gang either.
    Where the rules allow no stand-in, its berth and cranes are closed instead.
    """
    held = dict(held)
    for aside in set_aside:
        if aside.departure + buffer(scenario) <= now or not find_berth(scenario, aside.berth):
            continue
        if stand_in := _stand_in(scenario, aside, now):
            vessel, visit = stand_in
            wider = scenario.changed(vessels=(*scenario.vessels, vessel))
            together = [*held.values(), visit]
            if not faults_of(wider, vessel, visit) and not any(clashes(wider, together)):
                scenario, held[vessel.id] = wider, visit
                continue
        scenario = _closed(scenario, aside, list(held.values()))
    return scenario, held


def _stand_in(scenario: Scenario, aside: Visit, now: datetime) -> tuple[Vessel, Visit] | None:
    berth = scenario.terminal.berth(aside.berth)
    soonest = scenario.start + pilotage_time(scenario, berth)
    begin = max(soonest, last_on_grid(scenario, max(now, aside.berthing)))
    end = next_on_grid(scenario, aside.departure)
    if not aside.cranes or not begin < end <= scenario.end:
        return None
    call = f"{aside.vessel[:100]}, still alongside"
    if call in scenario.vessels_by_id():
        return None
    vessel = Vessel(
        id=call,
        eta=begin - pilotage_time(scenario, berth),
        length_m=berth.length_m,
        draft_m=0,
        net_tonnage=0,
        moves=0,
        min_cranes=len(aside.cranes),
        max_cranes=len(aside.cranes),
        priority=0,
        handling_hours={berth.name: hours(begin, end)},
    )
    return vessel, visit_at(scenario, vessel, berth, begin, aside.cranes)


def _closed(scenario: Scenario, aside: Visit, held: Sequence[Visit]) -> Scenario:
    terminal, gap = scenario.terminal, buffer(scenario)
    at_berth = _around(
        aside.berthing - gap, aside.departure + gap, (v for v in held if v.berth == aside.berth)
    )
    berths = [
        berth.changed(closed=(*berth.closed, *at_berth)) if berth.name == aside.berth else berth
        for berth in terminal.berths
    ]
    cranes = []
    for crane in terminal.cranes:
        if crane.name in aside.cranes:
            users = (visit for visit in held if crane.name in visit.cranes)
            crane = crane.changed(
                closed=(*crane.closed, *_around(aside.berthing, aside.departure, users))
            )
        cranes.append(crane)
    return scenario.changed(terminal=terminal.changed(berths=berths, cranes=cranes))


def _around(begin: datetime, end: datetime, held: Iterable[Visit]) -> list[Closure]:
    """Closures over a period, leaving out the held visits, which have to stay valid."""
    closures = [Closure.parse({"from": begin, "to": end})] if begin < end else []
    for visit in held:
        closures = reopened(closures, visit.berthing, visit.departure)
    return closures
