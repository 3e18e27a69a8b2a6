"""The berths, crane counts and times open to one vessel."""

from collections.abc import Iterable
from datetime import datetime, timedelta

from bcap.model.plan import Visit
from bcap.model.scenario import Scenario
from bcap.model.terminal import Berth
from bcap.model.timing import next_on_grid, visit_at
from bcap.model.vessel import Vessel


def find_berth(scenario: Scenario, name: str) -> Berth | None:
    return next((berth for berth in scenario.terminal.berths if berth.name == name), None)


def fewest_cranes(vessel: Vessel) -> int:
    return max(vessel.min_cranes, int(vessel.handling_hours is None))


def crane_counts(scenario: Scenario, vessel: Vessel) -> range:
    return range(fewest_cranes(vessel), min(vessel.max_cranes, len(scenario.terminal.cranes)) + 1)


def first_pilot_start(scenario: Scenario, vessel: Vessel, now: datetime | None = None) -> datetime:
    return next_on_grid(scenario, max(vessel.eta, scenario.start, now or scenario.start))


def last_on_grid(scenario: Scenario, moment: datetime) -> datetime:
    """The last grid time at or before `moment`."""
    return moment - (moment - scenario.start) % scenario.step


def buffer(scenario: Scenario) -> timedelta:
    return timedelta(minutes=scenario.terminal.buffer_minutes)


def sketch(
    scenario: Scenario, vessel: Vessel, berth: Berth, berthing: datetime, count: int
) -> Visit:
    """A visit whose cranes are counted but not yet chosen: it has the first on the rail."""
    cranes = [crane.name for crane in scenario.terminal.cranes[:count]]
    return visit_at(scenario, vessel, berth, berthing, cranes)


def occupants(scenario: Scenario, visit: Visit, others: Iterable[Visit]) -> list[Visit]:
    """The other visits that hold this one's berth, the buffer between vessels included."""
    begin, end = visit.berthing - buffer(scenario), visit.departure + buffer(scenario)
    return [
        o for o in others if o.berth == visit.berth and o.berthing < end and begin < o.departure
    ]


def busy_periods(
    scenario: Scenario, berth: Berth, others: Iterable[Visit]
) -> list[tuple[datetime, datetime]]:
    """Every period whose end can open this berth to a vessel, or whose beginning can shut it."""
    cranes = (crane for crane in scenario.terminal.cranes if crane.reaches(berth.name))
    closures = (*berth.closed, *(closure for crane in cranes for closure in crane.closed))
    periods = [(closure.begin, closure.end) for closure in closures]
    for other in others:
        gap = buffer(scenario) if other.berth == berth.name else timedelta()
        periods.append((other.berthing - gap, other.departure + gap))
    return periods


def openings(
    scenario: Scenario, berth: Berth, others: Iterable[Visit], earliest: datetime
) -> list[datetime]:
    """`earliest`, and each later berthing time at which something has just made way."""
    ends = {next_on_grid(scenario, end) for _, end in busy_periods(scenario, berth, others)}
    return [earliest, *sorted(end for end in ends if earliest < end < scenario.end)]
