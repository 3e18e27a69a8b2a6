"""Controls and notices that the studies share."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from bcap.model.scenario import Scenario
from bcap.model.settings import Objective, Settings
from bcap.model.timing import clock
from bcap.model.words import OBJECTIVE_NAMES
from bcap.studies.control import controlled
from bcap.ui import freshness, runs, state
from bcap.ui.apart import work_apart
from bcap.ui.editing import bound
from bcap.ui.optimising.search import wait_for_compiler
from bcap.ui.text import plain

Result = TypeVar("Result")
_OBJECTIVES: tuple[Objective, ...] = ("balanced", "profit", "port-time")


def kept(kind: str, name: str, default: object) -> dict[str, Any]:
    """The arguments for a widget that keeps its value between pages, and rests during a run."""
    choices: dict[str, object] = state.remember(f"{kind} choices", {})
    tied = bound(f"{kind} {name}", choices.get(name, default), lambda v: choices.update({name: v}))
    return tied | {"disabled": runs.running(kind)}


def open_tab(name: str) -> dict[str, Any]:
    """The arguments for tabs of which only the open one is drawn. It stays open between pages."""
    opened: dict[str, str] = state.remember("open tabs", {})
    key = f"{name} tabs"

    def note() -> None:
        opened[name] = st.session_state[key]

    if key not in st.session_state and name in opened:
        st.session_state[key] = opened[name]
    return {"key": key, "on_change": note}


def seconds(kind: str, label: str, default: float) -> float:
    options = kept(kind, "seconds", default)
    chosen: float = st.number_input(label, 0.2, 3600.0, step=1.0, format="%g", **options)
    return chosen


def search_settings(kind: str) -> Settings:
    """An objective and a time limit, as two widgets."""
    usual = state.settings().objective
    objective = st.selectbox(
        "Objective",
        _OBJECTIVES,
        format_func=OBJECTIVE_NAMES.__getitem__,
        **kept(kind, "objective", usual if usual in _OBJECTIVES else "balanced"),
    )
    limit = seconds(
        kind, "Seconds for each search", max(2.0, float(len(state.scenario().vessels) // 25))
    )
    return Settings(objective=objective, time_limit=limit, seed=state.settings().seed)


def launcher(
    kind: str,
    label: str,
    job: Callable[[runs.Run], object],
    title: str,
    page: str,
    off: bool = False,
) -> None:
    """The button that starts a study."""

    def compiled_first(run: runs.Run) -> object:
        wait_for_compiler(run)
        run.report(0, "Searching…")
        return job(run)

    icon, disabled = ":material/play_arrow:", off or runs.running(kind)
    if st.button(label, type="primary", icon=icon, width="stretch", disabled=disabled):
        runs.start(kind, compiled_first, title=title, page=page)
        st.rerun()


def in_worker(
    run: runs.Run, study: partial[Result], show: Callable[[float, Any], object]
) -> Result:
    """For a job: run a study that lacks only its `control`. `show` gets what it reports."""
    return work_apart(partial(controlled, study), lambda report: show(*report), run.stop)


def percent(run: runs.Run, doing: str) -> Callable[[float, Any], None]:
    return lambda fraction, so_far: run.report(fraction, f"{doing}: {fraction:.0%}", so_far)


def finished(kind: str, live: Callable[[runs.Run], object] | None = None) -> runs.Run | None:
    """Draw `live` while the study goes and has something to show. Returns it once it has ended."""
    run = runs.watch(kind, live and (lambda run: live(run) if run.live else None))
    if run is None or run.running:
        return None
    if run.stopped:
        st.caption("Stopped early. This is what was found." if run.result else "Stopped early.")
    return run if run.result else None


def stale(scenario: Scenario) -> bool:
    """Warn if a study's inputs have changed since."""
    if changes := freshness.changes(scenario, state.scenario()):
        news = f"**These results are out of date.** Changed since: {plain(', '.join(changes))}."
        st.warning(news, icon=":material/history:")
    return bool(changes)


def warn_of_replan() -> None:
    """Beside a button that adopts a study's plan, which knows nothing of now."""
    if (planned := state.current()) and planned.plan.now:
        st.warning(
            "This plan covers the whole period afresh. Adopting it may move vessels that were "
            f"under way at the last replan, on {clock(planned.plan.now)}.",
            icon=":material/warning:",
        )


def profit_title(scenario: Scenario, name: str = "Profit") -> str:
    return f"{name} ({currency})" if (currency := scenario.tariff.currency) else name
