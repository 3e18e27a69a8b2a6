"""This tab's draft, and the guard around what the planner does to it."""

from collections.abc import Callable

import streamlit as st

from bcap.model.errors import InputError
from bcap.ui import state, widgets
from bcap.ui.adjusting.draft import Draft, stored_key


def open_draft(planned: state.Planned) -> Draft:
    drafts: list[Draft] = state.remember("draft", [])
    if not drafts:
        drafts.append(Draft(state.workspace(), planned))
    elif news := drafts[0].catch_up(planned):
        widgets.notify(news)
    return drafts[0]


def act(change: Callable[[Draft], object]) -> None:
    """For callbacks: apply a change on top of any made in other tabs, and note a refusal."""
    if planned := state.current():
        draft = open_draft(planned)
        try:
            change(draft)
        except InputError as error:
            draft.revision += 1  # so that a dropped bar goes back
            st.session_state["refused move"] = error


def show_refusal() -> None:
    if error := st.session_state.pop("refused move", None):
        widgets.problems(error)


def reminder() -> None:
    """For other pages: say that there are adjustments which the current plan does not have."""
    space, planned = state.workspace(), state.current()
    stored = planned and space.store.preference(stored_key(space))
    if planned and stored and stored["base"] == planned.id:
        st.info(
            "There are adjustments on the Adjust page that you have not kept. "
            "This page shows the plan without them.",
            icon=":material/edit_note:",
        )
