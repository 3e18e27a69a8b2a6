"""One call of one vessel."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from bcap.model import limits
from bcap.model.record import Amount, Count, Name, Positive, Record, Text, Time
from bcap.model.terminal import Berth

Estimable = Literal["length_m", "draft_m", "net_tonnage", "moves", "min_cranes", "max_cranes"]
CraneCount = Annotated[Count, Field(le=limits.MAX_CRANES)]


class Pin(Record):
    """What the planner has fixed. `cranes` is a count."""

    berth: Name | None = None
    berthing: Time | None = None
    cranes: CraneCount | None = None


class Vessel(Record):
    """`id` names the call. `estimated` lists the fields that bcap filled in."""

    id: Name
    name: Text | None = None
    eta: Time
    length_m: Positive
    draft_m: Amount
    net_tonnage: Amount
    moves: Count
    min_cranes: CraneCount
    max_cranes: CraneCount
    preferred_berth: Name | None = None
    due: Time | None = None
    deadline: Time | None = None
    priority: Annotated[Amount, Field(le=1e6)] = 1
    max_wait_hours: Amount | None = None
    pin: Pin | None = None
    handling_hours: Annotated[dict[Name, Amount], Field(fail_fast=True)] | None = None
    estimated: tuple[Estimable, ...] = ()

    @property
    def label(self) -> str:
        """How messages name the call."""
        return f"{self.name} ({self.id})" if self.name and self.name != self.id else self.id

    @property
    def named_berths(self) -> dict[str, list[str]]:
        """The berth names that this call mentions, by field."""
        return {
            "preferred_berth": [self.preferred_berth] if self.preferred_berth else [],
            "pin": [self.pin.berth] if self.pin and self.pin.berth else [],
            "handling_hours": list(self.handling_hours or ()),
        }

    def fits(self, berth: Berth) -> bool:
        """Whether the berth is long and deep enough, and among any with handling hours."""
        listed = self.handling_hours is None or berth.name in self.handling_hours
        return listed and self.length_m <= berth.length_m and self.draft_m <= berth.depth_m

    @model_validator(mode="after")
    def _workable(self) -> Self:
        if self.min_cranes > self.max_cranes:
            raise ValueError(
                f"min_cranes ({self.min_cranes}) is above max_cranes ({self.max_cranes})"
            )
        if self.max_cranes == 0 and self.handling_hours is None:
            raise ValueError("max_cranes is 0, so it needs handling_hours to say how long it stays")
        return self
