"""The dashboard with faults that a scenario's name switches on, and little patience."""

from bcap.solvers.progress import Progress
from bcap.solvers.solve import solve
from bcap.ui import frame, pricing, runs
from bcap.ui.optimising import search


def troubled_solve(scenario, settings, *, on_progress, stop):
    if scenario.name == "Crash":
        raise ZeroDivisionError("a secret of the code")
    if scenario.name == "Compile":
        on_progress(Progress("compiling"))
        stop.wait()
    return solve(scenario, settings, on_progress=on_progress, stop=stop)


search.solve = troubled_solve
pricing.repriced_plan = lambda: {}["a secret of the code"]
runs._jobs._patience = 6
frame.serve()
