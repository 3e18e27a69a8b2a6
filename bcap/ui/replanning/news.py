"""Quick entry of the news that most often forces a replan."""

from collections.abc import Callable
from datetime import datetime, timedelta

import streamlit as st

from bcap.model.errors import InputError
from bcap.model.scenario import Scenario
from bcap.model.timing import clock
from bcap.model.vessel import Vessel
from bcap.planning.edits import with_breakdown, with_vessel, without_vessel
from bcap.ui import state, widgets
from bcap.ui.text import plain

Edit = Callable[[Scenario], Scenario]


def draw(scenario: Scenario, now: datetime) -> None:
    forms = {
        "Late vessel": _late_vessel,
        "Cancellation": _cancellation,
        "Crane breakdown": _breakdown,
        "Newer list": _newer_list,
    }
    tabs = st.tabs(list(forms), key="news tabs", on_change="rerun")
    for tab, form in zip(tabs, forms.values(), strict=True):
        if tab.open:
            with tab:
                form(scenario, now)
    if error := st.session_state.pop("refused news", None):
        widgets.problems(error)
    _last_entry(scenario)


def enter(edit: Edit, text: str) -> None:
    """For callbacks: save an edit, in a way that can be taken back."""
    before = state.scenario()
    try:
        after = edit(before)
    except InputError as error:
        st.session_state["refused news"] = error
        return
    state.save(after)
    _entries().append((text, before, after))


def _entries() -> list[tuple[str, Scenario, Scenario]]:
    return state.remember("news entered", [])


def _last_entry(scenario: Scenario) -> None:
    entries = _entries()
    # After an edit made elsewhere, going back would undo that edit too.
    if entries and entries[-1][2] != scenario:
        entries.clear()
    if entries:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f":material/check: {plain(entries[-1][0])}")
            st.button("Take it back", icon=":material/undo:", type="tertiary", on_click=_take_back)


def _take_back() -> None:
    if (entries := _entries()) and entries[-1][2] == state.scenario():
        state.save(entries.pop()[1])


def _choose_vessel(label: str, scenario: Scenario, now: datetime) -> Vessel | None:
    """Vessels still to come are offered first."""
    calls = sorted(scenario.vessels, key=lambda vessel: (vessel.eta < now, abs(vessel.eta - now)))
    labels = {vessel.id: vessel.label for vessel in calls}
    key = f"{label} of {state.scenario_id()}"
    call = st.selectbox(label, labels, None, labels.__getitem__, key, placeholder="Choose a vessel")
    return scenario.vessels_by_id().get(call or "")


def _late_vessel(scenario: Scenario, now: datetime) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        vessel = _choose_vessel("Vessel that is late", scenario, now)
        st.number_input("Hours late", -1000.0, 1000.0, 6.0, 1.0, "%g", "hours late", width=130)

        def delay() -> None:
            if vessel:
                eta = vessel.eta + timedelta(minutes=round(60 * st.session_state["hours late"]))
                text = f"{vessel.label} now arrives on {clock(eta)}, not {clock(vessel.eta)}."
                enter(lambda scenario: with_vessel(scenario, vessel.id, eta=eta), text)

        st.button("Change the ETA", disabled=vessel is None, on_click=delay)
    due = f"Its ETA is {clock(vessel.eta)}. " if vessel else ""
    st.caption(f"{due}For a vessel that is early, enter the hours with a minus.")


def _cancellation(scenario: Scenario, now: datetime) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        vessel = _choose_vessel("Vessel that is not coming", scenario, now)

        def cancel() -> None:
            if vessel:
                text = f"{vessel.label} is off the vessel list."
                enter(lambda scenario: without_vessel(scenario, vessel.id), text)

        st.button("Take it off the list", disabled=vessel is None, on_click=cancel)


def _breakdown(scenario: Scenario, now: datetime) -> None:
    names = [crane.name for crane in scenario.terminal.cranes]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        crane = st.selectbox("Crane", names, None, placeholder="Choose a crane")
        st.number_input("Hours out", 0.25, 10_000.0, 12.0, 1.0, "%g", "hours out", width=130)

        def break_down() -> None:
            if crane:
                end = now + timedelta(minutes=round(60 * st.session_state["hours out"]))
                text = f"{crane} is out of service from {clock(now)} to {clock(end)}."
                enter(lambda scenario: with_breakdown(scenario, crane, now, end), text)

        st.button("Take it out of service", disabled=crane is None, on_click=break_down)
    st.caption(f"From now, {clock(now)}. Other periods can be set on the Terminal page.")


def _newer_list(scenario: Scenario, now: datetime) -> None:
    st.markdown(
        "Upload the newer list, or edit any vessel, on the Vessels page and then come back. "
        "Vessels are matched by their ids."
    )
    widgets.link("vessels", "Go to Vessels")
