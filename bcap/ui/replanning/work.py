"""A replan as a worker runs it."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from threading import Event

from bcap.model.errors import InputError
from bcap.model.plan import Plan
from bcap.model.scenario import Scenario
from bcap.model.settings import Settings
from bcap.planning.replan import replan


@dataclass(frozen=True)
class Order:
    """The result is saved under `label`, with its changes counted from `compared_with`.

    It is refused if it has no room for a vessel in `needed`.
    """

    previous: Plan
    now: datetime | None
    label: str
    compared_with: Plan
    needed: tuple[str, ...] = ()


def carry_out(
    scenario: Scenario,
    order: Order,
    steadiness: int,
    seed: int,
    tell: Callable[[float], None],
    stop: Event,
) -> Plan:
    # A replan starts from a good plan, so it has a short time limit of its own.
    plan = replan(
        scenario,
        order.previous,
        order.now,
        Settings(objective=order.previous.objective, seed=seed),
        steadiness=steadiness,
        on_progress=lambda progress: tell(progress.fraction),
        stop=stop,
    )
    for entry in plan.unplanned:
        if entry.vessel in order.needed:
            label = scenario.vessels_by_id()[entry.vessel].label
            raise InputError(f"No plan has {label} where you put it: {entry.reason}")
    return plan
