"""The "keep the plan steady" control, which is remembered with the scenario."""

import streamlit as st

from bcap.planning.steadiness import DEFAULT_STEADINESS, MAX_STEADINESS
from bcap.ui import editing, state


def chosen() -> int:
    stored: int = state.store().preference(_key(), DEFAULT_STEADINESS)
    return stored


def _choose(value: int) -> None:
    state.store().set_preference(_key(), value)


def _key() -> str:
    return f"steadiness of {state.workspace().stored_id()}"


@st.fragment  # nothing else on the page depends on it
def slider() -> None:
    st.slider(
        "Keep the plan steady",
        0,
        MAX_STEADINESS,
        help=f"How much a change of berth or time must gain to be worth making. At 0 changes are "
        f"free. At {DEFAULT_STEADINESS} a vessel changes berth only for a clear gain, and each "
        "step up doubles the gain needed.",
        **editing.bound("steadiness", chosen(), _choose),
    )
