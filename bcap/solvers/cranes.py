"""Give named cranes to stays whose berths, times and crane counts are settled."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from bcap.model.plan import Visit
from bcap.model.scenario import Scenario
from bcap.model.timing import visit_at


@dataclass(frozen=True)
class Stay:
    """`named` cranes are required; `wished` ones are given where the rail allows."""

    vessel: str
    berth: str
    berthing: datetime
    cranes: int
    named: tuple[str, ...] | None = None
    wished: tuple[str, ...] | None = None


def name_cranes(scenario: Scenario, stays: Sequence[Stay]) -> list[Visit] | None:
    """A visit for each stay, in the same order, or None if the rail cannot serve them all.

    Without a wish a stay gets the cranes nearest its berth's part of the rail, so that they
    travel little. Clashes at a berth are not looked for.
    """
    terminal, vessels = scenario.terminal, scenario.vessels_by_id()
    berths = {berth.name: berth for berth in terminal.berths}
    visits = [
        visit_at(scenario, vessels[s.vessel], berths[s.berth], s.berthing, ["?"] * s.cranes)
        for s in stays
    ]
    position = [berths[stay.berth].position_m for stay in stays]
    upward = sorted((k for k, stay in enumerate(stays) if stay.cranes), key=position.__getitem__)
    above = _alongside_above(visits, position, upward)

    # Packing from the top shows how high each block can lie and still leave room above it.
    options: dict[int, list[int]] = {}
    for k in reversed(upward):
        ceiling = min((options[other][-1] for other in above[k]), default=len(terminal.cranes))
        options[k] = _blocks(scenario, stays[k], visits[k], ceiling)
        if not options[k]:
            return None

    floor = dict.fromkeys(upward, 0)
    for k in upward:
        wish = _wish(scenario, stays[k])
        first = min((abs(option - wish), option) for option in options[k] if option >= floor[k])[1]
        block = terminal.cranes[first : first + stays[k].cranes]
        visits[k] = visits[k].changed(cranes=[crane.name for crane in block])
        for other in above[k]:
            floor[other] = max(floor[other], first + len(block))
    return visits


def _alongside_above(
    visits: Sequence[Visit], position: Sequence[float], worked: Sequence[int]
) -> dict[int, list[int]]:
    above: dict[int, list[int]] = {k: [] for k in worked}
    present: list[int] = []
    for k in sorted(worked, key=lambda k: visits[k].berthing):
        present = [other for other in present if visits[other].departure > visits[k].berthing]
        for other in present:
            if position[other] != position[k]:
                low, high = (k, other) if position[k] < position[other] else (other, k)
                above[low].append(high)
        present.append(k)
    return above


def _blocks(scenario: Scenario, stay: Stay, visit: Visit, ceiling: int) -> list[int]:
    """The first cranes of the blocks below `ceiling` that can work this visit."""
    firsts, run = [], 0
    for place, crane in enumerate(scenario.terminal.cranes[:ceiling]):
        usable = (
            crane.reaches(stay.berth)
            and (stay.named is None or crane.name in stay.named)
            and not any(c.begin < visit.departure and visit.berthing < c.end for c in crane.closed)
        )
        run = run + 1 if usable else 0
        if run >= stay.cranes:
            firsts.append(place + 1 - stay.cranes)
    return firsts


def _wish(scenario: Scenario, stay: Stay) -> float:
    cranes, quay = scenario.terminal.cranes, scenario.terminal.quay
    if stay.wished and (known := [k for k, c in enumerate(cranes) if c.name in stay.wished]):
        return known[0]
    begin, end = quay[0].position_m, quay[-1].position_m + quay[-1].length_m
    share = (scenario.terminal.berth(stay.berth).centre_m - begin) / (end - begin)
    return share * len(cranes) - stay.cranes / 2
