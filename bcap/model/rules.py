"""The checker. Every plan passes it before anyone sees it; it shares no code with the solvers."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta

from bcap.model.money import totals
from bcap.model.plan import Plan, Visit
from bcap.model.scenario import Scenario
from bcap.model.terminal import Berth, Closure
from bcap.model.timing import clock, handling_time, hours, pilotage_time
from bcap.model.vessel import Vessel

Finding = tuple[str, str]  # the rule's key, and what is wrong


@dataclass(frozen=True)
class Fault:
    """A broken rule: its short key, the calls involved and a sentence for the planner."""

    rule: str
    vessels: tuple[str, ...]
    message: str

    def __str__(self) -> str:
        return self.message


def check(scenario: Scenario, plan: Plan) -> list[Fault]:
    """Every rule that the plan breaks. An empty list means that it is valid."""
    faults = list(_roll_call(scenario, plan))
    strangers = [list(_unknown_names(scenario, visit)) for visit in plan.visits]
    faults += [fault for found in strangers for fault in found]
    vessels = scenario.vessels_by_id()
    visits = [
        visit
        for visit, found in zip(plan.visits, strangers, strict=True)
        if not found and visit.vessel in vessels
    ]
    for visit in visits:
        faults += visit_faults(scenario, vessels[visit.vessel], visit)
    faults += clashes(scenario, visits)
    if len(visits) == len(plan.visits):
        faults += _wrong_totals(scenario, plan)
    return faults


def visit_faults(scenario: Scenario, vessel: Vessel, visit: Visit) -> list[Fault]:
    """The rules that one visit breaks on its own. Its berth and cranes must exist."""
    berth = scenario.terminal.berth(visit.berth)
    findings = [
        *_place(vessel, berth, visit),
        *_times(scenario, vessel, berth, visit),
        *_cranes(scenario, vessel, visit),
        *_pin(vessel, visit),
    ]
    return [Fault(rule, (vessel.id,), f"{vessel.label} {text}") for rule, text in findings]


def clashes(scenario: Scenario, visits: Sequence[Visit]) -> Iterator[Fault]:
    """The rules that visits break in pairs. Their vessels, berths and cranes must exist."""
    terminal, vessels = scenario.terminal, scenario.vessels_by_id()
    buffer = timedelta(minutes=terminal.buffer_minutes)
    position = {berth.name: berth.position_m for berth in terminal.berths}
    rail = {crane.name: place for place, crane in enumerate(terminal.cranes)}
    recent: list[Visit] = []
    for later in sorted(visits, key=lambda visit: visit.berthing):
        recent = [visit for visit in recent if later.berthing < visit.departure + buffer]
        for earlier in recent:
            pair = (earlier.vessel, later.vessel)
            both = " and ".join(vessels[name].label for name in pair)
            at_once = later.berthing < earlier.departure
            if earlier.berth == later.berth:
                what = (
                    f"are both at {later.berth} on {clock(later.berthing)}"
                    if at_once
                    else f"need {terminal.buffer_minutes:g} minutes between them at {later.berth}"
                )
                yield Fault("berth", pair, f"{both} {what}")
            elif at_once and earlier.cranes and later.cranes:
                low, high = sorted((earlier, later), key=lambda visit: position[visit.berth])
                if max(rail[c] for c in low.cranes) >= min(rail[c] for c in high.cranes):
                    shared = ", ".join(c for c in low.cranes if c in high.cranes)
                    what = f"both use {shared}" if shared else "need cranes to pass each other"
                    yield Fault("rail", pair, f"{both} {what} on {clock(later.berthing)}")
        recent.append(later)


def _roll_call(scenario: Scenario, plan: Plan) -> Iterator[Fault]:
    listed = Counter([v.vessel for v in plan.visits] + [u.vessel for u in plan.unplanned])
    for vessel in scenario.vessels:
        count = listed.pop(vessel.id, 0)
        if count != 1:
            what = (
                f"appears {count} times" if count else "is neither planned nor listed as unplanned"
            )
            yield Fault("listing", (vessel.id,), f"{vessel.label} {what}")
    for name in listed:
        yield Fault("unknown", (name,), f"{name} is not a vessel of this scenario")


def _unknown_names(scenario: Scenario, visit: Visit) -> Iterator[Fault]:
    terminal = scenario.terminal
    missing = [f"crane {c}" for c in sorted({*visit.cranes} - {c.name for c in terminal.cranes})]
    if all(berth.name != visit.berth for berth in terminal.berths):
        missing.append(f"berth {visit.berth}")
    for what in missing:
        yield Fault("unknown", (visit.vessel,), f"{visit.vessel} uses an unknown {what}")


def _closed_during(closures: Sequence[Closure], visit: Visit) -> Iterator[str]:
    for closure in closures:
        if closure.begin < visit.departure and visit.berthing < closure.end:
            yield f"from {clock(closure.begin)} to {clock(closure.end)}"


def _place(vessel: Vessel, berth: Berth, visit: Visit) -> Iterator[Finding]:
    if vessel.length_m > berth.length_m:
        yield "fit", f"is {vessel.length_m:g} m long; {berth.name} has {berth.length_m:g} m"
    if vessel.draft_m > berth.depth_m:
        yield "fit", f"needs {vessel.draft_m:g} m of water; {berth.name} has {berth.depth_m:g} m"
    if vessel.handling_hours is not None and berth.name not in vessel.handling_hours:
        yield "fit", f"has no handling time for {berth.name}"
    for period in _closed_during(berth.closed, visit):
        yield "berth-closed", f"lies at {berth.name}, which is closed {period}"


def _times(scenario: Scenario, vessel: Vessel, berth: Berth, visit: Visit) -> Iterator[Finding]:
    if visit.pilot_start < vessel.eta:
        yield "eta", f"is piloted in before it arrives on {clock(vessel.eta)}"
    if visit.pilot_start < scenario.start:
        yield "start", f"is piloted in before the plan starts on {clock(scenario.start)}"
    if (visit.pilot_start - scenario.start) % scenario.step:
        yield "grid", f"starts between two {scenario.step_minutes}-minute steps"
    if visit.berthing - visit.pilot_start != (pilotage := pilotage_time(scenario, berth)):
        needed = pilotage / timedelta(hours=1)
        yield "pilotage", f"needs {needed:g} h of pilotage to {berth.name}"
    fixed = vessel.handling_hours
    if bool(visit.cranes) if fixed is None else berth.name in fixed:
        due_out = visit.berthing + handling_time(scenario, vessel, berth, len(visit.cranes))
        if visit.departure != due_out:
            needed, given = hours(visit.berthing, due_out), hours(visit.berthing, visit.departure)
            yield "handling", f"needs {needed:g} h alongside, not {given:g} h"
    if visit.departure > scenario.end:
        yield "horizon", f"leaves after the plan ends on {clock(scenario.end)}"
    if vessel.deadline and visit.departure > vessel.deadline:
        yield "deadline", f"leaves after its deadline of {clock(vessel.deadline)}"
    promise, wait = scenario.max_wait(vessel), hours(vessel.eta, visit.pilot_start)
    if promise is not None and wait > promise + 1e-9:
        yield "wait", f"waits {wait:g} h at anchor; the promise is {promise:g} h at most"


def _cranes(scenario: Scenario, vessel: Vessel, visit: Visit) -> Iterator[Finding]:
    count = len(visit.cranes)
    fewest = max(vessel.min_cranes, int(vessel.handling_hours is None))
    if not fewest <= count <= vessel.max_cranes:
        yield "crane-count", f"takes {fewest} to {vessel.max_cranes} cranes, not {count}"
    block = [(k, c) for k, c in enumerate(scenario.terminal.cranes) if c.name in visit.cranes]
    if block and (len(block) != count or block[-1][0] - block[0][0] + 1 != count):
        yield "neighbours", f"has cranes that are not neighbours: {', '.join(visit.cranes)}"
    for _, crane in block:
        if not crane.reaches(visit.berth):
            yield "reach", f"uses {crane.name}, which does not reach {visit.berth}"
        for period in _closed_during(crane.closed, visit):
            yield "crane-closed", f"uses {crane.name}, which is out of service {period}"


def _pin(vessel: Vessel, visit: Visit) -> Iterator[Finding]:
    if (pin := vessel.pin) is None:
        return
    if pin.berth not in (None, visit.berth):
        yield "pin", f"is pinned to {pin.berth} but lies at {visit.berth}"
    if pin.berthing is not None and pin.berthing != visit.berthing:
        yield "pin", f"is pinned to {clock(pin.berthing)} but berths on {clock(visit.berthing)}"
    if pin.cranes not in (None, len(visit.cranes)):
        yield "pin", f"is pinned to {pin.cranes} cranes but has {len(visit.cranes)}"


def _wrong_totals(scenario: Scenario, plan: Plan) -> Iterator[Fault]:
    for name, actual in totals(scenario, plan.visits):
        stated = getattr(plan.totals, name)
        if not math.isclose(stated, actual, rel_tol=1e-9, abs_tol=0.0101):
            yield Fault("totals", (), f"totals.{name} is {stated:.2f} and should be {actual:.2f}")
