"""A process that runs one search after another for the server that started it.

It reads a scenario and settings, then writes its course ten times a second and reads back whether
to stop. Last it writes the course with the plan or the error. It ends when the server goes.
"""

import os
import pickle
import signal
import sys
import traceback
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from threading import Event
from typing import IO

from bcap.model.errors import InputError
from bcap.solvers.solve import solve
from bcap.solvers.warmup import warm_up
from bcap.ui.optimising.course import Course

_REPORT_SECONDS = 0.1
_NICENESS = 10


def send(pipe: IO[bytes], message: object) -> None:
    pipe.write(pickle.dumps(message))
    pipe.flush()


def _search(pool: ThreadPoolExecutor, orders: IO[bytes], reports: IO[bytes]) -> None:
    scenario, settings = pickle.load(orders)
    course, stop = Course(settings), Event()
    search = pool.submit(solve, scenario, settings, on_progress=course.note, stop=stop)
    while not wait([search], _REPORT_SECONDS).done:
        send(reports, (course, None))
        if pickle.load(orders):
            stop.set()
    error = search.exception()
    if error and not isinstance(error, InputError):
        error = RuntimeError("".join(traceback.format_exception(error)))
    send(reports, (course, error or search.result()))


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        os.nice(_NICENESS)  # a search fills every core, and pages should come first
    # Whatever a library prints must not land among the reports.
    reports = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    warm_up()
    pool = ThreadPoolExecutor(1)
    with suppress(EOFError, OSError):
        while True:
            _search(pool, sys.stdin.buffer, reports)
    os._exit(0)  # without waiting for a search that nobody wants


if __name__ == "__main__":
    main()
