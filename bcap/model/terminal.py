"""The quay: berths, cranes and when they are closed."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from bcap.model import limits
from bcap.model.record import Amount, Name, Positive, Record, Time


def require_unique(names: Iterable[str], what: str) -> None:
    users: dict[str, list[int]] = {}
    for number, name in enumerate(names, 1):
        users.setdefault(name, []).append(number)
    for name, (first, *later) in users.items():
        if later:
            raise ValueError(
                f'the {what} "{name}" is used {len(later) + 1} times, first by no. {first} and '
                f"no. {later[0]}; each must differ"
            )


class Closure(Record):
    """A period, written `from` and `to` in files, in which a berth or crane cannot work."""

    begin: Time = Field(alias="from")
    end: Time = Field(alias="to")

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.end <= self.begin:
            raise ValueError("a closure must end after it begins")
        return self


class Berth(Record):
    name: Name
    position_m: Amount
    length_m: Positive
    depth_m: Positive
    pilotage_hours: Annotated[Amount, Field(le=limits.MAX_HORIZON_HOURS)]
    closed: tuple[Closure, ...] = ()

    @property
    def centre_m(self) -> float:
        return self.position_m + self.length_m / 2


class Crane(Record):
    """A quay crane. With `berths` unset it reaches every berth."""

    name: Name
    berths: tuple[Name, ...] | None = None
    closed: tuple[Closure, ...] = ()

    def reaches(self, berth: str) -> bool:
        return self.berths is None or berth in self.berths


class Terminal(Record):
    """Cranes stand on one rail in list order, which runs the way of rising `position_m`."""

    berths: Annotated[tuple[Berth, ...], Field(min_length=1, max_length=limits.MAX_BERTHS)]
    cranes: Annotated[tuple[Crane, ...], Field(max_length=limits.MAX_CRANES)]
    crane_rate: Positive
    interference: Annotated[Amount, Field(le=1)]
    buffer_minutes: Annotated[Amount, Field(le=limits.MAX_HORIZON_HOURS * 60)] = 0
    max_wait_hours: Amount | None = None

    @property
    def quay(self) -> tuple[Berth, ...]:
        """The berths in order of position."""
        return tuple(sorted(self.berths, key=lambda berth: berth.position_m))

    def berth(self, name: str) -> Berth:
        return next(berth for berth in self.berths if berth.name == name)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        require_unique((berth.name for berth in self.berths), "berth name")
        require_unique((crane.name for crane in self.cranes), "crane name")
        for low, high in pairwise(self.quay):
            end = low.position_m + low.length_m
            if high.position_m < end - 1e-7:
                raise ValueError(
                    f"berths {low.name} and {high.name} overlap: {low.name} ends at {end:g} m "
                    f"and {high.name} starts at {high.position_m:g} m"
                )
        known = {berth.name for berth in self.berths}
        for crane in self.cranes:
            for name in crane.berths or ():
                if name not in known:
                    raise ValueError(f'crane {crane.name} reaches an unknown berth "{name}"')
        closures = sum(len(b.closed) for b in self.berths) + sum(len(c.closed) for c in self.cranes)
        if closures > limits.MAX_CLOSURES:
            raise ValueError(f"{closures:,} closures; bcap takes {limits.MAX_CLOSURES:,} at most")
        return self
