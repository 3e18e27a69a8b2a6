"""The Terminal page's single figures: how fast it works, its promise and the period planned."""

from datetime import datetime
from typing import Any

import streamlit as st

from bcap.model import limits
from bcap.model.timing import clock
from bcap.ui import state
from bcap.ui.editing import bound


def _of_terminal(name: str) -> dict[str, Any]:
    def keep(value: object) -> None:
        scenario = state.scenario()
        state.save(scenario.changed(terminal=scenario.terminal.changed(**{name: value})))

    value = getattr(state.scenario().terminal, name)
    return bound(name, None if value is None else float(value), keep) | {"format": "%g"}


def _of_period(name: str) -> dict[str, Any]:
    def keep(value: object) -> None:
        state.save(state.scenario().changed(**{name: value}))

    return bound(name, getattr(state.scenario(), name), keep)


def working() -> None:
    rate, interference, buffer, promise = st.columns(4)
    with rate:
        st.number_input(
            "Crane rate (moves an hour)",
            1e-6,
            limits.MAX_NUMBER,
            step=1.0,
            help="What one crane makes when it works a ship alone. About 30 is usual.",
            **_of_terminal("crane_rate"),
        )
    with interference:
        together = 4 ** state.scenario().terminal.interference
        st.number_input(
            "Crane interference",
            0.0,
            1.0,
            step=0.01,
            help="Cranes on one ship get in each other's way. At 1 they lose nothing; "
            f"as it is set, four do the work of {together:.1f}.",
            **_of_terminal("interference"),
        )
    with buffer:
        st.number_input(
            "Gap between ships (minutes)",
            0.0,
            step=15.0,
            help="How long a berth stays empty after a ship leaves. It absorbs small delays.",
            **_of_terminal("buffer_minutes"),
        )
    with promise:
        st.number_input(
            "Longest wait at anchor (hours)",
            0.0,
            value=None,
            step=1.0,
            placeholder="No promise",
            help="A promise to every ship that has none of its own. A ship that cannot be served "
            "in time is listed as unplanned. The Trade-off page shows what the promise costs.",
            **_of_terminal("max_wait_hours"),
        )


def period() -> None:
    start, length, step = st.columns(3)
    with start:
        st.datetime_input(
            "The plan starts",
            min_value=datetime(limits.FIRST_YEAR, 1, 1),
            max_value=datetime(limits.LAST_YEAR, 12, 31, 23, 59),
            format="YYYY-MM-DD",
            **_of_period("start"),
        )
    with length:
        st.number_input(
            "Horizon (hours)",
            step=24.0,
            format="%g",
            help="Every ship must have left this long after the start.",
            **_of_period("horizon_hours"),
        )
    with step:
        st.number_input(
            "Time step (minutes)",
            step=15,
            help="Ships berth and leave on these steps. Shorter ones make a finer, slower search.",
            **_of_period("step_minutes"),
        )
    scenario = state.scenario()
    st.caption(f"From {clock(scenario.start)} to {clock(scenario.end)}, in local time.")
