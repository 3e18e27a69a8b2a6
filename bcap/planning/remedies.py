"""Edits to the scenario that would let a visit under way carry on as it is."""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass
from datetime import datetime

from bcap.model.plan import Visit
from bcap.model.scenario import Scenario
from bcap.model.timing import clock, hours
from bcap.model.vessel import Vessel
from bcap.planning.edits import reopened, with_vessel
from bcap.planning.options import last_on_grid


@dataclass(frozen=True)
class Remedy:
    """`text` is an order without its full stop; `apply` returns the edited scenario."""

    text: str
    apply: Callable[[], Scenario]


def remedy(
    scenario: Scenario, vessel: Vessel, visit: Visit, broken: Collection[str], now: datetime
) -> Remedy | None:
    """The edit that lifts the first of the `broken` rules which is the planner's to lift."""

    def edit(text: str, **fields: object) -> Remedy:
        return Remedy(text, lambda: with_vessel(scenario, vessel.id, **fields))

    if "start" in broken:
        start = last_on_grid(scenario, visit.pilot_start)
        longer = hours(start, scenario.end)
        return Remedy(
            f"move the plan's start back to {clock(start)}",
            lambda: scenario.changed(start=start, horizon_hours=longer),
        )
    if "horizon" in broken:
        horizon = math.ceil(hours(scenario.start, visit.departure))
        return Remedy(
            f"lengthen the horizon to {horizon} h", lambda: scenario.changed(horizon_hours=horizon)
        )
    if "deadline" in broken:
        return edit(f"move its deadline to {clock(visit.departure)}", deadline=visit.departure)
    if "wait" in broken:
        wait = math.ceil(4 * hours(vessel.eta, visit.pilot_start)) / 4
        return edit(f"set its longest wait to {wait:g} h", max_wait_hours=wait)
    if "pin" in broken:
        return edit("remove its pin", pin=None)
    if "berth-closed" in broken and visit.departure > now:
        return Remedy(
            f"keep {visit.berth} open until {clock(visit.departure)}",
            lambda: _kept_open(scenario, visit),
        )
    if "fit" in broken and (sizes := _estimates_that_fit(scenario, vessel, visit)):
        return edit(f"cut its estimated size to fit {visit.berth}", **sizes)
    if "crane-count" in broken and visit.cranes:
        count = len(visit.cranes)
        return edit(
            f"let its crane range include {count}",
            min_cranes=min(vessel.min_cranes, count),
            max_cranes=max(vessel.max_cranes, count),
        )
    return None


def _estimates_that_fit(scenario: Scenario, vessel: Vessel, visit: Visit) -> dict[str, float]:
    """A vessel that lies at a berth does fit it, so an estimate that says otherwise is wrong."""
    berth = scenario.terminal.berth(visit.berth)
    most = {"length_m": berth.length_m, "draft_m": berth.depth_m}
    over = {field: limit for field, limit in most.items() if getattr(vessel, field) > limit}
    return over if over.keys() <= {*vessel.estimated} else {}


def _kept_open(scenario: Scenario, visit: Visit) -> Scenario:
    terminal = scenario.terminal
    berths = [
        berth.changed(closed=reopened(berth.closed, visit.berthing, visit.departure))
        if berth.name == visit.berth
        else berth
        for berth in terminal.berths
    ]
    return scenario.changed(terminal=terminal.changed(berths=berths))
