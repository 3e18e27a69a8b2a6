"""What the planner chooses before a search: the aim and time up front, the rest folded away."""

from typing import Any

import streamlit as st

from bcap.charts import words
from bcap.model.scenario import Scenario
from bcap.model.settings import OBJECTIVES, SOLVERS, Settings
from bcap.model.words import OBJECTIVE_NAMES, SOLVER_NAMES
from bcap.ui import runs, state
from bcap.ui.editing import bound
from bcap.ui.optimising import search
from bcap.ui.text import plain

_SOLVER_HELP = (
    "The genetic algorithm is the strongest. The paper's is there for comparison. Exact search "
    "can prove a small plan best. First come, first served takes vessels in order of arrival."
)
_RATES = {
    "crossover_min": "Lowest crossover rate",
    "crossover_max": "Highest crossover rate",
    "mutation_min": "Lowest mutation rate",
    "mutation_max": "Highest mutation rate",
}
_GAINS = {"crossover_gain": "Crossover gain (k1)", "mutation_gain": "Mutation gain (k2)"}


def _setting(name: str) -> dict[str, Any]:
    def keep(value: object) -> None:
        state.workspace().settings = state.settings().changed(**{name: value})

    value = getattr(search.chosen_settings(), name)
    return bound(f"setting {name}", value, keep) | {"disabled": runs.running(search.KIND)}


def _genetic(name: str) -> dict[str, Any]:
    def keep(value: object) -> None:
        genetics = state.settings().genetics.changed(**{name: value})
        state.workspace().settings = state.settings().changed(genetics=genetics)

    off = runs.running(search.KIND) or state.settings().solver not in ("ga", "paper-ga")
    value = getattr(state.settings().genetics, name)
    return bound(f"setting {name}", value, keep) | {"disabled": off}


def draw(scenario: Scenario) -> None:
    aim, limit, go = st.columns([3, 2, 2], vertical_alignment="bottom")
    with aim:
        st.selectbox(
            "Objective",
            OBJECTIVES,
            format_func=OBJECTIVE_NAMES.__getitem__,
            **_setting("objective"),
        )
    with limit:
        st.number_input(
            "Time limit (seconds)", 0.5, 86_400.0, step=5.0, format="%g", **_setting("time_limit")
        )
    go.button(
        "Optimise",
        type="primary",
        icon=":material/play_arrow:",
        width="stretch",
        disabled=runs.running(search.KIND),
        on_click=search.start,
    )
    _explain_objective(scenario)
    if (planned := state.current()) and planned.plan.now:
        st.info("This plans from the start again. To leave vessels under way alone, use Replan.")
    folded = st.expander("Solver and genetic algorithm parameters", key="folded", on_change="rerun")
    if folded.open:
        with folded:
            _parameters()


def _explain_objective(scenario: Scenario) -> None:
    objective = state.settings().objective
    if objective == "balanced":
        value = plain(words.money(scenario.time_value, scenario.tariff.currency))
        st.caption(
            f"Earns the most after charging {value} for every hour that a vessel is in port."
        )
    elif objective == "port-time":
        st.caption("Gets vessels away soonest, whatever the cranes and trucks cost.")
    elif objective == "profit":
        st.warning(
            "Vessels pay to lie at anchor, so the most profitable plan keeps them waiting.",
            icon=":material/warning:",
        )
    else:
        st.warning(
            "This looks for a bad plan on purpose, to compare with. Do not work to it.",
            icon=":material/warning:",
        )


def _parameters() -> None:
    with st.grid(4, min_column_width=190):
        st.selectbox(
            "Solver",
            SOLVERS,
            format_func=SOLVER_NAMES.__getitem__,
            help=_SOLVER_HELP,
            **_setting("solver"),
        )
        st.number_input(
            "Seed",
            0,
            10**9,
            help="The same seed and number of generations give the same plan.",
            **_setting("seed"),
        )
        st.number_input(
            "Generations",
            1,
            10**9,
            None,
            placeholder="Until the time limit",
            help="The search ends after this many, or at the time limit if that comes first.",
            **_setting("generations"),
        )
        st.number_input(
            "Population",
            1,
            1000,
            None,
            placeholder="Automatic",
            help="How many plans are bred at a time.",
            **_genetic("population"),
        )
        for name, label in _RATES.items():
            with st.container():
                st.number_input(label, 0.0, 1.0, step=0.05, format="%g", **_genetic(name))
        for name, label in _GAINS.items():
            about = "How sharply the rate follows the spread of fitness in the population."
            st.number_input(label, 0.0, 1e6, step=1.0, format="%g", help=about, **_genetic(name))
        about = "How many plans compete for each place in the next generation."
        st.number_input("Tournament size", 1, 100, help=about, **_genetic("tournament"))
        about = "Improves each new plan by moving a few vessels. The paper's algorithm has none."
        st.toggle("Local search", help=about, **_genetic("local_search"))
    st.button("Reset the parameters", on_click=_reset, disabled=runs.running(search.KIND))


def _reset() -> None:
    old = state.settings()
    state.workspace().settings = Settings(objective=old.objective, time_limit=old.time_limit)
