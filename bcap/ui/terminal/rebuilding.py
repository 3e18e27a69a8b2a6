"""Changing the berths and cranes, and everything that names them along with them."""

import itertools
from collections.abc import Mapping, Sequence

from bcap.charts.words import count
from bcap.model.scenario import Scenario
from bcap.model.terminal import Berth, Crane
from bcap.model.vessel import Vessel

Names = Mapping[str, str]  # old name to new; a deleted berth is absent


def successors(old: Sequence[Berth], new: Sequence[Berth]) -> dict[str, str]:
    """Which of the new berths each old one has become."""
    rows = zip(old, new, strict=True) if len(old) == len(new) else ()
    # Surest first: the same row, so that renumbering the whole quay is followed too.
    candidates = [
        *((a, b) for a, b in rows if a.name == b.name or a.position_m == b.position_m),
        *((a, b) for a in old for b in new if a.name == b.name),
        *((a, b) for a in old for b in new if a.position_m == b.position_m),
    ]
    names: dict[str, str] = {}
    for before, after in candidates:
        if before.name not in names and after.name not in names.values():
            names[before.name] = after.name
    return names


def with_berths(scenario: Scenario, berths: Sequence[Berth]) -> Scenario:
    """A renamed berth keeps its closures, cranes and vessels. A deleted one lets go of them."""
    terminal = scenario.terminal
    names = successors(terminal.berths, berths)
    closures = {new: terminal.berth(old).closed for old, new in names.items()}
    terminal = terminal.changed(
        berths=[berth.changed(closed=closures.get(berth.name, ())) for berth in berths],
        cranes=[_crane(crane, names) for crane in terminal.cranes],
    )
    vessels = [_vessel(vessel, names) for vessel in scenario.vessels]
    return scenario.changed(terminal=terminal, vessels=vessels)


def _crane(crane: Crane, names: Names) -> Crane:
    if crane.berths is None:
        return crane
    return crane.changed(berths=[names[name] for name in crane.berths if name in names])


def _vessel(vessel: Vessel, names: Names) -> Vessel:
    mentioned = [name for group in vessel.named_berths.values() for name in group]
    if all(names.get(name) == name for name in mentioned):
        return vessel
    pin, hours = vessel.pin, vessel.handling_hours
    if pin and pin.berth:
        # A time and a crane count that were fixed for one berth mean nothing at another.
        pin = pin.changed(berth=names[pin.berth]) if pin.berth in names else None
    return vessel.changed(
        preferred_berth=names.get(vessel.preferred_berth or ""),
        pin=pin,
        handling_hours=hours and {names[old]: h for old, h in hours.items() if old in names},
    )


def consequences(old: Scenario, new: Scenario) -> list[str]:
    """A sentence for each berth that was renamed or deleted."""
    names, sentences = successors(old.terminal.berths, new.terminal.berths), []
    for name in (
        berth.name for berth in old.terminal.berths if names.get(berth.name) != berth.name
    ):
        cranes = sum(name in (crane.berths or ()) for crane in old.terminal.cranes)
        vessels = sum(any(name in g for g in v.named_berths.values()) for v in old.vessels)
        users = f"{count(cranes, 'crane')} and {count(vessels, 'vessel')} that named it"
        if name in names:
            also = f", also for the {users}" if cranes or vessels else ""
            sentences.append(f"{name} is now {names[name]}{also}.")
        else:
            also = f", and taken off the {users}" if cranes or vessels else ""
            sentences.append(f"{name} is deleted{also}.")
    return sentences


def spaced_out(berths: Sequence[Berth]) -> list[Berth]:
    """The same berths, each moved along the quay just far enough to clear the one before."""
    end, moved = 0.0, {}
    for place, berth in sorted(enumerate(berths), key=lambda entry: entry[1].position_m):
        moved[place] = berth.changed(position_m=max(berth.position_m, round(end, 7)))
        end = moved[place].position_m + berth.length_m
    return [moved[place] for place in range(len(berths))]


def with_crane_count(scenario: Scenario, wanted: int) -> Scenario:
    """Cranes are added and taken away at the far end of the rail."""
    cranes = list(scenario.terminal.cranes[:wanted])
    while len(cranes) < wanted:
        cranes.append(_new_crane(cranes))
    return scenario.changed(terminal=scenario.terminal.changed(cranes=cranes))


def with_crane_at(scenario: Scenario, place: int) -> Scenario:
    """One more crane, with `place` others before it on the rail."""
    cranes = list(scenario.terminal.cranes)
    cranes.insert(place, _new_crane(cranes))
    return scenario.changed(terminal=scenario.terminal.changed(cranes=cranes))


def _new_crane(others: Sequence[Crane]) -> Crane:
    taken = {crane.name for crane in others}
    names = (f"QC{number:02}" for number in itertools.count(len(others) + 1))
    return Crane(name=next(name for name in names if name not in taken))
