"""The dashboard with faults that a scenario's name switches on, and little patience."""

from threading import Event
from types import SimpleNamespace

from bcap.solvers import warmup
from bcap.ui import apart, frame, pricing, runs, state
from bcap.ui.optimising import search


def troubled_work(work, *more):
    if work.args[0].name == "Crash":
        raise ZeroDivisionError("a secret of the code")
    return apart.work_apart(work, *more)


never_ready = SimpleNamespace(is_ready=lambda: False, warm_up=Event().wait)
search.warmup = never_ready if state.scenario().name == "Compile" else warmup
search.work_apart = troubled_work
pricing.repriced_plan = lambda: {}["a secret of the code"]
runs._jobs._patience = 6
frame.serve()
