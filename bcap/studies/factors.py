"""What a sweep can vary, and the scenario at each value.

More cranes or more traffic always include the cranes or calls of any lower value, so that
neighbouring points differ only by what was added.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from bcap.model import limits
from bcap.model.errors import InputError
from bcap.model.money import TERMS
from bcap.model.scenario import Scenario
from bcap.model.terminal import Crane

_GOLDEN = (math.sqrt(5) - 1) / 2


@dataclass(frozen=True)
class Factor:
    """`{currency}` in the unit stands for the tariff's. `today` is None where nothing is set."""

    label: str
    unit: str
    today: Callable[[Scenario], float | None]
    at: Callable[[Scenario, float], Scenario]
    usual: Callable[[float], tuple[float, float]] = lambda today: (today / 2, today * 1.5 or 1000)
    whole: bool = False

    def title(self, scenario: Scenario) -> str:
        unit = self.unit.replace("{currency}", scenario.tariff.currency).strip()
        return f"{self.label} ({unit})" if unit else self.label

    def values(self, low: float, high: float, points: int) -> list[float]:
        evenly = (low + (high - low) * k / max(1, points - 1) for k in range(points))
        return sorted({round(v) if self.whole else float(f"{v:.4g}") for v in evenly})


def _scattered(count: int) -> list[int]:
    """0 to count - 1, in an order whose every beginning is spread evenly."""
    return sorted(range(count), key=lambda k: (0.5 + k * _GOLDEN) % 1)


def _unused(name: str, taken: set[str]) -> str:
    number = 1
    while (candidate := f"{name[: limits.MAX_TEXT - 8]}+{number}") in taken:
        number += 1
    taken.add(candidate)
    return candidate


def with_cranes(scenario: Scenario, count: float) -> Scenario:
    """Cranes go, or get a twin beside them with the same reach, evenly along the rail."""
    if not 0 <= count <= limits.MAX_CRANES:
        raise InputError(f"the number of cranes must lie between 0 and {limits.MAX_CRANES}")
    cranes = scenario.terminal.cranes or (Crane(name="QC"),)
    order, taken = _scattered(len(cranes)), {crane.name for crane in cranes}
    rail: list[list[Crane]] = [[] for _ in cranes]
    for turn in range(round(count)):
        crane = cranes[place := order[turn % len(cranes)]]
        is_twin = turn >= len(cranes)
        rail[place].append(
            crane.changed(name=_unused(crane.name, taken), closed=()) if is_twin else crane
        )
    kept = [crane for twins in rail for crane in twins]
    return scenario.changed(terminal=scenario.terminal.changed(cranes=kept))


def with_traffic(scenario: Scenario, percent: float) -> Scenario:
    """Calls go, or are copied to other times between the first and the last arrival."""
    calls = sorted(scenario.vessels, key=lambda vessel: vessel.eta)
    if not 0 <= (count := round(len(calls) * percent / 100)) <= limits.MAX_VESSELS:
        raise InputError(f"the traffic must come to between 0 and {limits.MAX_VESSELS:,} calls")
    order, taken = [calls[k] for k in _scattered(len(calls))], {call.id for call in calls}
    staying = {call.id for call in order[:count]}
    vessels = [vessel for vessel in scenario.vessels if vessel.id in staying]
    for turn in range(len(calls), count):
        call = order[turn % len(calls)]
        eta = calls[0].eta + (calls[-1].eta - calls[0].eta) * (turn * _GOLDEN % 1)
        shift = eta.replace(second=0, microsecond=0) - call.eta
        times = {key: t + shift for key in ("eta", "due", "deadline") if (t := getattr(call, key))}
        vessels.append(call.changed(id=_unused(call.id, taken), pin=None, **times))
    return scenario.changed(vessels=vessels)


def _setting(part: str, field: str, label: str, unit: str) -> partial[Factor]:
    def at(scenario: Scenario, value: float) -> Scenario:
        return scenario.changed(**{part: getattr(scenario, part).changed(**{field: value})})

    return partial(
        Factor, label, unit, lambda scenario: getattr(getattr(scenario, part), field), at
    )


_PER = dict.fromkeys(("anchorage", "pilotage", "berthing"), "per 1,000 t per hour") | {
    "handling": "per move",
    "crane_hour": "per crane hour",
    "transport": "per move per km",
    "late_hour": "per hour",
}
FACTORS: dict[str, Factor] = {
    "cranes": Factor(
        "Number of cranes",
        "",
        lambda scenario: len(scenario.terminal.cranes),
        with_cranes,
        lambda today: (max(1, today - 4), today + 4),
        whole=True,
    ),
    "crane_rate": _setting("terminal", "crane_rate", "Crane rate", "moves per hour")(
        lambda today: (0.8 * today, 1.2 * today)
    ),
    "traffic": Factor(
        "Traffic", "% of today's calls", lambda _: 100, with_traffic, lambda _: (70, 130), True
    ),
    "max_wait_hours": _setting("terminal", "max_wait_hours", "Longest wait at anchor", "hours")(
        lambda today: (0, 2 * today or 24)
    ),
    **{
        key: _setting("tariff", key, label, f"{{currency}} {_PER[key]}")()
        for key, label in TERMS.items()
    },
}
