"""Searching in another process. In a thread, a search takes the interpreter lock from pages."""

import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from threading import Event, Lock

import bcap
from bcap.model.plan import Plan
from bcap.model.scenario import Scenario
from bcap.model.settings import Settings
from bcap.ui.optimising import worker
from bcap.ui.optimising.course import Course

Process = subprocess.Popen[bytes]
# A worker takes seconds to load, so one is kept waiting.
_spare: list[Process] = []
_lock = Lock()


def _launch() -> Process:
    return subprocess.Popen(
        [sys.executable, "-m", worker.__name__],
        cwd=Path(bcap.__file__).parents[1],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
    )


def _dismiss(process: Process) -> None:
    with suppress(OSError), process:
        process.kill()


def _keep(process: Process) -> None:
    with _lock:
        if not _spare:
            _spare.append(process)
            return
    _dismiss(process)


def _take() -> Process:
    with _lock:
        process = _spare.pop() if _spare else None
    return process if process and process.poll() is None else _launch()


def prepare() -> None:
    """Have a worker ready for the first search."""
    _keep(_take())


def solve_apart(
    scenario: Scenario, settings: Settings, on_course: Callable[[Course], None], stop: Event
) -> Plan:
    process = _take()
    assert process.stdin and process.stdout
    try:
        worker.send(process.stdin, (scenario, settings))
        while True:
            course, outcome = pickle.load(process.stdout)
            on_course(course)
            if outcome is not None:
                break
            worker.send(process.stdin, stop.is_set())
    except BaseException:
        _dismiss(process)
        raise
    _keep(process)
    if isinstance(outcome, Plan):
        return outcome
    raise outcome
