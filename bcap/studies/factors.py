"""What a sweep can vary, and the scenario at each value.

More cranes or more traffic always include the cranes or calls of any lower value, so that
neighbouring points differ only by what was added.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from operator import attrgetter

from bcap.model import limits
from bcap.model.errors import InputError
from bcap.model.money import TERMS
from bcap.model.scenario import Scenario
from bcap.model.terminal import Crane

_GOLDEN = (math.sqrt(5) - 1) / 2


@dataclass(frozen=True)
class Factor:
    """`{currency}` in the unit stands for the tariff's. `today` is None where nothing is set.

    A factor is pickled on its way to a worker, so none of its functions is a lambda.
    """

    label: str
    unit: str
    today: Callable[[Scenario], float | None]
    at: Callable[[Scenario, float], Scenario]
    usual: Callable[[float], tuple[float, float]]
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


def with_crane_count(scenario: Scenario, count: float) -> Scenario:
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
        raise InputError(f"the traffic must come to between 0 and {limits.MAX_VESSELS:,} vessels")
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


def _with_field(part: str, field: str, scenario: Scenario, value: float) -> Scenario:
    return scenario.changed(**{part: getattr(scenario, part).changed(**{field: value})})


def _either_side(share: float, most_if_unset: float, today: float) -> tuple[float, float]:
    return today * (1 - share), today * (1 + share) or most_if_unset


def _field(path: str, label: str, unit: str, share: float, most_if_unset: float = 1000) -> Factor:
    """A field such as `tariff.handling`, usually tried within `share` of today's value."""
    part, field = path.split(".")
    at, usual = partial(_with_field, part, field), partial(_either_side, share, most_if_unset)
    return Factor(label, unit, attrgetter(path), at, usual)


def _crane_count(scenario: Scenario) -> float:
    return len(scenario.terminal.cranes)


def _four_either_side(today: float) -> tuple[float, float]:
    return max(1, today - 4), today + 4


def _all_of_it(scenario: Scenario) -> float:
    return 100


_PER = dict.fromkeys(("anchorage", "pilotage", "berthing"), "per 1,000 t per hour") | {
    "handling": "per move",
    "crane_hour": "per crane hour",
    "transport": "per move per km",
    "late_hour": "per hour",
}
FACTORS: dict[str, Factor] = {
    "cranes": Factor(
        "Number of cranes", "", _crane_count, with_crane_count, _four_either_side, whole=True
    ),
    "crane_rate": _field("terminal.crane_rate", "Crane rate", "moves per hour", 0.2),
    "traffic": Factor(
        "Traffic",
        "% of today's vessels",
        _all_of_it,
        with_traffic,
        partial(_either_side, 0.3, 0),
        whole=True,
    ),
    "max_wait_hours": _field("terminal.max_wait_hours", "Longest wait at anchor", "hours", 1, 24),
    **{
        key: _field(f"tariff.{key}", label, f"{{currency}} {_PER[key]}", 0.5)
        for key, label in TERMS.items()
    },
}
