"""What each part of the algorithm adds: `python benchmarks/ablation.py`.

Synthetic scenarios; each figure is the mean gap to the best cost that any variant found.
"""

from statistics import mean

import typer
from cases import Case, gap, percent, print_table, timed

from bcap import Settings, samples
from bcap.model.settings import Genetics

# The middle of each of the paper's ranges.
FIXED = Genetics(crossover_min=0.75, crossover_max=0.75, mutation_min=0.15, mutation_max=0.15)
VARIANTS = {
    "`ga`": Settings(),
    "`ga`, fixed rates": Settings(genetics=FIXED),
    "`ga`, a population of one": Settings(genetics=Genetics(population=1)),
    "`ga`, no local search": Settings(genetics=Genetics(local_search=False)),
    "`paper-ga`": Settings(solver="paper-ga", generations=500),
    "`paper-ga`, fixed rates": Settings(solver="paper-ga", generations=500, genetics=FIXED),
}


def main(seeds: int = 3, time_limit: float = 3.0) -> None:
    cases = [
        Case("paper30", samples.paper_scenario(30, seed=11), "profit"),
        Case("week40", samples.week_scenario(40, seed=11), "port-time"),
        Case("week50", samples.week_scenario(50, seed=11), "balanced"),
        Case("hub250", samples.hub_scenario(250, seed=11), "balanced"),
    ]
    columns = []
    for case in cases:
        costs = [
            [timed(case, each.changed(seed=k, time_limit=time_limit)).cost for k in range(seeds)]
            for each in VARIANTS.values()
        ]
        best = min(map(min, costs))
        columns.append([percent(mean(gap(cost, best) for cost in own)) for own in costs])
    header = ["variant", *(f"{case.name}, {case.objective}" for case in cases)]
    print_table(header, zip(VARIANTS, *columns, strict=True))


if __name__ == "__main__":
    typer.run(main)
