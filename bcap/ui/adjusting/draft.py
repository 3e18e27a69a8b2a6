"""The plan that is being adjusted: a sandbox beside the current plan, with undo and redo.

The draft may break rules, so it is stored apart from the plans, where nothing can export it.
Pins belong to the scenario and are saved with it at once.
"""

import uuid
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime

from bcap.model.errors import InputError
from bcap.model.plan import Plan
from bcap.model.record import Record
from bcap.model.vessel import Pin
from bcap.planning.moving import carried_over, move
from bcap.planning.pins import pin_at
from bcap.store import SavedPlan
from bcap.ui.workspace import Workspace

Pins = Mapping[str, Pin | None]
_MOST_STEPS = 200


class Sketch(Record):
    """`moved` lists the calls moved by hand, latest last; `old_pins` is what they had before."""

    plan: Plan
    moved: tuple[str, ...] = ()
    old_pins: dict[str, Pin | None] = {}  # noqa: RUF012 (pydantic copies it)


@dataclass(frozen=True)
class _Step:
    sketch: Sketch
    pins_before: Pins = field(default_factory=dict)
    pins_after: Pins = field(default_factory=dict)


def stored_key(space: Workspace) -> str:
    return f"draft of {space.stored_id()}"


class Draft:
    def __init__(self, space: Workspace, saved: SavedPlan) -> None:
        self.saved = saved
        self.selected: str | None = None
        self.revision = 0
        self._space = space
        self._stamp: str | None = None
        self._steps, self._at = [_Step(Sketch(plan=saved.plan))], 0
        self.catch_up(saved)

    @property
    def sketch(self) -> Sketch:
        return self._steps[self._at].sketch

    @property
    def plan(self) -> Plan:
        """The draft as it stands under the scenario's latest edits."""
        return carried_over(self._space.scenario, self.sketch.plan)

    @property
    def changed(self) -> bool:
        return set(self.sketch.plan.visits) != set(self.saved.plan.visits)

    @property
    def can_undo(self) -> bool:
        return self._at > 0

    @property
    def can_redo(self) -> bool:
        return self._at < len(self._steps) - 1

    def catch_up(self, saved: SavedPlan) -> str | None:
        """Follow another tab's draft or a newer plan, as steps to undo. Returns any news."""
        news, stored = None, self._space.store.preference(stored_key(self._space))
        base = self.saved.id
        if stored and stored["stamp"] != self._stamp:
            sketch = Sketch.parse(stored["sketch"], "the stored draft")
            vessels = self._space.scenario.vessels_by_id()
            pins = {call: vessels[call].pin for call in sketch.old_pins if call in vessels}
            self._push(_Step(sketch, sketch.old_pins, pins))
            self._stamp, base = stored["stamp"], stored["base"]
            news = "Updated with adjustments made in another tab."
        elif self._stamp and not stored and saved.id == base:
            self._push(_Step(Sketch(plan=saved.plan)))
            self._stamp, news = None, "The adjustments were discarded in another tab."
        if saved.id != base:
            self.saved = saved
            if self.changed and self.sketch.moved:
                news = "There is a newer plan. Undo brings back your adjustments to the last one."
            if self.changed:
                self._push(_Step(Sketch(plan=saved.plan)))
            else:
                self._steps[self._at] = _Step(Sketch(plan=saved.plan), *self._pins_of_step())
            self._store()
        return news

    def move(self, call: str, berth: str, berthing: datetime, cranes: int) -> None:
        """Whatever is pinned of the vessel follows it."""
        scenario, present = self._space.scenario, self.plan
        try:
            plan = move(scenario, present, call, berth, berthing, cranes, like=self.saved.plan)
        except InputError as error:
            raise InputError(f"Not moved: {error}.") from None
        if set(plan.visits) == set(present.visits):
            return
        pins = {}
        if pin := scenario.vessels_by_id()[call].pin:
            there = pin_at(plan.visits_by_vessel()[call])
            pins[call] = Pin.parse({k: getattr(there, k) for k, v in pin if v is not None})
        moved = (*(other for other in self.sketch.moved if other != call), call)
        self._do(self.sketch.changed(plan=plan, moved=moved), pins)

    def pin(self, pins: Pins) -> None:
        self._do(self.sketch, pins)

    def discard(self) -> None:
        self._do(Sketch(plan=self.saved.plan), self.sketch.old_pins)

    def undo(self) -> None:
        if self.can_undo:
            self._set_pins(self._steps[self._at].pins_before)
            self._at -= 1
            self._store()

    def redo(self) -> None:
        if self.can_redo:
            self._at += 1
            self._set_pins(self._steps[self._at].pins_after)
            self._store()

    def _pins_of_step(self) -> tuple[Pins, Pins]:
        return self._steps[self._at].pins_before, self._steps[self._at].pins_after

    def _do(self, sketch: Sketch, pins: Pins) -> None:
        before = {v.id: v.pin for v in self._space.scenario.vessels if v.id in pins}
        first = {call: pin for call, pin in before.items() if call in sketch.moved}
        self._set_pins(pins)
        self._push(_Step(sketch.changed(old_pins=first | sketch.old_pins), before, pins))
        self._store()

    def _push(self, step: _Step) -> None:
        self._steps = [*self._steps[: self._at + 1], step][-_MOST_STEPS:]
        self._at = len(self._steps) - 1
        self.revision += 1

    def _set_pins(self, pins: Pins) -> None:
        scenario = self._space.scenario
        if pins:
            vessels = [v.changed(pin=pins[v.id]) if v.id in pins else v for v in scenario.vessels]
            self._space.save(scenario.changed(vessels=vessels))

    def _store(self) -> None:
        self.revision += 1
        stamp = uuid.uuid4().hex if self.changed else None
        sketch = self.sketch.model_dump(mode="json", by_alias=True)
        stored = stamp and {"stamp": stamp, "base": self.saved.id, "sketch": sketch}
        self._space.store.set_preference(stored_key(self._space), stored)
        self._stamp = stamp
