"""How long the parts of a visit take. The solvers work this out apart, in whole steps."""

import math
from collections.abc import Sequence
from datetime import datetime, timedelta

from bcap.model import limits
from bcap.model.plan import Visit
from bcap.model.scenario import Scenario
from bcap.model.terminal import Berth
from bcap.model.vessel import Vessel

HOUR = timedelta(hours=1)


def hours(begin: datetime, end: datetime) -> float:
    return (end - begin) / HOUR


def clock(moment: datetime) -> str:
    """A time as messages spell it: Mon 4 Jan 08:15."""
    return f"{moment:%a} {moment.day} {moment:%b %H:%M}"


def whole_steps(scenario: Scenario, duration_hours: float) -> timedelta:
    """Round a duration up to the time grid."""
    # Past any horizon the exact length no longer matters, and a date could overflow.
    duration_hours = min(duration_hours, 2 * limits.MAX_HORIZON_HOURS)
    return math.ceil(duration_hours * 60 / scenario.step_minutes - 1e-9) * scenario.step


def next_on_grid(scenario: Scenario, moment: datetime) -> datetime:
    """The first grid time at or after `moment`."""
    return moment + (scenario.start - moment) % scenario.step


def pilotage_time(scenario: Scenario, berth: Berth) -> timedelta:
    return whole_steps(scenario, berth.pilotage_hours)


def work_hours(scenario: Scenario, vessel: Vessel, berth: Berth, cranes: int) -> float:
    """Unrounded hours of work. The vessel must be able to use this berth and crane count."""
    if vessel.handling_hours is not None:
        return vessel.handling_hours[berth.name]
    terminal = scenario.terminal
    return vessel.moves / (terminal.crane_rate * math.pow(cranes, terminal.interference))


def handling_time(scenario: Scenario, vessel: Vessel, berth: Berth, cranes: int) -> timedelta:
    return max(scenario.step, whole_steps(scenario, work_hours(scenario, vessel, berth, cranes)))


def visit_at(
    scenario: Scenario, vessel: Vessel, berth: Berth, berthing: datetime, cranes: Sequence[str]
) -> Visit:
    """The visit that follows from a berth, a berthing time and named cranes."""
    return Visit(
        vessel=vessel.id,
        berth=berth.name,
        pilot_start=berthing - pilotage_time(scenario, berth),
        berthing=berthing,
        departure=berthing + handling_time(scenario, vessel, berth, len(cranes)),
        cranes=tuple(cranes),
    )
