"""Everything that a plan is made from."""

from datetime import datetime, timedelta
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from bcap.model import limits
from bcap.model.record import Amount, Positive, Record, Text, Time, Whole
from bcap.model.terminal import Terminal, require_unique
from bcap.model.vessel import Vessel


class Tariff(Record):
    """Fee and cost rates. The three fees are per 1,000 net tonnes per hour."""

    currency: Text
    anchorage: Amount
    pilotage: Amount
    berthing: Amount
    handling: Amount
    crane_hour: Amount
    transport: Amount
    late_hour: Amount = 0


class Scenario(Record):
    """A terminal, its tariff and the calls of one planning period."""

    format: Literal["bcap-scenario"] = "bcap-scenario"
    version: Literal[1] = 1
    name: Text = "Untitled"
    start: Time
    horizon_hours: Annotated[Positive, Field(le=limits.MAX_HORIZON_HOURS)]
    step_minutes: Annotated[Whole, Field(ge=1, le=1440)]
    time_value: Amount
    terminal: Terminal
    tariff: Tariff
    vessels: Annotated[tuple[Vessel, ...], Field(max_length=limits.MAX_VESSELS)]

    @property
    def end(self) -> datetime:
        return self.start + timedelta(hours=self.horizon_hours)

    @property
    def step(self) -> timedelta:
        return timedelta(minutes=self.step_minutes)

    def vessels_by_id(self) -> dict[str, Vessel]:
        return {vessel.id: vessel for vessel in self.vessels}

    def max_wait(self, vessel: Vessel) -> float | None:
        """The promised longest wait at anchor: the vessel's own, or else the terminal's."""
        own = vessel.max_wait_hours
        return self.terminal.max_wait_hours if own is None else own

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        require_unique((vessel.id for vessel in self.vessels), "vessel id")
        known = {berth.name for berth in self.terminal.berths}
        for vessel in self.vessels:
            for field, names in vessel.named_berths.items():
                for name in names:
                    if name not in known:
                        raise ValueError(f'vessel {vessel.id}, {field}: unknown berth "{name}"')
        return self

    @model_validator(mode="after")
    def _within_limits(self) -> Self:
        if self.end.year > limits.LAST_YEAR:
            raise ValueError(f"start and horizon_hours run past the year {limits.LAST_YEAR}")
        steps = int(self.horizon_hours * 60 / self.step_minutes)
        berths = len(self.terminal.berths)
        most = min(limits.MAX_STEPS, limits.MAX_BERTH_STEPS // berths)
        if steps > most:
            raise ValueError(
                f"horizon_hours and step_minutes give {steps:,} time steps; with {berths} berths "
                f"bcap takes {most:,} at most. Use a longer step or a shorter horizon"
            )
        choices = berths * sum(v.max_cranes - v.min_cranes + 1 for v in self.vessels)
        if choices > limits.MAX_CHOICES:
            raise ValueError(
                f"vessels x berths x crane counts comes to {choices:,}; bcap takes "
                f"{limits.MAX_CHOICES:,} at most. Plan a shorter period"
            )
        return self
