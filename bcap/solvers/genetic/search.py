"""`ga`: the paper's adaptive genetic algorithm with a local search on every child."""

import numpy as np

from bcap.model.settings import Settings
from bcap.solvers.chance import new_dice
from bcap.solvers.genetic.annealing import anneal
from bcap.solvers.genetic.rates import AdaptiveRates
from bcap.solvers.genetic.selection import survivors
from bcap.solvers.problem import (
    Outcome,
    Problem,
    Schedule,
    empty_schedule,
    penalised_cost,
    schedule_cost,
)
from bcap.solvers.progress import Budget
from bcap.solvers.quay import load, new_quay
from bcap.solvers.report import Report

P = np.array([7, 0.3, 1.5, 0.5, 0.7, 0.5, 5, 0.1, 2, 0, 0, 0, 0, 0, 0, 0.0])


def run(
    problem: Problem, settings: Settings, budget: Budget, report: Report, start: Schedule
) -> Outcome:
    random, quay = np.random.default_rng(settings.seed), new_quay(problem)
    rates, population, generation = AdaptiveRates(settings.genetics), [start] * 4, 0
    least = problem.modes["least"][problem.modes["ranked"]]
    firsts = problem.vessels["mode_from"][problem.vessels["penalty"] > 0]
    bound = float(least[firsts].sum())
    scale = (abs(schedule_cost(problem, start) - bound) + 1e-6) / len(firsts)
    report(start, bound=bound)
    while not budget.spent(generation):
        share = generation / budget.generations if budget.generations else budget.fraction()
        children = []
        for parent in population:
            load(problem, quay, parent)
            children.append(empty_schedule(problem))
            anneal(problem, quay, new_dice(random), 300, scale * 0.3 * 0.03**share, children[-1], P)
        merged = children + population
        costs = np.array([penalised_cost(problem, schedule) for schedule in merged])
        population = [merged[k] for k in survivors(costs, 4, 2, random)]
        generation += 1
        costs = np.array([schedule_cost(problem, schedule) for schedule in population])
        report(population[0], generation, float(costs.mean()), bound, *rates(costs))
    return Outcome(population[0], bound, generation)
