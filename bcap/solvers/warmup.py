"""Compile the kernels, or load them from the cache, before any run's clock starts."""

import contextlib
import subprocess
import sys
import threading
from datetime import datetime
from importlib import import_module
from pathlib import Path

from bcap.model.defaults import scenario_for
from bcap.model.settings import Settings
from bcap.model.vessel import Vessel
from bcap.solvers.compiled import CACHE
from bcap.solvers.progress import Budget

_DONE = CACHE / "complete"
_lock = threading.Lock()
_ready = threading.Event()


def is_cached() -> bool:
    """Whether this install has compiled its kernels before."""
    return _DONE.exists()


def is_ready() -> bool:
    """Whether a run can start without compiling."""
    return _ready.is_set() or is_cached()


def warm_up() -> None:
    """Return once every kernel is loaded."""
    with _lock:
        if not _ready.is_set():
            _exercise_kernels()
            _ready.set()
            with contextlib.suppress(OSError):
                _DONE.touch()


def warm_up_in_background() -> None:
    """Start `warm_up` and return at once."""
    if not _ready.is_set() and not _lock.locked():
        threading.Thread(target=_compile_apart, name="bcap-compile", daemon=True).start()


def _compile_apart() -> None:
    # Compiling holds the GIL, so another process fills the cache and pages stay quick.
    with _lock, contextlib.suppress(OSError):
        if not is_cached():
            command = [sys.executable, "-c", f"import {__name__} as w; w.warm_up()"]
            subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, check=False)
    warm_up()


def _exercise_kernels() -> None:
    from bcap.solvers.arrays import build_problem
    from bcap.solvers.fcfs import first_come

    call = Vessel(
        id="1",
        eta=datetime(2027, 1, 4),
        length_m=400,
        draft_m=10,
        net_tonnage=1000,
        moves=100,
        min_cranes=1,
        max_cranes=2,
    )
    scenario = scenario_for([call.changed(id=str(number)) for number in range(5)])
    problem = build_problem(scenario, "balanced")
    start = first_come(problem)
    for name in ("bcap.solvers.genetic.search", "bcap.solvers.paper_ga"):
        with contextlib.suppress(ModuleNotFoundError):
            import_module(name).run(
                problem, Settings(), Budget(None, 2), lambda *a, **k: None, start
            )
