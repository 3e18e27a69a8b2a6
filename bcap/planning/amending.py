"""The valid visit that is most like one which new facts have contradicted."""

from collections.abc import Iterable, Sequence
from datetime import datetime

from bcap.model.plan import Visit
from bcap.model.rules import Fault, visit_faults
from bcap.model.scenario import Scenario
from bcap.model.terminal import Berth
from bcap.model.timing import next_on_grid, pilotage_time, visit_at
from bcap.model.vessel import Vessel
from bcap.planning.options import crane_counts, find_berth, first_pilot_start, occupants, sketch
from bcap.planning.rail import Rail, with_cranes


def faults_of(scenario: Scenario, vessel: Vessel, visit: Visit) -> list[Fault]:
    """The rules that a visit from an older plan breaks on its own."""
    known = {crane.name for crane in scenario.terminal.cranes}
    gone = [("crane-gone", f"crane {name}") for name in visit.cranes if name not in known]
    if find_berth(scenario, visit.berth) is None:
        gone = [("berth-gone", f"berth {visit.berth}")]
    return [
        Fault(rule, (vessel.id,), f"{vessel.label} uses {what}, which the terminal no longer has")
        for rule, what in gone
    ] or visit_faults(scenario, vessel, visit)


def expected(scenario: Scenario, vessel: Vessel, visit: Visit) -> Visit:
    """How the visit will really go if nobody acts: the new facts at its berth, with its cranes."""
    berth = find_berth(scenario, visit.berth)
    fixed = vessel.handling_hours
    if berth is None or not (visit.cranes if fixed is None else berth.name in fixed):
        return visit
    berthing = visit.berthing
    if vessel.eta > visit.pilot_start:
        berthing = first_pilot_start(scenario, vessel) + pilotage_time(scenario, berth)
    return visit_at(scenario, vessel, berth, berthing, visit.cranes)


def first_berthing(scenario: Scenario, vessel: Vessel, berth: Berth, was: Visit) -> datetime:
    """The old berthing time, or the nearest one after it that the rules allow."""
    if vessel.pin and vessel.pin.berthing:
        return vessel.pin.berthing
    earliest = first_pilot_start(scenario, vessel) + pilotage_time(scenario, berth)
    return max(earliest, next_on_grid(scenario, was.berthing))


def amended(
    scenario: Scenario,
    vessel: Vessel,
    berth: Berth,
    was: Visit,
    berthings: Iterable[datetime],
    others: Sequence[Visit],
) -> Visit | None:
    """The first of these berthing times that works, with the cranes most like its own.

    The `others` stay exactly as they are.
    """
    if not vessel.fits(berth):
        return None
    rail = Rail(scenario, others, fixed={other.vessel for other in others})
    had = len(was.cranes)
    # Fewer cranes before more: a stay that is timed too short would free the berth too soon.
    counts = sorted(crane_counts(scenario, vessel), key=lambda n: (n > had, abs(n - had)))
    for berthing in berthings:
        for count in counts:
            trial = sketch(scenario, vessel, berth, berthing, count)
            if occupants(scenario, trial, others) or not (gangs := rail.room(trial)):
                continue
            nearest = min(gangs, key=lambda gang: _unlike(rail, gang, count, was))
            visit = with_cranes(trial, rail.names(nearest, count))
            if not visit_faults(scenario, vessel, visit):
                return visit
    return None


def _unlike(rail: Rail, gang: int, count: int, was: Visit) -> tuple[int, int]:
    return len({*rail.names(gang, count)} - {*was.cranes}), abs(gang - rail.first(was))
