"""What a run is asked to do."""

from typing import Annotated, Literal, Self, get_args

from pydantic import Field, model_validator

from bcap.model.record import Amount, Positive, Record, Whole

Objective = Literal["balanced", "profit", "port-time", "min-profit", "max-port-time"]
Solver = Literal["ga", "paper-ga", "exact", "fcfs"]
OBJECTIVES: tuple[Objective, ...] = get_args(Objective)
SOLVERS: tuple[Solver, ...] = get_args(Solver)

DEFAULT_TIME_LIMIT = 10.0
Rate = Annotated[Amount, Field(le=1)]


class Genetics(Record):
    """The genetic algorithm's parameters. The rates' defaults are the paper's.

    With `population` unset, `paper-ga` breeds the paper's 100 and `ga` sizes it to the scenario.
    The gains are the paper's k1 and k2. `local_search` concerns `ga` alone.
    """

    population: Annotated[Whole, Field(ge=1, le=1000)] | None = None
    crossover_min: Rate = 0.5
    crossover_max: Rate = 1
    mutation_min: Rate = 0.001
    mutation_max: Rate = 0.3
    crossover_gain: Amount = 10
    mutation_gain: Amount = 10
    tournament: Annotated[Whole, Field(ge=1, le=100)] = 2
    local_search: bool = True

    @model_validator(mode="after")
    def _ranges_run_upward(self) -> Self:
        if self.crossover_min > self.crossover_max:
            raise ValueError("the lowest crossover rate is above the highest")
        if self.mutation_min > self.mutation_max:
            raise ValueError("the lowest mutation rate is above the highest")
        return self


class Settings(Record):
    """A run ends at `time_limit` seconds or after `generations`, whichever comes first.

    With neither, `paper-ga` runs the paper's 500 generations and the others get 10 seconds.
    """

    objective: Objective = "balanced"
    solver: Solver = "ga"
    time_limit: Annotated[Positive, Field(le=86_400)] | None = None
    generations: Annotated[Whole, Field(ge=1, le=10**9)] | None = None
    seed: Annotated[Whole, Field(ge=0, lt=2**63)] = 0
    genetics: Genetics = Genetics()
