"""What reading a list yields."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from bcap.model.vessel import Vessel

DateOrder = Literal["dmy", "mdy"]


@dataclass(frozen=True)
class Problem:
    """Something wrong in a row, counted as a spreadsheet counts. `column` is its header.

    `estimable` marks a bad figure for which an estimate could stand in.
    """

    row: int
    column: str
    cause: str
    left_out: bool
    estimable: bool = False

    def __str__(self) -> str:
        outcome = "row left out" if self.left_out else "row kept"
        return f"row {self.row}, column {self.column}: {self.cause}; {outcome}"


@dataclass
class Report:
    """Where the steps of one reading put what they have to say."""

    notes: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def refuse(self, row: int, column: str, cause: str) -> None:
        self.problems.append(Problem(row, column, cause, left_out=True))

    def doubt(self, row: int, column: str, cause: str) -> None:
        self.problems.append(Problem(row, column, cause, left_out=False))

    @property
    def rows_left_out(self) -> set[int]:
        return {problem.row for problem in self.problems if problem.left_out}


@dataclass(frozen=True)
class Call:
    """A call with the row that it came from. `cells` lie under `VesselList.headers`."""

    vessel: Vessel
    row: int
    cells: tuple[str, ...]


@dataclass(frozen=True)
class VesselList:
    """The calls in file order. `mapping` gives the headers that each field was read from."""

    name: str
    calls: tuple[Call, ...]
    headers: tuple[str, ...]
    mapping: Mapping[str, tuple[str, ...]]
    notes: tuple[str, ...]
    problems: tuple[Problem, ...]

    @property
    def vessels(self) -> tuple[Vessel, ...]:
        return tuple(call.vessel for call in self.calls)

    def messages(self) -> list[str]:
        """The columns used, the notes and the problems, one line each."""
        used = ", ".join(
            name if titles == (name,) else f"{name} = {' + '.join(titles)}"
            for name, titles in self.mapping.items()
        )
        lines = [f"Columns: {used}", *self.notes, *map(str, self.problems)]
        return [f"{self.name}: {line}" if self.name else line for line in lines]
