"""The dashboard with faults that a scenario's name switches on, and little patience."""

from threading import Event
from types import SimpleNamespace

from bcap.solvers import warmup
from bcap.ui import frame, pricing, runs, state
from bcap.ui.optimising import apart, search


def troubled_solve(scenario, *more):
    if scenario.name == "Crash":
        raise ZeroDivisionError("a secret of the code")
    return apart.solve_apart(scenario, *more)


never_ready = SimpleNamespace(is_ready=lambda: False, warm_up=Event().wait)
search.warmup = never_ready if state.scenario().name == "Compile" else warmup
search.solve_apart = troubled_solve
pricing.repriced_plan = lambda: {}["a secret of the code"]
runs._jobs._patience = 6
frame.serve()
