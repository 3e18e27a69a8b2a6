"""The background job that replans."""

from dataclasses import dataclass
from datetime import datetime

import streamlit as st

from bcap.model.errors import InputError
from bcap.model.plan import Plan
from bcap.model.settings import Objective, Settings
from bcap.planning.replan import replan
from bcap.planning.steadiness import DEFAULT_STEADINESS
from bcap.solvers.progress import Progress
from bcap.ui import runs, state
from bcap.ui.optimising.search import COMPILING


@dataclass(frozen=True)
class Order:
    """The result is saved under `label`, with its changes counted from `compared_with`.

    It is refused if it has no room for a call in `needed`.
    """

    previous: Plan
    now: datetime | None
    objective: Objective
    label: str
    compared_with: Plan
    needed: tuple[str, ...] = ()


def steadiness() -> int:
    stored: int = state.store().preference(_steadiness_key(), DEFAULT_STEADINESS)
    return stored


def set_steadiness(value: int) -> None:
    state.store().set_preference(_steadiness_key(), value)


def _steadiness_key() -> str:
    return f"steadiness of {state.workspace().stored_id()}"


def watch(kind: str, was_running: bool) -> None:
    """A quick run can end while the page is being drawn, which is then stale and drawn again."""
    run = runs.watch(kind)
    if was_running and not (run and run.running):
        st.rerun()


def start(kind: str, order: Order, *, title: str, page: str) -> None:
    state.workspace().catch_up()
    keep, steady = state.plan_keeper(), steadiness()
    # A replan starts from a good plan, so it has a short time limit of its own.
    settings = Settings(objective=order.objective, seed=state.settings().seed)

    def job(run: runs.Run) -> state.Planned:
        def listen(progress: Progress) -> None:
            compiling = progress.phase == "compiling"
            run.report(progress.fraction, COMPILING if compiling else f"{title}…")

        plan = replan(
            run.scenario,
            order.previous,
            order.now,
            settings,
            steadiness=steady,
            on_progress=listen,
            stop=run.stop,
        )
        for entry in plan.unplanned:
            if entry.vessel in order.needed:
                label = run.scenario.vessels_by_id()[entry.vessel].label
                raise InputError(f"No plan has {label} where you put it: {entry.reason}")
        return keep(run.scenario, plan, order.label, order.compared_with)

    runs.start(kind, job, title=title, page=page)
