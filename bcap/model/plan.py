"""Where, when and with which cranes each vessel is worked."""

from typing import Literal

from bcap.model.record import Count, Name, Number, Record, Time
from bcap.model.settings import Objective, Settings


class Visit(Record):
    vessel: Name
    berth: Name
    pilot_start: Time
    berthing: Time
    departure: Time
    cranes: tuple[Name, ...]


class Unplanned(Record):
    vessel: Name
    reason: str


class Totals(Record):
    profit: Number
    port_hours: Number


class Bound(Record):
    """No complete plan has a lower cost."""

    cost: Number
    proven_optimal: bool


class Plan(Record):
    """`settings` and `generations` say what made the plan; `notes` are for the planner.

    A replan records its `now`, and in `set_aside` the stays of vessels that are still alongside
    although the scenario cannot hold them, so that the next replan keeps their berths free too.
    """

    format: Literal["bcap-plan"] = "bcap-plan"
    version: Literal[1] = 1
    objective: Objective
    visits: tuple[Visit, ...]
    unplanned: tuple[Unplanned, ...] = ()
    totals: Totals
    bound: Bound | None = None
    settings: Settings | None = None
    generations: Count | None = None
    notes: tuple[str, ...] = ()
    now: Time | None = None
    set_aside: tuple[Visit, ...] = ()

    def visits_by_vessel(self) -> dict[str, Visit]:
        return {visit.vessel: visit for visit in self.visits}
