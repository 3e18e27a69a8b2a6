"""The background job that makes a plan, and the record that it keeps of its progress."""

import time
from dataclasses import dataclass, field, replace
from threading import Event

from bcap.model.plan import Plan
from bcap.model.settings import DEFAULT_TIME_LIMIT, Settings
from bcap.solvers.progress import Progress
from bcap.solvers.solve import solve
from bcap.ui import runs, state

KIND = "optimise"
COMPILING = (
    "Preparing the optimiser. This happens once after installing, takes a minute or two "
    "and does not count against the time limit."
)
_MOST_POINTS = 200
_PREVIEW_SECONDS = 2.0


@dataclass
class Course:
    """The reports so far, thinned evenly so that a long run stays light to draw."""

    settings: Settings
    points: list[Progress] = field(default_factory=list)
    best: Plan | None = None
    has_plan: Event = field(default_factory=Event)
    _spacing: float = 0.0
    _previewed: tuple[int, float | None] | None = None
    _next_preview: float = 0.0

    def note(self, progress: Progress) -> None:
        points = self.points
        if len(points) > 1 and points[-1].seconds - points[-2].seconds < self._spacing:
            points = points[:-1]
        if len(points) >= _MOST_POINTS:
            points, self._spacing = points[::2], 2 * progress.seconds / _MOST_POINTS
        # A new list each time, because pages read it from other threads.
        self.points = [*points, replace(progress, plan=None)]
        standing, began = (progress.unplanned, progress.best_cost), time.monotonic()
        if progress.plan and standing != self._previewed and began >= self._next_preview:
            self.best, self._previewed = progress.plan(), standing
            self.has_plan.set()
            # Building a large plan takes time from the search.
            self._next_preview = began + max(_PREVIEW_SECONDS, 20 * (time.monotonic() - began))


def chosen_settings() -> Settings:
    settings = state.settings()
    return settings.changed(time_limit=settings.time_limit or DEFAULT_TIME_LIMIT)


def start() -> None:
    state.workspace().catch_up()
    course, keep = Course(chosen_settings()), state.plan_keeper()

    def job(run: runs.Run) -> state.Planned:
        def listen(progress: Progress) -> None:
            if progress.phase == "compiling":
                run.report(0, COMPILING)
            else:
                course.note(progress)
                run.report(progress.fraction, _status(progress, course.settings), course)

        plan = solve(run.scenario, course.settings, on_progress=listen, stop=run.stop)
        if course.settings.solver == "fcfs":
            return keep(run.scenario, plan, "First come, first served")
        return keep(run.scenario, plan, "Optimised, stopped early" if run.stopped else "Optimised")

    runs.start(KIND, job, title="The search", page="optimise")
    # The first plan takes a moment; waiting for it shows it a whole poll sooner.
    course.has_plan.wait(0.15)


def _status(progress: Progress, settings: Settings) -> str:
    generation = f", generation {progress.generation:,}" if progress.generation else ""
    return f"Searching: {progress.seconds:.0f} of {settings.time_limit:g} s{generation}"
