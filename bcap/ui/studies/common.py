"""Controls and notices that the studies share."""

from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st

from bcap.charts import words
from bcap.model.scenario import Scenario
from bcap.model.settings import Objective, Settings
from bcap.solvers import warmup
from bcap.studies.control import Control
from bcap.ui import freshness, runs, state
from bcap.ui.editing import bound
from bcap.ui.optimising.search import COMPILING
from bcap.ui.text import plain

Result = TypeVar("Result")
_OBJECTIVES: tuple[Objective, ...] = ("balanced", "profit", "port-time")


def kept(kind: str, name: str, default: object) -> dict[str, Any]:
    """The arguments for a widget that keeps its value between pages, and rests during a run."""
    choices: dict[str, object] = state.remember(f"{kind} choices", {})
    tied = bound(f"{kind} {name}", choices.get(name, default), lambda v: choices.update({name: v}))
    return tied | {"disabled": runs.running(kind)}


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
        format_func=words.OBJECTIVE_NAMES.__getitem__,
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
        if not warmup.is_ready():
            run.report(0, COMPILING)
        warmup.warm_up()
        run.report(0, "Searching…")
        return job(run)

    icon, disabled = ":material/play_arrow:", off or runs.running(kind)
    if st.button(label, type="primary", icon=icon, width="stretch", disabled=disabled):
        runs.start(kind, compiled_first, title=title, page=page)
        st.rerun()


def control(run: runs.Run, doing: str) -> Control[Result]:
    def report(fraction: float, result: Result) -> None:
        run.report(fraction, f"{doing}: {fraction:.0%}", result)

    return Control(report, run.stop)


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


def profit_title(scenario: Scenario, name: str = "Profit") -> str:
    return f"{name} ({currency})" if (currency := scenario.tariff.currency) else name
