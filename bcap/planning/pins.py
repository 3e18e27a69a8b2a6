"""Pinning vessels, and naming the pins that cannot hold."""

from collections.abc import Collection, Iterator, Sequence
from datetime import datetime

from bcap.model.plan import Plan, Visit
from bcap.model.rules import Fault, visit_faults
from bcap.model.scenario import Scenario
from bcap.model.timing import clock
from bcap.model.vessel import Pin, Vessel
from bcap.planning.edits import with_vessel
from bcap.planning.options import buffer, crane_counts, fewest_cranes, fits, occupants, sketch
from bcap.planning.rail import Rail, with_cranes

# Past this many trials a group of pins gets the benefit of the doubt, and the search decides.
MOST_TRIALS = 1_000


def is_pinned(vessel: Vessel) -> bool:
    return vessel.pin not in (None, Pin())


def pin_at(visit: Visit) -> Pin:
    return Pin(berth=visit.berth, berthing=visit.berthing, cranes=len(visit.cranes))


def pin_text(pin: Pin) -> str:
    """What is pinned, such as `B2, Mon 4 Jan 10:00, 3 cranes`."""
    cranes = None if pin.cranes is None else f"{pin.cranes} crane{'s' * (pin.cranes != 1)}"
    return ", ".join(filter(None, (pin.berth, pin.berthing and clock(pin.berthing), cranes)))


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
    return faults + list(_contradictions(scenario, timed))


def _misfit(scenario: Scenario, vessel: Vessel, pin: Pin) -> str:
    if pin.cranes is not None and pin.cranes not in crane_counts(scenario, vessel):
        most = min(vessel.max_cranes, len(scenario.terminal.cranes))
        return f"takes {fewest_cranes(vessel)} to {most} cranes"
    if pin.berth and not fits(vessel, scenario.terminal.berth(pin.berth)):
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
                and fits(vessel, berth)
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


def _contradictions(scenario: Scenario, timed: list[list[Visit]]) -> Iterator[Fault]:
    """Take the pins in time order; one that cannot join those before it is a contradiction."""
    vessels, gap = scenario.vessels_by_id(), buffer(scenario)
    standing: list[list[Visit]] = []
    for ways in sorted(timed, key=lambda ways: ways[0].berthing):
        standing = [o for o in standing if max(v.departure for v in o) + gap > ways[0].berthing]
        if _can_hold(scenario, [ways, *standing]):
            standing.append(ways)
            continue
        group = list(standing)
        for other in standing:
            fewer = [member for member in group if member is not other]
            if not _can_hold(scenario, [ways, *fewer]):
                group = fewer
        group.append(ways)
        named = [vessels[member[0].vessel] for member in group]
        labels = [f"{v.label} ({pin_text(v.pin or Pin())})" for v in named]
        if _can_hold(scenario, group, cranes=False):
            why = "the rail has too few cranes for them at once"
        else:
            berths = sorted({visit.berth for member in group for visit in member})
            why = f"they need {' and '.join(berths)} at the same time"
        text = f"The pins of {', '.join(labels[:-1])} and {labels[-1]} contradict each other: {why}"
        yield Fault("pin", tuple(vessel.id for vessel in named), text)


def _can_hold(scenario: Scenario, group: Sequence[list[Visit]], cranes: bool = True) -> bool:
    group = sorted(group, key=len)
    partial: list[list[Visit]] = [[]]
    for _ in range(MOST_TRIALS):
        if not partial:
            return False
        chosen = partial.pop()
        if len(chosen) == len(group):
            return True
        rail = Rail(scenario, chosen if cranes else ())
        partial += [
            [*chosen, visit]
            for visit in reversed(group[len(chosen)])
            if not occupants(scenario, visit, chosen) and rail.room(visit)
        ]
    return True
