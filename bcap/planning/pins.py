"""Pinning vessels, and naming the pins that cannot hold."""

from collections.abc import Collection, Sequence
from datetime import datetime

from bcap.model.plan import Plan, Visit
from bcap.model.rules import Fault, visit_faults
from bcap.model.scenario import Scenario
from bcap.model.timing import clock
from bcap.model.vessel import Pin, Vessel
from bcap.planning.edits import with_vessel
from bcap.planning.options import crane_counts, fewest_cranes, sketch
from bcap.planning.pin_groups import PinGroups, Ways
from bcap.planning.rail import Rail, with_cranes


def is_pinned(vessel: Vessel) -> bool:
    return vessel.pin not in (None, Pin())


def pin_at(visit: Visit) -> Pin:
    return Pin(berth=visit.berth, berthing=visit.berthing, cranes=len(visit.cranes))


def pin_text(pin: Pin) -> str:
    """What is pinned, such as `B2, Mon 4 Jan 10:00, 3 cranes`."""
    cranes = None if pin.cranes is None else f"{pin.cranes} crane{'s' * (pin.cranes != 1)}"
    time = clock(pin.berthing) if pin.berthing else None
    return ", ".join(filter(None, (pin.berth, time, cranes)))


def pins_for_moves(scenario: Scenario, plan: Plan, moved: Sequence[str]) -> dict[str, Pin]:
    """Pins that hold the `moved` calls where the plan has them. Where two moves clash, the later
    one is pinned; the last always is, even if it contradicts a pin.
    """
    visits, pins = plan.visits_by_vessel(), dict[str, Pin]()
    for call in reversed([call for call in moved if call in visits]):
        pinned = with_vessel(scenario, call, pin=pin_at(visits[call]))
        if not pins or all(call not in fault.vessels for fault in pin_conflicts(pinned)):
            scenario, pins[call] = pinned, pin_at(visits[call])
    return pins


def pin_conflicts(scenario: Scenario, ignore: Collection[str] = ()) -> list[Fault]:
    """Pins that cannot hold on an empty quay, and smallest groups that cannot hold together."""
    faults, timed = [], []
    empty = Rail(scenario, ())
    for vessel in scenario.vessels:
        if vessel.id in ignore or not (pin := vessel.pin):
            continue
        why, ways = _misfit(scenario, vessel, pin), None
        if not why and pin.berthing:
            ways, why = _ways(scenario, empty, vessel, pin, pin.berthing)
        if why:
            text = f"The pin of {vessel.label} ({pin_text(pin)}) cannot hold: it {why}"
            faults.append(Fault("pin", (vessel.id,), text))
        elif ways:
            timed.append(ways)
    groups = PinGroups(scenario).contradictions(timed)
    return faults + [_contradiction(scenario, *group) for group in groups]


def _misfit(scenario: Scenario, vessel: Vessel, pin: Pin) -> str:
    if pin.cranes is not None and pin.cranes not in crane_counts(scenario, vessel):
        most = min(vessel.max_cranes, len(scenario.terminal.cranes))
        return f"takes {fewest_cranes(vessel)} to {most} cranes"
    if pin.berth and not vessel.fits(scenario.terminal.berth(pin.berth)):
        return f"does not fit {pin.berth}"
    return ""


def _ways(
    scenario: Scenario, empty: Rail, vessel: Vessel, pin: Pin, berthing: datetime
) -> tuple[list[Visit], str]:
    """Each visit that meets a timed pin on an empty quay, or else why none does."""
    ways, why = [], ""
    for berth in scenario.terminal.berths:
        for count in crane_counts(scenario, vessel):
            if (
                pin.berth in (None, berth.name)
                and pin.cranes in (None, count)
                and vessel.fits(berth)
            ):
                visit = sketch(scenario, vessel, berth, berthing, count)
                if not (gangs := empty.gangs(visit)):
                    why = why or f"finds too few neighbouring cranes in service at {berth.name}"
                    continue
                visit = with_cranes(visit, empty.names(gangs[0], count))
                if faults := visit_faults(scenario, vessel, visit):
                    why = faults[0].message.removeprefix(f"{vessel.label} ")
                else:
                    ways.append(visit)
    return ways, "" if ways else why


def _contradiction(scenario: Scenario, group: Sequence[Ways], for_cranes: bool) -> Fault:
    vessels = scenario.vessels_by_id()
    named = [vessels[ways[0].vessel] for ways in group]
    labels = [f"{vessel.label} ({pin_text(vessel.pin or Pin())})" for vessel in named]
    berths = " and ".join(sorted({visit.berth for ways in group for visit in ways}))
    why = "there are too few cranes for them" if for_cranes else f"they need {berths}"
    text = f"The pins of {', '.join(labels[:-1])} and {labels[-1]} contradict each other: {why}"
    return Fault("pin", tuple(vessel.id for vessel in named), f"{text} at the same time")
